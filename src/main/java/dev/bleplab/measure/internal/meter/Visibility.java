package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.PitchRange;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.spectrum.Folding;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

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

  /** Freedom stops at this share of the way to aliases, where it takes a twentieth of them. */
  static final double SHORT_OF_ALIASES = 0.8;

  /** How far from the harmonics an image's aliases must lie. */
  double neededHz(int image) {
    return fit.blindHz() + (image == 1 ? RESOLVED_BINS : COUNTED_BINS) * fit.excerpt().binHz();
  }

  /** How far they lie at the mean pitch. */
  double offsetHz(int image) {
    return new Folding(fit.range(0).meanHz(), rate).offsetHz(image);
  }

  /** How far that may change either way, as the pitch, a filter's delay or a single edge moves. */
  double spreadHz(int image) {
    PitchRange range = fit.range(0);
    double swing = Math.max(range.highHz() - range.meanHz(), range.meanHz() - range.lowHz());
    return image
        * ((range.holds() ? 0 : rate * swing / range.meanHz())
            + (fit.timbreHz() > 0 ? DELAY_RATE : 0));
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

  /** The share of an image's aliases that is in view. */
  double share(int image, Span span) {
    return mean(image, span, offsetHz -> 1);
  }

  boolean shows(int image, Span span) {
    return share(image, span) >= LEAST_SHARE;
  }

  /** By how much the part of a family that is in view may fall short of the whole. */
  double shortfall(int image, Span span) {
    // Each edge that moves takes its own aliases with it, and a spline is faster near its ends.
    double crowdedHz = image == 1 ? 2 * fit.timbreHz() : 0;
    return shows(image, span)
        ? 1 / mean(image, span, hz -> hz < crowdedHz ? 0.25 : hz < neededHz(1) ? 0.5 : 1)
        : Double.POSITIVE_INFINITY;
  }

  /** The fastest motion that leaves an image in view for half of a span. */
  double clearHz(int image, Span span) {
    return SHORT_OF_ALIASES * StatUtils.percentile(offsetsHz(image, span).toArray(), 50)
        - marginHz(image);
  }

  /** The mean weight of an image's distances from the harmonics. One out of view weighs nothing. */
  private double mean(int image, Span span, DoubleUnaryOperator weight) {
    if (fit.range(0).lowHz() >= rate / 2) {
      return 1;
    }
    double leastHz =
        fit.excerpt().length() < FEWEST_SAMPLES ? rate : fit.blindHz() + marginHz(image);
    return offsetsHz(image, span)
        .map(hz -> hz < leastHz ? 0 : weight.applyAsDouble(hz))
        .average()
        .orElseThrow();
  }

  private double marginHz(int image) {
    double heldHz = neededHz(image) - fit.blindHz();
    return (fit.range(0).holds() ? heldHz : fit.excerpt().binHz()) + (image == 1 ? delayHz() : 0);
  }

  /** An image's distance from each held voice's harmonics, or from a moving one's at 32 times. */
  private DoubleStream offsetsHz(int image, Span span) {
    // Readings at the golden ratio's multiples cannot fall in step with a sweep's crossings.
    DoubleStream pitches =
        fit.range(0).holds()
            ? fit.pitches().stream().mapToDouble(hz -> hz)
            : IntStream.range(0, 32)
                .map(i -> (int) (span.from() + (span.length() - 1) * (i * 0.6180339887 % 1)))
                .mapToDouble(at -> fit.pitchHz(0, at, at + 1));
    return pitches.map(hz -> new Folding(hz, rate).offsetHz(image));
  }
}
