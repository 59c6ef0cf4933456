package dev.bleplab.cli.measure;

import dev.bleplab.cli.common.Arguments;
import dev.bleplab.cli.common.Pages;
import dev.bleplab.cli.common.Progress;
import dev.bleplab.io.AtomicFile;
import dev.bleplab.io.internal.result.MeasureRow;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.probe.internal.bounce.Played;
import dev.bleplab.probe.internal.judge.Tuning;
import dev.bleplab.probe.internal.results.RunPage;
import dev.bleplab.probe.internal.results.Yardsticks;
import dev.bleplab.probe.internal.search.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that pair a bounce with the MIDI file that it was played from. */
final class PlayedOptions {
  @Option(
      names = "--played",
      paramLabel = "FILE.mid",
      description = "What was played: fail the notes that are missing or mistuned. See 'stimulus'.")
  private Path file;

  @Option(
      names = "--max-cents",
      paramLabel = "C",
      description = "With --played: how far out of tune a note may be. Default: 25.")
  private Double maxCents;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "REPORT.html",
      description = "With --played: also write a report of ASR against key.")
  private Path output;

  private Optional<Played> played = Optional.empty();

  /** Reads the MIDI file before anything is measured, so that a bad one fails at once. */
  void read() throws IOException {
    if (file == null && (maxCents != null || output != null)) {
      throw new IllegalArgumentException(
          "--max-cents and -o need --played; 'report' makes a page of any recording");
    }
    if (output != null) {
      Pages.checkName(output);
    }
    if (file != null) {
      played = Optional.of(Played.read(file, maxCents == null ? Tuning.USUAL_MAX_CENTS : maxCents));
    }
  }

  boolean isGiven() {
    return file != null;
  }

  List<MeasureRow> pair(List<MeasureRow> rows) {
    return played.map(notes -> notes.pair(rows)).orElse(rows);
  }

  /** Sums up each bounce that failed, and writes any report, from the rows before pairing. */
  void report(List<MeasureRow> rows, MeterOptions meter, Optional<Gate> gate, CommandSpec spec)
      throws IOException {
    List<Run> runs = played.map(notes -> notes.runs(rows, meter, gate)).orElse(List.of());
    spec.commandLine().getOut().flush();
    runs.stream()
        .filter(run -> run.results().stream().anyMatch(result -> result.fault().isPresent()))
        .forEach(
            run -> spec.commandLine().getErr().println(Arguments.printable(Played.summary(run))));
    if (output != null && !runs.isEmpty()) {
      try (Progress progress = new Progress(spec.commandLine().getErr(), "Report")) {
        List<Run> methods = Yardsticks.beside(runs.get(0), progress::set);
        AtomicFile.write(output, RunPage.html(runs, methods, List.of(), Pages.command(spec)));
      }
      spec.commandLine().getErr().println("Wrote " + output);
    }
  }
}
