package dev.bleplab.probe.info;

import dev.bleplab.internal.text.Numbers;
import java.io.Serializable;

/**
 * The values that a setting may have, with both ends. An end that is not known is infinite.
 *
 * @param whole whether only whole numbers are allowed
 */
public record Bounds(double least, double most, boolean whole) implements Serializable {
  /** Any number. */
  public static final Bounds NONE =
      new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);

  /** Returns whether the value lies between the ends. */
  public boolean contains(double value) {
    return value >= least && value <= most;
  }

  /** Returns the value, or refuses it under this name. */
  public double check(String name, double value) {
    if (!contains(value) || (whole && value != Math.rint(value))) {
      throw new Exceeded(
          Numbers.format(
              "%s must be %sfrom %s to %s, not %s",
              name,
              contains(value) ? "a whole number " : "",
              Numbers.round(least, 7),
              Numbers.round(most, 7),
              Numbers.round(value, 9)));
    }
    return value;
  }

  /** A value lies outside its bounds. */
  public static final class Exceeded extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Exceeded(String message) {
      super(message);
    }
  }
}
