package dev.bleplab.probe.internal.judge;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * Judges the pitch of notes. A plain tone must have its key's pitch, though an instrument's preset
 * may transpose all keys alike. A chord or a bell has no one pitch to be wrong.
 *
 * @param instrument whether the subject is played by notes
 * @param accusation the words that begin a failure
 */
public record Intonation(
    Criteria criteria, boolean instrument, Function<Result, String> accusation) {
  /** A heuristic: one voice that leaves less than this off its harmonics is a plain tone. */
  static final double PLAIN_DB = -25;

  /** A preset's faint partials, down to this level, may be those of a lower pitch. */
  private static final double PRESET_DB = -40;

  /** A semitone off is a slip. Further off, a preset means it. */
  private static final double TRANSPOSED_CENTS = 125;

  /** Says whether a note is one harmonic series, with little besides its aliases. */
  public static boolean isPlain(Result note) {
    return isPlain(note, PLAIN_DB);
  }

  private boolean hasOnePitch(Result note) {
    return isPlain(note, instrument ? PRESET_DB : PLAIN_DB);
  }

  private static boolean isPlain(Result note, double restDb) {
    double asrDb = note.get(Figure.ASR);
    return note.detail().filter(detail -> detail.voicesHz().size() == 1).isPresent()
        && (asrDb < restDb || note.aliasDb() > asrDb - 6);
  }

  /** Adds any fault or remark about one note's pitch. */
  public Result judged(Result note) {
    if (!hasOnePitch(note)) {
      return note.warned(
          List.of(
              "it is no plain tone, so its pitch is not checked and its ASR is not its aliasing"));
    }
    Tuning tuning = tuning(note);
    if (!tuning.exceeds(criteria.maxCents())) {
      return note.warned(tuning.warnings());
    }
    if (instrument && tuning.exceeds(TRANSPOSED_CENTS)) {
      double semitones = Math.round(Math.abs(tuning.cents()) / 50) / 2.0;
      String interval =
          Numbers.plain(semitones) + " semitones" + (tuning.cents() < 0 ? " below" : " above");
      return note.warned(List.of("it is transposed, and sounds " + interval + " its key"));
    }
    return wrong(note);
  }

  /** Fails the notes that are transposed, unless that is how most of the instrument's notes are. */
  public List<Result> agreed(List<Result> notes) {
    List<Integer> shifts = notes.stream().filter(this::isTuned).map(this::shift).toList();
    int usual =
        shifts.stream()
            .distinct()
            .sorted(Comparator.comparingInt(Math::abs))
            .max(Comparator.comparingInt(shift -> Collections.frequency(shifts, shift)))
            .orElse(0);
    return notes.stream()
        .map(
            note ->
                isTuned(note)
                        && tuning(note).exceeds(criteria.maxCents())
                        && Math.abs(tuning(note).cents() - 100 * usual) > 75
                    ? wrong(note.withoutRemarks().judged(note.failures()))
                    : note)
        .toList();
  }

  private boolean isTuned(Result note) {
    return note.fault().isEmpty() && note.asked().isPresent() && hasOnePitch(note);
  }

  private Tuning tuning(Result note) {
    return new Tuning(criteria.expectedHz(note.asked().orElseThrow().hz()), note.get(Figure.F0));
  }

  private int shift(Result note) {
    return (int) Math.round(tuning(note).cents() / 100);
  }

  private Result wrong(Result note) {
    return note.failing(
        Fault.Kind.WRONG_PITCH, accusation.apply(note) + ": " + tuning(note).description());
  }
}
