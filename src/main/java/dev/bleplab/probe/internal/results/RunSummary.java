package dev.bleplab.probe.internal.results;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.io.internal.result.FigureColumns;
import dev.bleplab.io.internal.result.Figures;
import dev.bleplab.probe.internal.judge.Result;
import dev.bleplab.probe.internal.search.Run;
import dev.bleplab.report.internal.page.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a run found, in a few sentences: up to which key it is clean, and where it breaks. */
public final class RunSummary {
  /** The level that counts as clean where no limit is given. */
  static final double CLEAN_DB = -100;

  private RunSummary() {}

  /** Returns the sentences, the headline first. */
  public static List<String> of(Run run) {
    List<String> lines = new ArrayList<>();
    lines.add(run.name() + ": " + verdict(run) + ".");
    if (!run.plan().isHunt() && run.results().size() > 1 && run.worst().isPresent()) {
      String limit = format("%.0f dB", CLEAN_DB);
      lines.add(
          format(
              "Aliases are %s, and the ASR is %s.",
              claim(run, RunSummary::isInaudible, "inaudible", "audible"),
              claim(run, RunSummary::isClean, "below " + limit, "above " + limit)));
    }
    run.results().stream()
        .filter(result -> result.seen().isEmpty())
        .collect(Collectors.groupingBy(Result::outcome, LinkedHashMap::new, Collectors.toList()))
        .forEach((outcome, cases) -> lines.add(trouble(run, outcome, cases)));
    run.worst().ifPresent(worst -> lines.add("The highest ASR is at " + line(worst) + "."));
    run.simplestFailure()
        .ifPresent(simple -> lines.add("A simple case that fails is " + line(simple) + "."));
    return lines;
  }

  static boolean isInaudible(Figures note) {
    return note.audibleAliasCount() == 0;
  }

  static boolean isClean(Figures note) {
    return note.asrDb() < CLEAN_DB;
  }

  /** Words a quality's reach, or else names the lowest key, where aliases are usually weakest. */
  private static String claim(Run run, Predicate<Figures> quality, String has, String lacks) {
    List<Result> seen = run.results().stream().filter(result -> result.seen().isPresent()).toList();
    return seen.stream().anyMatch(result -> quality.test(result.seen().orElseThrow()))
        ? has + " " + reach(run, quality)
        : lacks + " even at " + Keys.name(seen.get(0).request().key());
  }

  /** Says how far up every key has a quality. A key with no figure ends the claim. */
  static String reach(Run run, Predicate<Figures> quality) {
    Predicate<Result> has = result -> result.seen().filter(quality).isPresent();
    List<Result> first = run.results().stream().takeWhile(has).toList();
    if (first.size() == run.results().size()) {
      return "on every key";
    }
    long count = run.results().stream().filter(has).count();
    if (count > 0 && count == run.results().stream().filter(r -> r.seen().isPresent()).count()) {
      return "on every key that has a figure";
    }
    if (!first.isEmpty()) {
      return "up to " + Keys.name(first.get(first.size() - 1).request().key());
    }
    return count == 0 ? "on no key" : "on " + count + " of " + run.results().size() + " keys";
  }

  private static String verdict(Run run) {
    int count = run.results().size();
    String all = Text.count(count, run.plan().isHunt() ? "case" : "key");
    List<Result> failures = run.failures();
    if (failures.isEmpty()) {
      return all
          + (run.criteria().gate().isPresent()
              ? " played, and none fails"
              : " played, with no limit set");
    }
    String failed = failures.size() + " of " + all + (failures.size() == 1 ? " fails" : " fail");
    if (run.plan().isHunt()) {
      return failed;
    }
    int passing = run.results().indexOf(failures.get(0));
    String upTo =
        passing == 0 ? "" : "passes up to " + Keys.name(run.plan().keys().get(passing - 1)) + "; ";
    return upTo + failed + " (" + keys(run, failures) + ")";
  }

  private static String trouble(Run run, String outcome, List<Result> cases) {
    String where =
        run.plan().isHunt() ? "in " + Text.count(cases.size(), "case") : "at " + keys(run, cases);
    return Text.sentence(
        (cases.get(0).fault().isPresent() ? outcome : "aliases are hidden, and so not judged,")
            + " "
            + where);
  }

  private static String keys(Run run, List<Result> cases) {
    return KeyRanges.of(
        cases.stream().map(each -> each.request().key()).toList(), run.plan().keys());
  }

  private static String line(Result result) {
    return result.request().label()
        + ": "
        + FigureColumns.ifAny("%.1f dB", result.asrDb(), result.outcome());
  }
}
