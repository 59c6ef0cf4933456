package dev.bleplab.cli.report;

import dev.bleplab.cli.common.Batch;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Tone;
import dev.bleplab.report.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The recordings that {@code report} is given, and the options that say how to read them. */
final class ReportFiles {
  private static final int MOST_FILES = 500;

  @Parameters(
      paramLabel = "FILE",
      description = "Recordings: WAV, AIFF, FLAC or text; a folder of them; or - for a pipe.")
  private List<Path> paths = List.of();

  @Option(
      names = "--channel",
      paramLabel = "N",
      description = "Counted from 1. Default: the first within 20 dB of the loudest.")
  private Integer channel;

  @Option(
      names = "--f0",
      paramLabel = "HZ",
      description = "The recordings' pitch, within 3%%. Default: find it.")
  private Double f0;

  @Option(names = "--from", paramLabel = "S", description = "Look for notes only after this time.")
  private Double from;

  @Option(names = "--to", paramLabel = "S", description = "Look for notes only before this time.")
  private Double to;

  @Option(
      names = "--source-rate",
      paramLabel = "HZ",
      description =
          "The rate that the recordings were made at, if not their own. Default: find it.")
  private Double sourceRate;

  boolean isEmpty() {
    return paths.isEmpty();
  }

  /** {@code -o *.wav} would otherwise put the page in place of the first recording. */
  void requireSafeToWrite(Path page) throws IOException {
    for (Path path : paths) {
      Outputs.requireDifferent(page, path);
    }
    if (page.toString().matches("(?is).*\\.(wave?|aif[fc]?|flac|csv|tsv|dat|txt|json)")) {
      throw new IllegalArgumentException(
          "-o " + page + ": the report is a web page, so give it a new name that ends in .html");
    }
  }

  /**
   * Measures every file, on every core, and adds to {@code leftOut} for each that cannot be used.
   *
   * @param textRate the rate of samples in text, or null
   * @param ideal the wave to show droop against, or null
   */
  List<Recording> measure(
      Double textRate, Tone ideal, List<String> leftOut, DoubleConsumer progress) {
    MeterOptions meter = ideal == null ? meter() : meter().withIdeal(ideal);
    OptionalDouble rate = textRate == null ? OptionalDouble.empty() : OptionalDouble.of(textRate);
    Batch batch = Batch.of(paths, rate, Optional.empty()).distinct();
    List<Path> files = batch.files();
    if (files.size() > MOST_FILES) {
      throw new IllegalArgumentException(
          "a report holds up to " + MOST_FILES + " recordings, not " + files.size());
    }
    Batch.Job<Recording> job =
        (file, audio, results) -> {
          int used = channel == null ? audio.usualChannel() : channel;
          results.accept(Recording.of(shortName(file, files), audio, used, meter));
        };
    List<Recording> recordings = new ArrayList<>();
    for (Batch.Outcome<Recording> outcome : batch.measure(job, progress)) {
      recordings.addAll(outcome.results());
      outcome.error().ifPresent(leftOut::add);
    }
    return recordings;
  }

  private MeterOptions meter() {
    if (isEmpty()
        && (channel != null || f0 != null || from != null || to != null || sourceRate != null)) {
      throw new IllegalArgumentException(
          "--channel, --f0, --from, --to and --source-rate are for recordings: name a FILE");
    }
    if (from != null && to != null && from >= to) {
      throw new IllegalArgumentException("--from must come before --to");
    }
    MeterOptions options = MeterOptions.defaults();
    options = f0 == null ? options : options.withF0(f0);
    options = from == null ? options : options.withFrom(from);
    options = sourceRate == null ? options : options.withSourceRate(sourceRate);
    return to == null ? options : options.withTo(to);
  }

  /** The file's name, with as many of its folders as it takes to tell it from the others. */
  private static String shortName(Path file, List<Path> all) {
    if (file.equals(Batch.STANDARD_INPUT)) {
      return "standard input";
    }
    for (int first = file.getNameCount() - 1; first > 0; first--) {
      Path tail = file.subpath(first, file.getNameCount());
      if (all.stream().filter(other -> other.endsWith(tail)).count() == 1) {
        return tail.toString();
      }
    }
    return file.toString();
  }
}
