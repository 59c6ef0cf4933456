package dev.bleplab.pulse;

/** An even taper over −1..1. */
@FunctionalInterface
public interface Window {
  /** No taper. */
  Window RECTANGULAR = x -> 1;

  /** The raised cosine. */
  Window HANN = cosines(0.5, 0.5);

  /** The raised cosine on a pedestal. */
  Window HAMMING = cosines(0.54, 0.46);

  /** The three-term Blackman window. */
  Window BLACKMAN = cosines(0.42, 0.5, 0.08);

  /** The four-term, −92 dB Blackman-Harris window. */
  Window BLACKMAN_HARRIS = cosines(0.35875, 0.48829, 0.14128, 0.01168);

  /** Returns the weight at {@code x}: 0 is the centre, and ±1 are the ends. */
  double at(double x);

  /** Returns the Kaiser window; a larger {@code beta}, up to 100, has lower, wider lobes. */
  static Window kaiser(double beta) {
    if (!(beta >= 0 && beta <= 100)) {
      throw new IllegalArgumentException("beta must be from 0 to 100, not " + beta);
    }
    // I₀(β√y) is a power series in y = 1 − x², whose terms depend on β alone.
    double[] series = new double[(int) beta + 16];
    series[0] = 1;
    for (int k = 1; k < series.length; k++) {
      series[k] = series[k - 1] * beta * beta / (4.0 * k * k);
    }
    double centre = horner(series, 1);
    return x -> horner(series, Math.max(0, 1 - x * x)) / centre;
  }

  private static Window cosines(double... weights) {
    return x -> {
      double sum = 0;
      for (int k = 0; k < weights.length; k++) {
        sum += weights[k] * Math.cos(k * Math.PI * x);
      }
      return sum;
    };
  }

  private static double horner(double[] series, double y) {
    double sum = 0;
    for (int k = series.length - 1; k >= 0; k--) {
      sum = sum * y + series[k];
    }
    return sum;
  }
}
