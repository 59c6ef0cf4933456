package dev.bleplab.cli.report;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.cli.common.Batch;
import dev.bleplab.cli.common.NoteOptions;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.cli.common.Pages;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Tone;
import dev.bleplab.report.Recording;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The recordings and saved runs that {@code report} is given, and the options that say how to read
 * them.
 */
final class ReportFiles {
  private static final int MOST_FILES = 500;

  @Parameters(
      paramLabel = "FILE",
      description =
          "Recordings: WAV, AIFF, FLAC or text; a folder of them; or - for a pipe. Or a run that"
              + " 'probe --json' printed.")
  private List<Path> paths = List.of();

  @Mixin private NoteOptions notes;

  @Option(
      names = "--source-rate",
      paramLabel = "HZ",
      description =
          "The rate that the recordings were made at, if not their own. Default: find it.")
  private Double sourceRate;

  private final Set<Path> saved = new HashSet<>();

  /** Reads the saved runs, by name, and adds to {@code leftOut} for each that cannot be read. */
  Map<String, List<Result>> runs(List<String> leftOut) {
    Map<String, List<Result>> runs = new LinkedHashMap<>();
    List<Path> distinct = paths.stream().distinct().toList();
    for (Path path : distinct) {
      try {
        if (Files.isReadable(path) && ResultReader.isJson(path)) {
          saved.add(path);
          runs.put(
              shortName(path, distinct).replaceFirst("(?<=.)\\.json$", ""),
              ResultReader.read(path));
        }
      } catch (IOException e) {
        leftOut.add(e.getMessage());
      }
    }
    return runs;
  }

  private List<Path> recordings() {
    return paths.stream().filter(path -> !saved.contains(path)).toList();
  }

  boolean isEmpty() {
    return paths.isEmpty();
  }

  /** {@code -o *.wav} would otherwise put the page in place of the first recording. */
  void requireSafeToWrite(Path page) throws IOException {
    for (Path path : paths) {
      Outputs.requireDifferent(page, path);
    }
    // Any other name is allowed, such as that of a device or a temporary file.
    if (Outputs.isFileOf("wave?|aif[fc]?|flac|[ct]sv|dat|txt|json|" + Pages.FIGURES, page)) {
      Pages.checkName(page);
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
    Batch batch = Batch.of(recordings(), textRate, null).distinct();
    List<Path> files = batch.files();
    refuseIf(
        files.size() > MOST_FILES,
        "a report holds up to " + MOST_FILES + " recordings, not " + files.size());
    OptionalInt channel = notes.channel();
    Batch.Job<Recording> job =
        (file, audio, results, share) ->
            results.accept(Recording.of(shortName(file, files), audio, channel, meter));
    return batch.measure(job, progress, leftOut);
  }

  private MeterOptions meter() {
    refuseIf(
        recordings().isEmpty() && (notes.given() || sourceRate != null),
        "--channel, --f0, --from, --to and --source-rate are for recordings: name a FILE");
    MeterOptions options = notes.applyTo(MeterOptions.defaults());
    return sourceRate == null ? options : options.withSourceRate(sourceRate);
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
