package dev.bleplab.cli.measure;

import dev.bleplab.cli.common.ResultOptions;
import dev.bleplab.internal.text.Text;
import dev.bleplab.probe.bounce.Played;
import dev.bleplab.report.Report;
import dev.bleplab.result.Run;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options that pair a bounce with the MIDI file that it was played from. */
final class PlayedOptions {
  @Option(
      names = "--played",
      paramLabel = "FILE.mid",
      description =
          "What was played: fail the notes that are missing or mistuned, and allow -o. See 'stimulus'.")
  private Path file;

  @Option(
      names = "--max-cents",
      paramLabel = "C",
      description = "With --played: how far out of tune a note may be. Default: 25.")
  private Double maxCents;

  private Optional<Played> played = Optional.empty();

  /** Reads the MIDI file before anything is measured, so that a bad one fails at once. */
  void read(ResultOptions output) throws IOException {
    if (file == null && (maxCents != null || output.wantsPage())) {
      throw new IllegalArgumentException(
          "--max-cents and -o need --played; 'report' makes a page of any recording");
    }
    if (file != null) {
      played = Optional.of(Played.read(file, maxCents == null ? Played.USUAL_MAX_CENTS : maxCents));
    }
  }

  Optional<Played> played() {
    return played;
  }

  /** Sums up each bounce that failed, and writes any report. */
  void report(List<Run> bounces, ResultOptions output, PrintWriter err) throws IOException {
    List<Run> runs = played.isPresent() ? bounces.stream().map(Played::byKey).toList() : List.of();
    err.print(
        Text.lines(
            runs.stream()
                .filter(run -> !run.where(note -> note.fault().isPresent()).isEmpty())
                .map(Played::summary)
                .toList()));
    if (!runs.isEmpty()) {
      output.write(Report.of(runs));
    }
  }
}
