package dev.bleplab.internal.math;

import java.util.Arrays;

/** The Lagrange basis: for each node, the polynomial that is 1 there and 0 at the other nodes. */
public final class Lagrange {
  private Lagrange() {}

  /** Returns the weight at {@code x} of one of the nodes 0, 1, ..., {@code points} − 1. */
  public static double weight(int points, int node, double x) {
    double numerator = 1;
    double denominator = 1;
    for (int other = 0; other < points; other++) {
      if (other != node) {
        numerator *= x - other;
        denominator *= node - other;
      }
    }
    return numerator / denominator;
  }

  /** Returns the weights at {@code x} of the nodes 0, 1, ..., {@code points} − 1. */
  public static double[] weights(int points, double x) {
    double[] weights = new double[points];
    // A node's weight is a product over the nodes below it times one over those above.
    double below = 1;
    for (int node = 0; node < points; node++) {
      weights[node] = below;
      below *= (x - node) / (node + 1);
    }
    double above = 1;
    for (int node = points - 1; node >= 0; node--) {
      weights[node] *= above;
      above *= (node - x) / (points - node);
    }
    return weights;
  }

  /** Returns Chebyshev's nodes between −reach and reach. */
  public static double[] chebyshevNodes(int count, double reach) {
    double[] nodes = new double[count];
    Arrays.setAll(nodes, i -> reach * Math.cos(Math.PI * (i + 0.5) / count));
    return nodes;
  }

  /** Returns the basis of any distinct nodes as coefficients, indexed by node, then power. */
  public static double[][] polynomials(double... nodes) {
    double[][] basis = new double[nodes.length][nodes.length];
    for (int node = 0; node < nodes.length; node++) {
      double[] terms = basis[node];
      terms[0] = 1;
      for (int other = 0; other < nodes.length; other++) {
        for (int k = nodes.length - 1; other != node && k >= 0; k--) {
          double lower = k == 0 ? 0 : terms[k - 1];
          terms[k] = (lower - nodes[other] * terms[k]) / (nodes[node] - nodes[other]);
        }
      }
    }
    return basis;
  }
}
