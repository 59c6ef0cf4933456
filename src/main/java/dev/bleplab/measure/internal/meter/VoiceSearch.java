package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.fit.Motion;
import dev.bleplab.measure.internal.fit.MotionFit;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.pitch.NextVoice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Explains an excerpt as held voices by matching pursuit: it adds the strongest that is left. */
final class VoiceSearch {
  /** A unison of seven, and one to spare for a first guess that fell between two of them. */
  private static final int MOST_VOICES = 8;

  private VoiceSearch() {}

  /**
   * Returns the fit of two or more voices. If a pitch is named, all are within a semitone of it.
   */
  static Optional<ToneFit> of(Excerpt excerpt, Settings settings, double toBeat) {
    List<Double> pitches = new ArrayList<>();
    ToneFit fit = null;
    double power = excerpt.power();
    while (pitches.size() < MOST_VOICES) {
      double[] left = fit == null ? excerpt.samples() : fit.remainderInBand();
      OptionalDouble next = NextVoice.in(left, excerpt.rate(), pitches, power);
      if (next.isEmpty() || !settings.allows(next.getAsDouble(), next.getAsDouble())) {
        break;
      }
      pitches.add(next.getAsDouble());
      ToneFit wider =
          fit == null
              ? ToneFit.of(excerpt, Motion.steady(excerpt, pitches))
              : fit.with(fit.motion().withVoices(excerpt, pitches), 1);
      // The strongest voice that is left takes its share of what is left. A sideband takes less.
      if (wider.misfit().mean()
          > (1 - 0.64 / MOST_VOICES) * (fit == null ? power : fit.misfit().mean())) {
        break;
      }
      // An envelope that all voices share would otherwise leave sidebands that pass for voices.
      fit = MotionFit.refine(wider, 0, 0.7 * excerpt.binHz(), 1);
      pitches = new ArrayList<>(fit.pitches());
    }
    if (fit == null
        || fit.motion().voices() < 2
        || fit.misfit().mean() > Math.min(power, 2 * toBeat) / 2) {
      return Optional.empty();
    }
    fit =
        withoutIdleVoices(MotionFit.refine(fit, 0, 0.7 * excerpt.binHz(), MotionFit.ROUNDS), power);
    return Optional.of(fit).filter(found -> found.motion().voices() > 1);
  }

  /** Drops voices that are 45 dB down or above the band, or whose harmonics are all another's. */
  private static ToneFit withoutIdleVoices(ToneFit fit, double power) {
    List<Double> all = fit.pitches();
    List<Double> kept = new ArrayList<>();
    double toleranceHz = fit.excerpt().binHz() / 50;
    for (int v = 0; v < all.size(); v++) {
      double hz = all.get(v);
      boolean shared =
          all.stream()
                  .anyMatch(
                      other ->
                          other < 0.6 * hz && Math.abs(Math.IEEEremainder(hz, other)) < toleranceHz)
              || kept.stream().anyMatch(other -> Math.abs(hz - other) < toleranceHz);
      if (!shared && hz < fit.excerpt().band().highHz() && fit.power(v) > 3e-5 * power) {
        kept.add(hz);
      }
    }
    if (kept.size() == all.size() || kept.isEmpty()) {
      return fit;
    }
    return ToneFit.of(fit.excerpt(), fit.motion().withVoices(fit.excerpt(), kept));
  }
}
