package dev.bleplab.design;

import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulses;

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
