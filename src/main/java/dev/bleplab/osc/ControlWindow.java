package dev.bleplab.osc;

import java.util.Arrays;

/** The last six values of a control, which fix its curve between the middle two. */
final class ControlWindow {
  /** How many samples the newest value lies ahead of the interval's start. */
  static final int LOOKAHEAD = 3;

  private static final int SIZE = 2 * LOOKAHEAD;
  private static final double[][] BASIS = lagrangeBasis();

  private final double[] values = new double[SIZE];
  private int repeats;

  ControlWindow(double value) {
    jumpTo(value);
  }

  private static double[][] lagrangeBasis() {
    double[][] basis = new double[SIZE][SIZE];
    for (int node = 0; node < SIZE; node++) {
      double[] terms = basis[node];
      terms[0] = 1;
      for (int other = 0; other < SIZE; other++) {
        for (int k = SIZE - 1; other != node && k >= 0; k--) {
          double lower = k == 0 ? 0 : terms[k - 1];
          terms[k] = (lower - (other - (LOOKAHEAD - 1)) * terms[k]) / (node - other);
        }
      }
    }
    return basis;
  }

  void jumpTo(double value) {
    Arrays.fill(values, value);
    repeats = SIZE;
  }

  void push(double value) {
    repeats = value == newest() ? Math.min(SIZE, repeats + 1) : 1;
    for (int i = 1; i < SIZE; i++) {
      values[i - 1] = values[i];
    }
    values[SIZE - 1] = value;
  }

  double newest() {
    return values[SIZE - 1];
  }

  double atStart() {
    return values[LOOKAHEAD - 1];
  }

  double atEnd() {
    return values[LOOKAHEAD];
  }

  boolean isFlat() {
    return repeats == SIZE;
  }

  void addTo(Curve curve, double scale) {
    curve.terms[0] += scale * atStart();
    if (isFlat()) {
      return;
    }
    curve.widen(SIZE - 1);
    for (int node = 0; node < SIZE; node++) {
      double weight = scale * (values[node] - atStart());
      for (int k = 1; k < SIZE; k++) {
        curve.terms[k] += weight * BASIS[node][k];
      }
    }
  }
}
