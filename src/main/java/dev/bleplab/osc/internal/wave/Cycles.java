package dev.bleplab.osc.internal.wave;

/** Functions of a phase that is counted in cycles. */
public final class Cycles {
  /** Radians in a cycle. */
  public static final double TURN = 2 * Math.PI;

  private static final double JUST_BELOW_ONE = Math.nextDown(1.0);

  private Cycles() {}

  /** Returns the part after the point, never rounded up to 1. */
  public static double fraction(double phase) {
    double part = phase - Math.floor(phase);
    return part < 1 ? part : JUST_BELOW_ONE;
  }

  /** Returns sin(2π × phase), to 1e-15 and several times as quickly as the JDK. */
  public static double sin(double phase) {
    return cos(phase - 0.25);
  }

  /** Returns cos(2π × phase), likewise. */
  public static double cos(double phase) {
    // Folded into the quarter cycle either side of a zero, where ten Taylor terms are enough.
    double x = TURN * (0.25 - Math.abs(phase - Math.rint(phase)));
    double x2 = x * x;
    double x4 = x2 * x2;
    double x8 = x4 * x4;
    double low = (1 - x2 * (1 / 6.0)) + x4 * (1 / 120.0 - x2 * (1 / 5040.0));
    double middle =
        (1 / 362_880.0 - x2 * (1 / 39_916_800.0))
            + x4 * (1 / 6_227_020_800.0 - x2 * (1 / 1_307_674_368_000.0));
    double high = 1 / 355_687_428_096_000.0 - x2 * (1 / 1.21645100408832e17);
    return x * (low + x8 * (middle + x8 * high));
  }

  /** Turns each phase into its sine, to 1e-11, in loops that are short enough to vectorise. */
  public static void sines(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      double phase = values[i] - 0.25;
      values[i] = TURN / 3 * (0.25 - Math.abs(phase - Math.rint(phase)));
    }
    for (int i = from; i < to; i++) {
      double y = values[i] * values[i];
      double high = -1 / 5040.0 + y * (1 / 362_880.0 - y * (1 / 39_916_800.0));
      values[i] *= 1 + y * (-1 / 6.0 + y * (1 / 120.0 + y * high));
    }
    // From a third of the angle to the whole of it.
    for (int i = from; i < to; i++) {
      values[i] *= 3 - 4 * values[i] * values[i];
    }
  }
}
