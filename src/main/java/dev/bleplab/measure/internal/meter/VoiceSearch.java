package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.fit.Freedom;
import dev.bleplab.measure.internal.fit.Motion;
import dev.bleplab.measure.internal.fit.MotionFit;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.pitch.NextVoice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/** Explains an excerpt as several held voices, by adding the strongest that is left, one by one. */
final class VoiceSearch {
  /** A unison of seven, and one to spare for a first guess that fell between two of them. */
  private static final int MOST_VOICES = 8;

  /** The strongest of eight voices takes an eighth of what is left. A sideband takes less. */
  private static final double LEAST_GAIN = 0.08;

  /** Enough to take a new voice out of the remainder, if not to part it from the others. */
  private static final int ROUGH_STEPS = 4;

  /** Voices that leave more than this share of the sound are no explanation of it. */
  private static final double MOST_LEFT = 0.25;

  /** A voice with this share of the sound, 45 dB down, was a wrong guess. */
  private static final double IDLE = 3e-5;

  private VoiceSearch() {}

  /** Returns the fit of two or more voices whose pitches are allowed, if there are such. */
  static Optional<Trial> of(ModelSearch search, DoublePredicate allowed) {
    Excerpt excerpt = search.excerpt;
    List<Double> pitches = new ArrayList<>();
    ToneFit fit = null;
    double power = excerpt.power();
    while (pitches.size() < MOST_VOICES) {
      double[] left = fit == null ? excerpt.samples() : fit.remainderInBand();
      OptionalDouble next = NextVoice.in(left, excerpt.rate(), pitches, power);
      if (next.isEmpty() || !allowed.test(next.getAsDouble())) {
        break;
      }
      List<Double> more = new ArrayList<>(pitches);
      more.add(next.getAsDouble());
      ToneFit wider =
          fit == null
              ? ToneFit.of(excerpt, Motion.steady(excerpt, next.getAsDouble()))
              : fit.with(fit.motion().withVoices(excerpt, more), ROUGH_STEPS);
      if (wider.meanMisfit() > (1 - LEAST_GAIN) * (fit == null ? power : fit.meanMisfit())) {
        break;
      }
      // An envelope that all voices share would otherwise leave sidebands that pass for voices.
      fit = MotionFit.refine(wider, Freedom.decay(excerpt), 1, ROUGH_STEPS);
      pitches = pitches(fit);
    }
    if (pitches.size() < 2 || fit.meanMisfit() > 2 * MOST_LEFT * power) {
      return Optional.empty();
    }
    fit = withoutIdleVoices(MotionFit.refine(fit, Freedom.decay(excerpt)), power);
    Trial trial = search.swelling(search.trial(fit));
    return fit.motion().voices() > 1 && trial.unexplained() < MOST_LEFT
        ? Optional.of(trial)
        : Optional.empty();
  }

  private static List<Double> pitches(ToneFit fit) {
    List<Double> pitches = new ArrayList<>();
    for (int v = 0; v < fit.motion().voices(); v++) {
      pitches.add(fit.range(v).meanHz());
    }
    return pitches;
  }

  /** Drops voices that have no power, or whose harmonics are all another's. */
  private static ToneFit withoutIdleVoices(ToneFit fit, double power) {
    List<Double> all = pitches(fit);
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
      if (!shared && fit.power(v) > IDLE * power) {
        kept.add(hz);
      }
    }
    if (kept.size() == all.size() || kept.isEmpty()) {
      return fit;
    }
    ToneFit fewer = ToneFit.of(fit.excerpt(), fit.motion().withVoices(fit.excerpt(), kept));
    return MotionFit.refine(fewer, Freedom.decay(fit.excerpt()));
  }
}
