package dev.bleplab.cli.measure;

import dev.bleplab.cli.common.Arguments;
import dev.bleplab.cli.common.Exit;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code measure} command. */
@Command(
    name = "measure",
    description = "Measure the aliasing of each note in recordings.",
    footer =
        "%nExits 1 if a note fails a limit or hides its aliases from one, and 2 on a bad file.")
public final class MeasureCommand implements Callable<Integer> {
  private static final Path STANDARD_INPUT = Path.of("-");

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "WAV, AIFF, FLAC or text; a folder of them; or - for a pipe.")
  private List<Path> paths;

  @Option(
      names = "--channel",
      paramLabel = "N",
      description = "Counted from 1. Default: the first within 20 dB of the loudest.")
  private Integer channel;

  @Option(names = "--rate", paramLabel = "HZ", description = "The rate of samples in text.")
  private Double rate;

  @Mixin private MeasureOptions options;

  @Option(names = "--json", description = "Print an array, with one object for each note.")
  private boolean json;

  @Option(names = "--csv", description = "Print CSV, with one row for each note.")
  private boolean csv;

  @Option(names = "--details", description = "Print each note in full, as a lone one is.")
  private boolean details;

  @Option(
      names = "--lines",
      paramLabel = "N",
      description = "How many of the strongest and most audible aliases to list. Default: 5.")
  private int lines = 5;

  private final List<MeasureRow> rows = new ArrayList<>();
  private MeterOptions meter;
  private Optional<Gate> gate;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    meter = options.meter();
    gate = options.gate();
    for (Path path : paths) {
      filesIn(path).forEach(this::measure);
    }
    spec.commandLine().getOut().print(output());
    if (rows.stream().anyMatch(row -> row.has("error"))) {
      return Exit.BAD_INPUT;
    }
    return rows.stream().allMatch(row -> row.failures.isEmpty()) ? Exit.DONE : Exit.CHECK_FAILED;
  }

  private void checkOptions() {
    if (json ? (csv || details) : (csv && details)) {
      throw new IllegalArgumentException("give only one of --json, --csv and --details");
    }
    if (lines < 0) {
      throw new IllegalArgumentException("--lines must be 0 or more, not " + lines);
    }
    if (rate != null && rate < 1) {
      throw new IllegalArgumentException("--rate must be 1 Hz or more, not " + rate);
    }
  }

  private List<Path> filesIn(Path path) throws IOException {
    try {
      List<Path> files = AudioFile.list(path, rate != null);
      if (files.isEmpty()) {
        refuse(path, path + ": the folder has no audio files");
      }
      return files;
    } catch (AccessDeniedException e) {
      refuse(path, e.getFile() + ": permission denied");
      return List.of();
    }
  }

  private void measure(Path file) {
    OptionalDouble textRate = rate == null ? OptionalDouble.empty() : OptionalDouble.of(rate);
    try (AudioFile audio =
        file.equals(STANDARD_INPUT)
            ? AudioFile.open("-", System.in, textRate)
            : AudioFile.open(file, textRate)) {
      audio.measure(
          channel == null ? audio.usualChannel() : channel,
          meter,
          note -> rows.add(row(file, audio, note)));
    } catch (IOException | IllegalArgumentException e) {
      refuse(file, e.getMessage());
    }
  }

  private MeasureRow row(Path file, AudioFile audio, MeasuredNote note) {
    MeasureRow row = MeasureRow.of(file.toString(), audio, note, lines);
    if (rate != null && rate != audio.rate()) {
      row.warnings.add("--rate is only for text: the file's own rate was used");
    }
    if (gate.isPresent()) {
      List<String> failures = new ArrayList<>(note.note().skipped());
      failures.addAll(gate.get().failures(note.aliasing()));
      row.gate(failures);
    }
    return row;
  }

  private void refuse(Path file, String message) {
    spec.commandLine().getErr().println("bleplab: " + Arguments.printable(message));
    MeasureRow row = MeasureRow.unreadable(file.toString(), message);
    if (gate.isPresent()) {
      row.gate(List.of());
    }
    rows.add(row);
  }

  private String output() throws IOException {
    if (json || csv) {
      return json ? MeasureData.json(rows) : MeasureData.csv(rows);
    }
    List<MeasureRow> measured = rows.stream().filter(row -> !row.has("error")).toList();
    if (details || measured.size() <= 1) {
      return measured.stream().map(MeasureText::details).collect(Collectors.joining("\n"));
    }
    return MeasureText.table(measured);
  }
}
