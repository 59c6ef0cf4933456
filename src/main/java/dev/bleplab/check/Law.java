package dev.bleplab.check;

import dev.bleplab.internal.text.Numbers;

/**
 * One law, tried on one pulse.
 *
 * @param name what the command line calls it, such as {@code dc-bias}
 * @param value how far the pulse is from obeying it
 * @param limit the greatest value that passes
 * @param unit the unit of both
 * @param symptom what a failure sounds like
 */
public record Law(String name, double value, double limit, String unit, String symptom) {
  /** Returns whether the value is within the limit. */
  public boolean passed() {
    return value <= limit;
  }

  @Override
  public String toString() {
    return Numbers.format(
        "%s %s: %.4g %s, limit %.4g%s",
        name, passed() ? "passed" : "FAILED", value, unit, limit, passed() ? "" : ". " + symptom);
  }
}
