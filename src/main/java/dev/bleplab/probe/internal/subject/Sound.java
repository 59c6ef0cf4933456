package dev.bleplab.probe.internal.subject;

import java.util.List;

/**
 * What a subject played.
 *
 * @param step the distance between integer codes, or 0 for floats
 */
public record Sound(
    List<double[]> channels, double rate, String format, double step, List<String> warnings) {
  /** Returns one channel of doubles. */
  public static Sound of(double[] samples, double rate) {
    return new Sound(List.of(samples), rate, "64-bit float", 0, List.of());
  }
}
