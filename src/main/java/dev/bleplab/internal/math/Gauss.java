package dev.bleplab.internal.math;

/** Gauss-Legendre quadrature over 0..1. */
public final class Gauss {
  /** The number of nodes. */
  public static final int POINTS = 10;

  private static final Rule USUAL = rule(POINTS);

  /** The ascending nodes of one rule, and their weights. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
  public record Rule(double[] nodes, double[] weights) {}

  private Gauss() {}

  /** Works out the rule with any number of nodes. */
  public static Rule rule(int points) {
    Rule rule = new Rule(new double[points], new double[points]);
    for (int i = 0; i < points; i++) {
      double x = -Math.cos(Math.PI * (i + 0.75) / (points + 0.5));
      double slope = 0;
      for (int newton = 0; newton < 8; newton++) {
        double value = legendre(points, x);
        slope = points * (x * value - legendre(points - 1, x)) / (x * x - 1);
        x -= value / slope;
      }
      rule.nodes[i] = (x + 1) / 2;
      rule.weights[i] = 1 / ((1 - x * x) * slope * slope);
    }
    return rule;
  }

  /** Returns one node; they ascend. */
  public static double node(int index) {
    return USUAL.nodes[index];
  }

  /** Returns one node's weight. */
  public static double weight(int index) {
    return USUAL.weights[index];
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
