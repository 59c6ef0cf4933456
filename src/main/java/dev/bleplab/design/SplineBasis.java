package dev.bleplab.design;

import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulses;
import java.util.ArrayList;
import java.util.List;

/** Even kernels as sums of mirrored pairs of B-splines, whose spectra are known in closed form. */
record SplineBasis(int taps, int knotsPerSample, int order) {
  /**
   * Fine knots keep the splines' own width from using up a short kernel. A long one can spare that
   * width, and takes smoother splines instead, whose images lie below its deeper stop band.
   */
  static SplineBasis forTaps(int taps) {
    return taps <= 40 ? new SplineBasis(taps, 8, 8) : new SplineBasis(taps, 4, 12);
  }

  int size() {
    return (taps * knotsPerSample - order) / 2 + 1;
  }

  /** Each pair's gain at {@code frequency} cycles per sample. */
  double[] spectra(double frequency) {
    double angle = Math.PI * frequency / knotsPerSample;
    double envelope = angle == 0 ? 1 : Math.pow(Math.sin(angle) / angle, order);
    double[] gains = new double[size()];
    for (int i = 0; i < gains.length; i++) {
      gains[i] = 2 * envelope * Math.cos(2 * angle * i);
    }
    return gains;
  }

  /** Rows whose squares, applied to the weights, sum to weight² × ∫|H(f)/f|² over a stretch. */
  List<double[]> aliasRows(double from, double to, double weight, int density) {
    List<double[]> rows = new ArrayList<>();
    int points = (int) (density * taps * (to - from)) + 8;
    for (int i = 0; i < points; i++) {
      // Chebyshev points, because the gain rises steeply toward the ends of a stretch.
      double angle = Math.PI * (i + 0.5) / points;
      double frequency = from + (to - from) * (1 - Math.cos(angle)) / 2;
      double scale =
          weight * Math.sqrt((to - from) * Math.PI / 2 * Math.sin(angle) / points) / frequency;
      double[] row = spectra(frequency);
      for (int k = 0; k < row.length; k++) {
        row[k] *= scale;
      }
      rows.add(row);
    }
    return rows;
  }

  Kernel kernel(double[] weights) {
    Kernel spline = Pulses.bspline(order);
    return Kernel.ofImpulse(
        taps,
        t -> {
          double x = t * knotsPerSample;
          double sum = 0;
          for (int knot = (int) Math.ceil(x - order / 2.0); knot < x + order / 2.0; knot++) {
            if (Math.abs(knot) < weights.length) {
              sum += (knot == 0 ? 2 : 1) * weights[Math.abs(knot)] * spline.impulse(x - knot);
            }
          }
          return sum;
        });
  }
}
