package dev.bleplab.probe;

import dev.bleplab.report.View;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultWriter;
import dev.bleplab.result.Run;
import dev.bleplab.result.text.RunSummary;
import dev.bleplab.result.text.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The results of a {@link Probe}. At the end of a notebook's cell it shows as figures. */
public record ProbeRun(Run run) implements View {
  /** Returns the run with the name and the version that a report should give its subject. */
  public ProbeRun labelled(String name, String version) {
    return new ProbeRun(run.labelled(name, version));
  }

  /** Returns the result of each case, in order. */
  public List<Result> results() {
    return run.results();
  }

  /** Returns whether every case played, in tune and within any gate. */
  public boolean passed() {
    return run.passed();
  }

  /** Says on which keys aliases can be heard and which keys fail, a sentence to a line. */
  public String summary() {
    return String.join("\n", RunSummary.of(run));
  }

  /** Returns a table of every key or of a hunt's worst cases, followed by the summary. */
  public String table() {
    return Tables.of(run);
  }

  /** Returns an array with an object for each case, in order. */
  public String json() {
    return ResultWriter.json(run.results());
  }

  /** Returns the summary and the figures. {@link ProbeReport} makes a whole page. */
  @Override
  public String html() {
    return View.of(run).html();
  }

  @Override
  public void save(Path stem) throws IOException {
    View.of(run).save(stem);
  }

  @Override
  public String toString() {
    return summary();
  }
}
