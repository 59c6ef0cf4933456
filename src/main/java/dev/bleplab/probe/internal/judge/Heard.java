package dev.bleplab.probe.internal.judge;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Answer;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Note;
import dev.bleplab.osc.Signal;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.probe.internal.subject.Sound;
import dev.bleplab.result.Fault;
import dev.bleplab.witness.Witness;
import java.util.List;
import java.util.Optional;

/**
 * One channel of a case, as the meter reads it.
 *
 * @param notes its parts; none if the meter refused it
 * @param refusal why it did
 */
record Heard(
    Request request, int channel, Signal signal, List<Note> notes, Optional<Fault> refusal) {
  /** Measures one channel of a take. */
  static Heard of(Request request, Sound sound, int channel, NotePlayer player, Criteria criteria) {
    MeterOptions held = Effects.meter(player, criteria.meter()).withKeyHeld();
    MeterOptions stepped = sound.step() > 0 ? held.withSampleStep(sound.step()) : held;
    MeterOptions meter =
        criteria
            .ideal()
            .or(player::ideal)
            .map(request::tone)
            .map(stepped::withIdeal)
            .orElse(stepped);
    Signal signal = Signal.of(sound.channels().get(channel - 1), sound.rate());
    double hz = criteria.expectedHz(request.hz());
    try {
      List<Note> notes = Listener.notes(signal, meter, hz, request.setting(Settings.RATIO));
      return new Heard(request, channel, signal, notes, Optional.empty());
    } catch (Fault refusal) {
      return new Heard(request, channel, signal, List.of(), Optional.of(refusal));
    }
  }

  Optional<Note> worst() {
    return notes.isEmpty() ? Optional.empty() : Optional.of(Listener.worst(notes));
  }

  Optional<Aliasing> tone() {
    return worst().map(Note::aliasing);
  }

  /** Returns the reading, if it is of the whole channel. */
  Optional<Aliasing> whole() {
    return tone().filter(any -> notes.size() == 1 && notes.get(0).skipped().isEmpty());
  }

  /** Weighs the meter's reading, if it is of the whole channel, together with other takes. */
  Answer answer(Witness witness) {
    return whole().map(witness::answer).orElseGet(witness::answer);
  }

  boolean isSettled(Doubt doubt) {
    return !notes.isEmpty() && notes.stream().allMatch(doubt::isSettled);
  }
}
