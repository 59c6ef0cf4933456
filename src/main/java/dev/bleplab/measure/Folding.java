package dev.bleplab.measure;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Where the multiples of a pitch land when sampled. Image m is the harmonics within half the rate
 * of m times the rate; all of its aliases lie at one distance from the true harmonics.
 */
record Folding(double f0Hz, double rate) {
  /** Where harmonic k lies after sampling. */
  double hzOf(int harmonic) {
    return Math.abs(Math.IEEEremainder(harmonic * f0Hz, rate));
  }

  /** The same pitch at each usual rate that the tone might have been resampled from. */
  List<Folding> atOtherRates() {
    return DoubleStream.of(22_050, 32_000, 44_100, 48_000, 88_200, 96_000)
        .filter(other -> other != rate && other > 2 * f0Hz)
        .mapToObj(other -> new Folding(f0Hz, other))
        .toList();
  }

  int imageOf(int harmonic) {
    return (int) Math.rint(harmonic * f0Hz / rate);
  }

  /** The distance from a frequency to the nearest multiple of the pitch. */
  double offHarmonicHz(double hz) {
    return Math.abs(hz - Math.rint(hz / f0Hz) * f0Hz);
  }

  /** The distance from the aliases of an image to the harmonics. */
  double offsetHz(int image) {
    return offHarmonicHz(image * rate);
  }

  /** Whether the aliases around this frequency lie where hum or a subharmonic puts sidebands. */
  boolean mimicsSidebands(double centreHz, double toleranceHz) {
    double offset = offHarmonicHz(centreHz);
    return DoubleStream.of(50, 60, f0Hz / 3, f0Hz / 4)
        .anyMatch(
            step ->
                offset < 6.5 * step && Math.abs(Math.IEEEremainder(offset, step)) < toleranceHz);
  }

  /** The lowest harmonic, from the first {@code images}, that folds to {@code hz}; or 0. */
  int sourceOf(double hz, int images, double toleranceHz) {
    for (int image = 1; image <= images; image++) {
      for (int side = -1; side <= 1; side += 2) {
        double source = image * rate + side * hz;
        if (offHarmonicHz(source) <= toleranceHz) {
          return (int) Math.rint(source / f0Hz);
        }
      }
    }
    return 0;
  }
}
