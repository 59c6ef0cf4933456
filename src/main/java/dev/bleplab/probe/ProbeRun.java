package dev.bleplab.probe;

import dev.bleplab.probe.internal.results.RunPage;
import dev.bleplab.probe.internal.results.RunSummary;
import dev.bleplab.probe.internal.results.RunText;
import dev.bleplab.probe.internal.search.Run;
import dev.bleplab.report.View;
import dev.bleplab.result.Json;
import java.util.List;
import java.util.Optional;

/** The results of a {@link Probe}. At the end of a notebook's cell it shows as figures. */
public final class ProbeRun implements View {
  final Run run;

  ProbeRun(Run run) {
    this.run = run;
  }

  /** Returns the run with the name and the version that a report should give its subject. */
  public ProbeRun labelled(String name, String version) {
    return new ProbeRun(run.labelled(name, version));
  }

  /** Returns the result of each case, in order. */
  public List<CaseResult> results() {
    return run.results().stream().map(CaseResult::of).toList();
  }

  /** Returns whether every case played, in tune and within any gate. */
  public boolean passed() {
    return run.failures().isEmpty();
  }

  /** Returns the case with the highest ASR, if any could be measured. */
  public Optional<CaseResult> worst() {
    return run.worst().map(CaseResult::of);
  }

  /** Returns a hunt's worst failure, shrunk to as few digits and as plain a key as still fail. */
  public Optional<CaseResult> simplestFailure() {
    return run.simplestFailure().map(CaseResult::of);
  }

  /** Says up to which key the subject is clean and where it breaks, a sentence to a line. */
  public String summary() {
    return String.join("\n", RunSummary.of(run));
  }

  /** Returns a table of every key or of a hunt's worst cases, followed by the summary. */
  public String table() {
    return RunText.table(run);
  }

  /** Returns an array with an object for each case, in order. */
  public String json() {
    return Json.array(RunText.objects(run)) + "\n";
  }

  /** Returns the summary and the figures. {@link ProbeReport} makes a whole page. */
  @Override
  public String html() {
    return RunPage.view(run);
  }

  @Override
  public String toString() {
    return summary();
  }
}
