package dev.bleplab.osc.internal.edge;

/** A polynomial, held as its value and its derivatives at some moment. */
public final class TaylorSeries {
  /** The integral of a control's curve has degree 6. */
  public static final int TERMS = 7;

  private static final double[] FACTORIALS = {1, 1, 2, 6, 24, 120, 720};

  private TaylorSeries() {}

  /** Writes the derivatives at {@code time} of {@code scale} times these coefficients. */
  public static void expand(double[] coefficients, double time, double scale, double[] series) {
    double c0 = coefficients[0];
    double c1 = coefficients[1];
    double c2 = coefficients[2];
    double c3 = coefficients[3];
    double c4 = coefficients[4];
    double c5 = coefficients[5];
    double c6 = coefficients[6];
    double t = time;
    series[0] = scale * (c0 + t * (c1 + t * (c2 + t * (c3 + t * (c4 + t * (c5 + t * c6))))));
    series[1] =
        scale * (c1 + t * (2 * c2 + t * (3 * c3 + t * (4 * c4 + t * (5 * c5 + t * 6 * c6)))));
    series[2] = scale * (2 * c2 + t * (6 * c3 + t * (12 * c4 + t * (20 * c5 + t * 30 * c6))));
    series[3] = scale * (6 * c3 + t * (24 * c4 + t * (60 * c5 + t * 120 * c6)));
    series[4] = scale * (24 * c4 + t * (120 * c5 + t * 360 * c6));
    series[5] = scale * (120 * c5 + t * 720 * c6);
    series[6] = scale * 720 * c6;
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

  /** Returns what turns a polynomial's coefficient into its derivative of that order. */
  public static double factorial(int order) {
    return FACTORIALS[order];
  }
}
