package dev.bleplab.probe.internal.judge;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Answer;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Note;
import dev.bleplab.osc.Signal;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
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
  static Heard of(Request request, int channel, Signal signal, MeterOptions meter, double hz) {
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
