package dev.bleplab.osc.internal.wave;

import dev.bleplab.internal.text.Numbers;

/** The ranges of the controls, and the one way that a value outside them is refused. */
public final class ControlLimits {
  public static final double MAX_CYCLES_PER_SAMPLE = 8;
  public static final double MIN_RATIO = 1.0 / 1024;
  public static final double MAX_RATIO = 1024;
  public static final double MAX_PHASE_OFFSET = 16;
  public static final double MAX_HZ = 1e13;

  private ControlLimits() {}

  public static double within(String what, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      throw new IllegalArgumentException(
          what + " must be from " + plain(low) + " to " + plain(high) + ", not " + plain(value));
    }
    return value;
  }

  public static double rate(double rate) {
    return within("the rate in Hz", rate, 1, 1e12);
  }

  public static double hz(String what, double hz) {
    return within(what + " in Hz", hz, -MAX_HZ, MAX_HZ);
  }

  public static double ratio(String what, double ratio) {
    return within(what, ratio, MIN_RATIO, MAX_RATIO);
  }

  /** Without the ".0" or the exponent that Java would print. */
  public static String plain(double value) {
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-6 && size < 1e12)
        ? Numbers.plain(value)
        : String.valueOf(value);
  }
}
