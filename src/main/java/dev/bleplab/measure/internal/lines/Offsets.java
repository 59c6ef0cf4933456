package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.fit.PitchRange;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.spectrum.Folding;

/**
 * How far an image's aliases lie from a voice's harmonics as its pitch moves.
 *
 * @param leastHz the nearest that they come
 * @param meanHz their distance at the mean pitch
 * @param mostHz the furthest that they go
 */
public record Offsets(double leastHz, double meanHz, double mostHz) {
  /** Returns the distances for an image of a rate. */
  public static Offsets of(ToneFit fit, int voice, int image, double rate) {
    PitchRange range = fit.range(voice);
    double meanHz = new Folding(range.meanHz(), rate).offsetHz(image);
    // Aliases are errors of timing of up to half a sample, and a fit may have followed them.
    if (wobble(fit, voice) < 1) {
      return new Offsets(meanHz, meanHz, meanHz);
    }
    double swingHz =
        image
            * rate
            * Math.max(range.highHz() / range.meanHz() - 1, 1 - range.lowHz() / range.meanHz());
    return new Offsets(
        Math.max(0, meanHz - swingHz), meanHz, Math.min(range.highHz() / 2, meanHz + swingHz));
  }

  /** Returns how far a voice's timing strays from that of a held pitch, in samples. */
  public static double wobble(ToneFit fit, int voice) {
    double[] phase = fit.motion().phase(voice);
    int from = fit.excerpt().ramp();
    double increment = fit.range(voice).meanHz() / fit.excerpt().rate();
    double early = 0;
    double late = 0;
    for (int n = from; n < phase.length - from && !fit.motion().isStraight(); n += 16) {
      double samples = (phase[n] - phase[from]) / increment - (n - from);
      early = Math.max(early, samples);
      late = Math.min(late, samples);
    }
    return (early - late) / 2;
  }
}
