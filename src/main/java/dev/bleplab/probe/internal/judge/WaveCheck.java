package dev.bleplab.probe.internal.judge;

import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Result;
import dev.bleplab.result.WaveShape;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Holds a note to the wave that the user named. */
final class WaveCheck {
  private WaveCheck() {}

  /** Fails a note that did not take its ratio or width. Any other may be filtered by design. */
  static Result judged(Result note, Heard heard, Optional<Tone> named) {
    if (note.fault().isPresent() || note.hidden() || !Intonation.isPlain(note)) {
      return note;
    }
    boolean shaped =
        Stream.of(Settings.RATIO, Settings.WIDTH).anyMatch(note.settings()::containsKey);
    return named
        .flatMap(shape -> AnalogSpectrum.of(heard.request().tone(shape), heard.signal().rate()))
        .flatMap(ideal -> heard.tone().flatMap(tone -> WaveShape.mismatch(tone, ideal)))
        .map(
            text -> shaped ? note.failing(Fault.Kind.WRONG_WAVE, text) : note.warned(List.of(text)))
        .orElse(note);
  }
}
