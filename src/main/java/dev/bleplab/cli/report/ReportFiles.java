package dev.bleplab.cli.report;

import dev.bleplab.cli.common.Outputs;
import dev.bleplab.io.AudioFile;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Tone;
import dev.bleplab.report.Recording;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The recordings that {@code report} is given, and the options that say how to read them. */
final class ReportFiles {
  private static final Path STANDARD_INPUT = Path.of("-");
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

  private record Outcome(Optional<Recording> recording, String cause) {}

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
      Double textRate, Tone ideal, List<String> leftOut, DoubleConsumer progress)
      throws IOException {
    MeterOptions meter = ideal == null ? meter() : meter().withIdeal(ideal);
    OptionalDouble rate = textRate == null ? OptionalDouble.empty() : OptionalDouble.of(textRate);
    List<Path> files = list(rate.isPresent(), leftOut);
    var done = new AtomicInteger();
    List<Outcome> outcomes =
        files.parallelStream()
            .map(
                file -> {
                  Outcome outcome = measure(file, shortName(file, files), rate, meter);
                  progress.accept((double) done.incrementAndGet() / files.size());
                  return outcome;
                })
            .toList();
    List<Recording> recordings = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      outcome.recording().ifPresentOrElse(recordings::add, () -> leftOut.add(outcome.cause()));
    }
    return recordings;
  }

  private MeterOptions meter() {
    if (isEmpty() && (channel != null || f0 != null || from != null || to != null)) {
      throw new IllegalArgumentException(
          "--channel, --f0, --from and --to are for recordings: name a FILE");
    }
    if (from != null && to != null && from >= to) {
      throw new IllegalArgumentException("--from must come before --to");
    }
    MeterOptions options = MeterOptions.defaults();
    options = f0 == null ? options : options.withF0(f0);
    options = from == null ? options : options.withFrom(from);
    return to == null ? options : options.withTo(to);
  }

  private List<Path> list(boolean textToo, List<String> leftOut) throws IOException {
    Map<Path, Path> byPlace = new LinkedHashMap<>();
    for (Path path : paths) {
      try {
        List<Path> found = AudioFile.list(path, textToo);
        if (found.isEmpty()) {
          leftOut.add(path + ": the folder has no audio files");
        }
        found.forEach(file -> byPlace.putIfAbsent(file.toAbsolutePath().normalize(), file));
      } catch (AccessDeniedException e) {
        leftOut.add(e.getFile() + ": permission denied");
      }
    }
    if (byPlace.size() > MOST_FILES) {
      throw new IllegalArgumentException(
          "a report holds up to " + MOST_FILES + " recordings, not " + byPlace.size());
    }
    return List.copyOf(byPlace.values());
  }

  private Outcome measure(Path file, String name, OptionalDouble rate, MeterOptions meter) {
    try (AudioFile audio =
        file.equals(STANDARD_INPUT)
            ? AudioFile.open("-", System.in, rate)
            : AudioFile.open(file, rate)) {
      int used = channel == null ? audio.usualChannel() : channel;
      return new Outcome(Optional.of(Recording.of(name, audio, used, meter)), "");
    } catch (IOException | IllegalArgumentException e) {
      return new Outcome(Optional.empty(), e.getMessage());
    }
  }

  /** The file's name, with as many of its folders as it takes to tell it from the others. */
  private static String shortName(Path file, List<Path> all) {
    if (file.equals(STANDARD_INPUT)) {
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
