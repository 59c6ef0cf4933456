package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.lines.Offsets;
import dev.bleplab.measure.internal.spectrum.Folding;
import java.util.List;

/** How much of each family of aliases lies far enough from a fit's harmonics to be left over. */
final class Visibility {
  /** An oscillator that runs at 2 or 4 times the rate inside has no image below that one. */
  static final List<Integer> IMAGES = List.of(1, 2, 4);

  /** With fewer samples, a spectrum has no room for lines and the gaps between them. */
  static final int FEWEST_SAMPLES = 512;

  /** With less of a family in view than this, its whole cannot be told from the part. */
  static final double LEAST_SHARE = 0.15;

  /** At this many bins from a harmonic, a line is left whole and can be named. */
  static final double RESOLVED_BINS = 3;

  /** At this many, it cannot be named, but over half of its power is left to be counted. */
  static final double COUNTED_BINS = 1.25;

  private static final int READINGS = 32;

  private final ToneFit fit;
  private final double rate;
  private final boolean still;

  /** The rate is the one that the aliases fold at. */
  Visibility(ToneFit fit, double rate) {
    this.fit = fit;
    this.rate = rate;
    still = Offsets.wobble(fit, 0) < 1;
  }

  /** How far from the harmonics an image's aliases must lie. */
  static double neededHz(ToneFit fit, int image) {
    return fit.blindHz() + (image == 1 ? RESOLVED_BINS : COUNTED_BINS) * fit.excerpt().binHz();
  }

  /** The share of an image's aliases that is in view, from one sample up to another. */
  double share(int image, int from, int to) {
    if (fit.range(0).lowHz() >= rate / 2) {
      return 1;
    }
    if (fit.excerpt().length() < FEWEST_SAMPLES) {
      return 0;
    }
    int voices = fit.motion().voices();
    double seen = 0;
    for (int v = 0; v < voices; v++) {
      for (int i = 0; i < READINGS; i++) {
        // Readings at the golden ratio's multiples cannot fall in step with a sweep's crossings.
        int at = from + (int) ((to - from - 1) * (i * 0.6180339887 % 1));
        double hz = still ? fit.range(v).meanHz() : fit.pitchHz(v, at, at + 1);
        seen +=
            new Folding(hz, rate).offsetHz(image)
                    >= (still ? neededHz(fit, image) : fit.blindHz() + fit.excerpt().binHz())
                ? 1
                : 0;
      }
    }
    return seen / (voices * READINGS);
  }

  /** By how much the part of a family that is in view may fall short of the whole. */
  double shortfall(int image, int from, int to) {
    double share = share(image, from, to);
    if (share < LEAST_SHARE) {
      return Double.POSITIVE_INFINITY;
    }
    boolean unresolved = still && Offsets.of(fit, 0, image, rate).meanHz() < neededHz(fit, 1);
    return (unresolved && fit.range(0).lowHz() < rate / 2 ? 2 : 1) / share;
  }
}
