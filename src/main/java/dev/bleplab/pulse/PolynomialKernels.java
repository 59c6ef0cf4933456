package dev.bleplab.pulse;

import dev.bleplab.internal.math.Lagrange;

/** The B-spline and Lagrange interpolation kernels, centred on time 0. */
final class PolynomialKernels {
  private PolynomialKernels() {}

  /** By the Cox-de Boor recurrence, which unlike the closed form does not cancel. */
  static double bspline(int order, double t) {
    double x = t + order / 2.0;
    if (x < 0 || x >= order) {
      return 0;
    }
    double[] basis = new double[order + 1];
    basis[(int) x] = 1;
    for (int k = 2; k <= order; k++) {
      for (int i = 0; i + k <= order; i++) {
        basis[i] = ((x - i) * basis[i] + (i + k - x) * basis[i + 1]) / (k - 1);
      }
    }
    return basis[0];
  }

  static double lagrange(int points, double t) {
    int first = (int) Math.floor(t + 1 - points / 2.0);
    return first > 0 || -first >= points ? 0 : Lagrange.weight(points, -first, t - first);
  }
}
