package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.PitchRange;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.spectrum.Folding;
import java.util.List;

/**
 * How much of each family of aliases lies far enough from a fit's harmonics to be left over.
 *
 * @param rate the rate that the aliases fold at
 */
record Visibility(ToneFit fit, double rate) {
  /** An oscillator that runs at 2 or 4 times the rate inside has no image below that one. */
  static final List<Integer> IMAGES = List.of(1, 2, 4);

  /** With fewer samples, a spectrum has no room for lines and the gaps between them. */
  static final int FEWEST_SAMPLES = 512;

  /** A heuristic: with less of a family in view, its whole cannot be told from the part. */
  static final double LEAST_SHARE = 0.15;

  /** At this many bins from a harmonic, a line is left whole and can be named. */
  static final double RESOLVED_BINS = 3;

  /** At this many, it cannot be named, but over half of its power is left to be counted. */
  static final double COUNTED_BINS = 1.25;

  /**
   * A heuristic: a filter that takes 10 dB from the treble adds up to these samples of delay a
   * second, and each moves the first image by 1 Hz.
   */
  private static final double DELAY_RATE = 15;

  private static final int PARTS = 16;

  /** How far from the harmonics an image's aliases must lie. */
  double neededHz(int image) {
    return fit.blindHz() + (image == 1 ? RESOLVED_BINS : COUNTED_BINS) * fit.excerpt().binHz();
  }

  /** How far they lie at the mean pitch. */
  double offsetHz(int image) {
    return new Folding(fit.range(0).meanHz(), rate).offsetHz(image);
  }

  /** How far that may change either way, as the pitch moves or seems to. */
  double swingHz(int image) {
    PitchRange range = fit.range(0);
    double swing = Math.max(range.highHz() - range.meanHz(), range.meanHz() - range.lowHz());
    return image * ((range.holds() ? 0 : rate * swing / range.meanHz()) + delayHz());
  }

  /** The same for any part of the image, as each edge that moves takes its aliases with it. */
  double spreadHz(int image) {
    return swingHz(image) + (fit.timbreHz() > 0 ? image * (DELAY_RATE - delayHz()) : 0);
  }

  /** A filter that moves changes the tone's delay, which passes for a slight change of pitch. */
  private double delayHz() {
    return fit.timbreHz() > 0
        ? DELAY_RATE * Math.min(1, Math.log10(fit.misfit().trebleRange()))
        : 0;
  }

  /** The share of the spectrum that is clear of harmonics moving at up to a frequency. */
  double coverage(double blindHz) {
    double takenHz = Math.max(2 * blindHz, fit.takenHz());
    return Math.max(0.1, 1 - takenHz * fit.motion().voices() / fit.range(0).meanHz());
  }

  /** The share of an image's aliases that is in view, from one sample up to another. */
  double share(int image, int from, int to) {
    if (fit.range(0).lowHz() >= rate / 2) {
      return 1;
    }
    boolean holds = fit.range(0).holds();
    double neededHz =
        (holds ? neededHz(image) : fit.blindHz() + fit.excerpt().binHz())
            + (image == 1 ? delayHz() : 0);
    int voices = fit.motion().voices();
    int count = holds ? voices : 32;
    double seen = 0;
    for (int i = 0; i < count && fit.excerpt().length() >= FEWEST_SAMPLES; i++) {
      // Readings at the golden ratio's multiples cannot fall in step with a sweep's crossings.
      int at = from + (int) ((to - from - 1) * (i * 0.6180339887 % 1));
      double hz = holds ? fit.range(i).meanHz() : fit.pitchHz(0, at, at + 1);
      seen += new Folding(hz, rate).offsetHz(image) >= neededHz ? 1 : 0;
    }
    return seen / count;
  }

  /** How much brighter the tone gets than it is wherever an image is in view. */
  double unseenSwell(int image) {
    int length = fit.excerpt().length();
    double seen = 0;
    for (int part = 0; part < PARTS && !fit.range(0).holds(); part++) {
      int from = length * part / PARTS;
      int to = length * (part + 1) / PARTS;
      seen =
          Math.max(seen, share(image, from, to) < LEAST_SHARE ? 0 : fit.misfit().treble(from, to));
    }
    return seen > 0 ? fit.misfit().treble(0, length) / seen : 1;
  }

  /** By how much the part of a family that is in view may fall short of the whole. */
  double shortfall(int image, int from, int to) {
    double share = share(image, from, to);
    boolean unresolved =
        fit.range(0).holds() && offsetHz(image) < neededHz(1) && fit.range(0).lowHz() < rate / 2;
    // Each edge that moves takes its own aliases with it, and a spline is faster near its ends.
    boolean crowded = image == 1 && fit.range(0).holds() && offsetHz(1) < 2 * fit.timbreHz();
    return share < LEAST_SHARE
        ? Double.POSITIVE_INFINITY
        : (crowded ? 4 : unresolved ? 2 : 1) / share;
  }
}
