package dev.bleplab.probe;

import dev.bleplab.io.internal.result.Figures;
import dev.bleplab.probe.internal.judge.Result;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What one case gave.
 *
 * @param played the case
 * @param outcome "pass" or "fail"; "measured" with no gate; "hidden" if aliases could not be seen;
 *     or a fault: "crash", "hang", "unreadable output", "silence", "NaN", "no tone" or "wrong
 *     pitch"
 * @param asrDb the alias-to-signal ratio; empty after a fault, or if aliases were hidden
 * @param aliasDb the part of it that is on the lines of aliases, if any were found
 * @param failures a line for each way in which the case fails: none if it passes
 * @param warnings what a reader of the figures should know
 */
public record CaseResult(
    Case played,
    String outcome,
    OptionalDouble asrDb,
    OptionalDouble aliasDb,
    List<String> failures,
    List<String> warnings) {
  static CaseResult of(Result result) {
    return new CaseResult(
        Case.of(result.request()),
        result.outcome(),
        result.asrDb(),
        result.seen().map(Figures::aliasDb).orElse(OptionalDouble.empty()),
        result.row().failures(),
        result.row().warnings());
  }
}
