package dev.bleplab.probe.internal.judge;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.measure.Partial;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import dev.bleplab.result.WaveShape;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Holds a note to the wave that the user named. Under sync, a slave that is too low looks much like
 * a dull one. So the key is played again at a ratio of 1, which shows how dull the subject is.
 */
final class WaveCheck {
  /** A heuristic: the share of the harmonics' power that the named wave may leave unexplained. */
  private static final double MOST_MISFIT = 0.02;

  /** What makes aliases also disturbs the harmonics, by up to about this many times their power. */
  private static final double ALIAS_FACTOR = 10;

  /** A note with less droop and less THD than these is the named wave, and needs no second take. */
  private static final double CLOSE_DROOP_DB = 1;

  private static final double CLOSE_THD_DB = -20;

  /** A harmonic this much weaker than a neighbour lies in a notch, and says little of the gain. */
  private static final double NOTCH = 0.2;

  /** Sync adds aliases. A take without it that is unclean and this much worse is itself broken. */
  private static final double MOST_WORSE_DB = 10;

  private static final double CLEAN_DB = -80;

  /** Plays and measures the same channel of another case. */
  interface Ear {
    Heard hear(Request request) throws Fault;
  }

  private WaveCheck() {}

  /** Fails a note that did not take its ratio or width. Any other may be filtered by design. */
  static Result judged(Result note, Heard heard, Optional<Tone> named, Ear ear) {
    boolean close =
        Math.abs(note.get(Figure.DROOP)) < CLOSE_DROOP_DB && !(note.get(Figure.THD) > CLOSE_THD_DB);
    if (named.isEmpty()
        || close
        || note.fault().isPresent()
        || note.hidden()
        || !Intonation.isPlain(note)) {
      return note;
    }
    Aliasing tone = heard.tone().orElseThrow();
    boolean synced = heard.request().setting(Settings.RATIO).orElse(1) != 1;
    boolean shaped = synced || note.settings().containsKey(Settings.WIDTH);
    return spectrum(heard, named.get())
        .flatMap(
            ideal ->
                synced
                    ? syncMismatch(tone, ideal, unsynced(heard, ear), named.get())
                    : WaveShape.mismatch(tone, ideal))
        .map(
            text -> shaped ? note.failing(Fault.Kind.WRONG_WAVE, text) : note.warned(List.of(text)))
        .orElse(note);
  }

  private static Optional<AnalogSpectrum> spectrum(Heard heard, Tone shape) {
    return AnalogSpectrum.of(heard.request().tone(shape), heard.signal().rate());
  }

  /** A subject that cannot play a ratio of 1, or that breaks there, is not accused. */
  private static Optional<Heard> unsynced(Heard heard, Ear ear) {
    Aliasing synced = heard.tone().orElseThrow();
    try {
      Heard plain = ear.hear(heard.request().with(Settings.RATIO, 1));
      return plain
          .whole()
          .filter(Aliasing::aliasesVisible)
          .filter(tone -> !new Tuning(synced.f0Hz(), tone.f0Hz()).exceeds(Tuning.USUAL_MAX_CENTS))
          .filter(tone -> tone.asrDb() < Math.max(CLEAN_DB, synced.asrDb() + MOST_WORSE_DB))
          .map(tone -> plain);
    } catch (Fault | Bounds.Exceeded refused) {
      return Optional.empty();
    }
  }

  private static Optional<String> syncMismatch(
      Aliasing tone, AnalogSpectrum ideal, Optional<Heard> unsynced, Tone shape) {
    Optional<AnalogSpectrum> plainIdeal = unsynced.flatMap(plain -> spectrum(plain, shape));
    if (plainIdeal.isEmpty()) {
      return Optional.empty();
    }
    Aliasing plain = unsynced.flatMap(Heard::whole).orElseThrow();
    double misfit = misfit(tone.harmonics(), ideal, gains(plain, plainIdeal.get()));
    double aliases = Math.pow(10, Math.max(tone.asrDb(), plain.asrDb()) / 10);
    return misfit > Math.max(MOST_MISFIT, ALIAS_FACTOR * aliases)
        ? Optional.of(
            format(
                "not the wave that was asked for: %.0f%% of its power does not fit that ratio",
                100 * misfit))
        : Optional.empty();
  }

  /** Returns the subject's gain at each harmonic that shows it, by number. */
  private static Map<Integer, Double> gains(Aliasing plain, AnalogSpectrum ideal) {
    return plain.harmonics().stream()
        .filter(
            k ->
                ideal.amplitude(k.number())
                    > NOTCH
                        * Math.max(
                            ideal.amplitude(k.number() + 1L),
                            ideal.amplitude(Math.max(1, k.number() - 1))))
        .collect(
            Collectors.toMap(Partial::number, k -> k.amplitude() / ideal.amplitude(k.number())));
  }

  /** Returns the share of all the power that the dulled ideal leaves over, at its best level. */
  private static double misfit(
      List<Partial> harmonics, AnalogSpectrum ideal, Map<Integer, Double> gains) {
    double all = 0;
    double heard = 0;
    double meant = Double.MIN_NORMAL;
    double both = 0;
    for (Partial k : harmonics) {
      double power = k.amplitude() * k.amplitude();
      double expected = ideal.amplitude(k.number()) * gains.getOrDefault(k.number(), 0.0);
      all += power;
      heard += gains.containsKey(k.number()) ? power : 0;
      meant += expected * expected;
      both += expected * k.amplitude();
    }
    return (heard - both * both / meant) / all;
  }
}
