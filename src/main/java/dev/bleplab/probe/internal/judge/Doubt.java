package dev.bleplab.probe.internal.judge;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Answer;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.Note;
import dev.bleplab.witness.Retakes;
import java.util.Optional;

/** Decides whether a note needs more takes. */
public record Doubt(Optional<Gate> gate) {
  private static final double ACCUSED_DB = -80;

  /** Says whether the meter's reading of one take will do. */
  public boolean isSettled(Note note) {
    Aliasing tone = note.aliasing();
    // Some source rate fits any evenly spaced partials.
    return note.skipped().isEmpty()
        && tone.sourceRateHz().isEmpty()
        && !(tone.moves() && accuses(tone))
        && isSettled(tone.answer());
  }

  /** Sidebands can lie just where aliases would, so one take convicts no moving tone or preset. */
  static boolean accuses(Aliasing tone) {
    return tone.aliasDb().orElse(ACCUSED_DB) > ACCUSED_DB;
  }

  /** An answer is not settled while it fails a limit that what it shows would pass. */
  boolean isSettled(Answer answer) {
    Answer shown =
        new Answer(
            answer.aliasDb(),
            answer.aliasDb().orElse(-Double.MAX_VALUE),
            answer.maskMarginDb(),
            answer.maskMarginDb().orElse(Double.POSITIVE_INFINITY),
            answer.takes(),
            answer.advice());
    return Retakes.settled(answer)
        && gate.map(it -> it.failures(answer).size() == it.failures(shown).size()).orElse(true);
  }
}
