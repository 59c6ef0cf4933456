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
    double centre = besselI0(beta);
    return x -> besselI0(beta * Math.sqrt(Math.max(0, 1 - x * x))) / centre;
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

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-18 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
