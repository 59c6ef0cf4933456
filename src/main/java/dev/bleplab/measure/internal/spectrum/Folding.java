package dev.bleplab.measure.internal.spectrum;

import java.util.List;

/**
 * Where the multiples of a pitch land when sampled. Image m is the harmonics within half the rate
 * of m times the rate. Its aliases are a family: all lie at one distance from the true harmonics.
 */
public record Folding(double f0Hz, double rate) {
  /** A heuristic: a slave above the band has edges 10 dB steeper than any that the band shows. */
  public static final double LOUDEST = 10;

  /** Returns the most power that these harmonics' edges can give an alias of the first image. */
  public double loudestAlias(List<Line> harmonics) {
    return LOUDEST
        * harmonics.stream()
            .mapToDouble(line -> line.power() * Math.pow(line.hz() / rate, 2))
            .max()
            .orElse(0);
  }

  /** Says whether the pitch has few harmonics below Nyquist, and may have a slave above it. */
  public boolean isHigh() {
    return f0Hz > rate / 16;
  }

  /** Returns where a harmonic lies after sampling. */
  public double hzOf(int harmonic) {
    double hz = harmonic * f0Hz;
    return Math.abs(hz - Math.rint(hz / rate) * rate);
  }

  /** Returns the distance from a frequency to the nearest multiple of the pitch. */
  public double offHarmonicHz(double hz) {
    return Math.abs(hz - Math.rint(hz / f0Hz) * f0Hz);
  }

  /** Returns the distance from the aliases of an image to the harmonics. */
  public double offsetHz(int image) {
    return offHarmonicHz(image * rate);
  }

  /** Returns the lowest of the first {@code images} that puts an alias at {@code hz}, or 0. */
  public int imageAt(double hz, int images, double toleranceHz) {
    for (int image = 1; image <= images; image++) {
      if (Math.abs(offHarmonicHz(hz) - offsetHz(image)) <= toleranceHz) {
        return image;
      }
    }
    return 0;
  }
}
