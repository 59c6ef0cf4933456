package dev.bleplab.probe;

import dev.bleplab.io.AtomicFile;
import dev.bleplab.probe.internal.results.RunPage;
import dev.bleplab.probe.internal.results.Yardsticks;
import dev.bleplab.probe.internal.search.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * One HTML page about the runs of one subject or of many, with ASR against key beside {@code
 * optimal}, {@code minblep} and {@code naive}. Immutable.
 */
public final class ProbeReport {
  private final List<Run> runs;
  private final String command;
  private final List<String> remarks;

  private ProbeReport(List<Run> runs, String command, List<String> remarks) {
    this.runs = runs;
    this.command = command;
    this.remarks = remarks;
  }

  /** Reports on runs. Our methods play the keys, rate and wave of the first. */
  public static ProbeReport of(List<ProbeRun> runs) {
    if (runs.isEmpty()) {
      throw new IllegalArgumentException("there is no run to report on");
    }
    return new ProbeReport(runs.stream().map(each -> each.run).toList(), "", List.of());
  }

  /** States the command that makes the page again. */
  public ProbeReport command(String line) {
    return new ProbeReport(runs, line, remarks);
  }

  /** Adds a paragraph of plain text under the summary. */
  public ProbeReport remark(String text) {
    return new ProbeReport(
        runs, command, Stream.concat(remarks.stream(), Stream.of(text)).toList());
  }

  /** Measures our methods and writes the page, whole or not at all. */
  public void write(Path file, DoubleConsumer progress) throws IOException {
    List<Run> methods = Yardsticks.beside(runs.get(0), progress);
    AtomicFile.write(file, RunPage.html(runs, methods, remarks, command));
  }
}
