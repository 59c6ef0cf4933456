package dev.bleplab.probe.internal.judge;

import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.List;

/** What is particular to judging an effect, which is fed a sine. */
public final class Effects {
  /** A heuristic: the rounding in a chain of 32-bit filters stays below this. */
  private static final double ROUNDING_DB = -120;

  /** Above this pitch, the third harmonic lies outside the usual band. */
  private static final double HIGHEST_HZ = 20_000 / 3.0;

  private Effects() {}

  /** An effect's THD is measured against its sine. */
  static MeterOptions meter(NotePlayer player, MeterOptions meter) {
    return player.isEffect() ? meter.withIdeal(Tone.sine(440)) : meter;
  }

  /** Returns the cases of a run as they are shown. Those of any other subject stay as they are. */
  public static List<Result> finished(Judge judge, List<Result> cases) {
    if (!judge.player().isEffect()) {
      return cases;
    }
    // A sine has no droop, and a droop of 0 would keep a comparison from judging the treble.
    return withBypassWarning(cases).stream()
        .map(
            note ->
                judge.criteria().ideal().isPresent()
                    ? note
                    : note.with(Figure.DROOP, Double.NaN).with(Figure.DROOP_HZ, Double.NaN))
        .toList();
  }

  /** A bypassed effect passes every limit. A clean case among distorted ones needs no warning. */
  private static List<Result> withBypassWarning(List<Result> cases) {
    List<Result> sounded = cases.stream().filter(note -> note.fault().isEmpty()).toList();
    return sounded.stream().allMatch(Effects::isSine)
            && sounded.stream()
                .anyMatch(note -> note.hz() < HIGHEST_HZ && !Double.isNaN(note.get(Figure.THD)))
        ? cases.stream().map(Result::bypassed).toList()
        : cases;
  }

  private static boolean isSine(Result note) {
    return !(note.aliasDb() > ROUNDING_DB)
        && note.detail()
            .filter(detail -> detail.unwanted().isEmpty() || note.get(Figure.THD) < ROUNDING_DB)
            .isPresent();
  }
}
