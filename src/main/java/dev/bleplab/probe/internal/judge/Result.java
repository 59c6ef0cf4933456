package dev.bleplab.probe.internal.judge;

import dev.bleplab.io.internal.result.Figures;
import dev.bleplab.io.internal.result.MeasureRow;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.result.Fault;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One case, judged.
 *
 * @param request what was played in the end, with any detuning
 * @param row the figures of the worst part of the worst channel, and the failures of all
 */
public record Result(Request request, MeasureRow row, Optional<Fault.Kind> fault) {
  /** Puts the worst first: faults, then failures, each by falling ASR. */
  public static final Comparator<Result> WORST_FIRST =
      Comparator.comparing((Result result) -> result.fault().isEmpty())
          .thenComparing(result -> result.row().passed())
          .thenComparingDouble(result -> -result.asrDb().orElse(Double.NEGATIVE_INFINITY));

  /** Returns the figures, if the right note sounded and its aliases could be seen. */
  public Optional<Figures> seen() {
    return row.figures().filter(figures -> fault.isEmpty() && !figures.hidden());
  }

  /** Returns the ASR of {@link #seen}. */
  public OptionalDouble asrDb() {
    return seen().stream().mapToDouble(Figures::asrDb).findAny();
  }

  /** Returns the result in a word or two. */
  public String outcome() {
    if (fault.isPresent()) {
      return fault.get().word();
    }
    if (seen().isEmpty()) {
      return "hidden";
    }
    if (!row.gated()) {
      return "measured";
    }
    return row.passed() ? "pass" : "fail";
  }
}
