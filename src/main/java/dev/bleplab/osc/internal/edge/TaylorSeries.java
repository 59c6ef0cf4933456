package dev.bleplab.osc.internal.edge;

/** A polynomial, held as its value and its derivatives at some moment. */
public final class TaylorSeries {
  /** The integral of a control's curve has degree 6. */
  public static final int TERMS = 7;

  private TaylorSeries() {}

  /** Writes the derivatives at {@code t} of the polynomial with these coefficients. */
  public static void expand(double[] c, double t, double[] series) {
    series[0] = c[0] + t * (c[1] + t * (c[2] + t * (c[3] + t * (c[4] + t * (c[5] + t * c[6])))));
    series[1] =
        c[1] + t * (2 * c[2] + t * (3 * c[3] + t * (4 * c[4] + t * (5 * c[5] + t * 6 * c[6]))));
    series[2] = 2 * c[2] + t * (6 * c[3] + t * (12 * c[4] + t * (20 * c[5] + t * 30 * c[6])));
    series[3] = 6 * c[3] + t * (24 * c[4] + t * (60 * c[5] + t * 120 * c[6]));
    series[4] = 24 * c[4] + t * (120 * c[5] + t * 360 * c[6]);
    series[5] = 120 * c[5] + t * 720 * c[6];
    series[6] = 720 * c[6];
  }

  /** Writes a polynomial of at most the third degree. */
  public static void set(double[] series, double value, double first, double second, double third) {
    series[0] = value;
    series[1] = first;
    series[2] = second;
    series[3] = third;
    series[4] = 0;
    series[5] = 0;
    series[6] = 0;
  }
}
