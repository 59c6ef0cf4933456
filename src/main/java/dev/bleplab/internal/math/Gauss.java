package dev.bleplab.internal.math;

/** Gauss-Legendre quadrature over 0..1. */
public final class Gauss {
  /** The number of nodes. */
  public static final int POINTS = 10;

  private static final double[] NODES = new double[POINTS];
  private static final double[] WEIGHTS = new double[POINTS];

  static {
    for (int i = 0; i < POINTS; i++) {
      double x = -Math.cos(Math.PI * (i + 0.75) / (POINTS + 0.5));
      double slope = 0;
      for (int newton = 0; newton < 8; newton++) {
        double value = legendre(POINTS, x);
        slope = POINTS * (x * value - legendre(POINTS - 1, x)) / (x * x - 1);
        x -= value / slope;
      }
      NODES[i] = (x + 1) / 2;
      WEIGHTS[i] = 1 / ((1 - x * x) * slope * slope);
    }
  }

  private Gauss() {}

  /** Returns one node; they ascend. */
  public static double node(int index) {
    return NODES[index];
  }

  /** Returns one node's weight. */
  public static double weight(int index) {
    return WEIGHTS[index];
  }

  /** Returns a Legendre polynomial at {@code x}, from −1 to 1. */
  public static double legendre(int degree, double x) {
    double before = 0;
    double value = 1;
    for (int n = 0; n < degree; n++) {
      double next = ((2 * n + 1) * x * value - n * before) / (n + 1);
      before = value;
      value = next;
    }
    return value;
  }
}
