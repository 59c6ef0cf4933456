package dev.bleplab.osc;

import dev.bleplab.pulse.PulseTable;

/** Arithmetic on cubics, each held as its four Taylor coefficients about some moment. */
final class Series {
  static final int TERMS = PulseTable.MAX_ORDER + 1;

  private Series() {}

  /** Re-expands about a moment {@code by} samples later. */
  static void shift(double[] s, double by) {
    s[0] += by * (s[1] + by * (s[2] + by * s[3]));
    s[1] += by * (2 * s[2] + 3 * by * s[3]);
    s[2] += 3 * by * s[3];
  }

  static void multiply(double[] s, double[] factor) {
    s[3] = s[3] * factor[0] + s[2] * factor[1] + s[1] * factor[2] + s[0] * factor[3];
    s[2] = s[2] * factor[0] + s[1] * factor[1] + s[0] * factor[2];
    s[1] = s[1] * factor[0] + s[0] * factor[1];
    s[0] *= factor[0];
  }

  /** Returns what turns coefficient {@code order} into the derivative of that order. */
  static int factorial(int order) {
    return order == 3 ? 6 : Math.max(1, order);
  }
}
