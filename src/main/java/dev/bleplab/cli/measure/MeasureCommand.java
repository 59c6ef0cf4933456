package dev.bleplab.cli.measure;

import dev.bleplab.cli.common.Arguments;
import dev.bleplab.cli.common.Batch;
import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Progress;
import dev.bleplab.cli.common.Raw;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.Csv;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.io.internal.result.Figures;
import dev.bleplab.io.internal.result.MeasureData;
import dev.bleplab.io.internal.result.MeasureRow;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.result.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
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
        "%nWith a limit, exits 1 if any part of any channel fails it or cannot be judged.%nExits 2 on a bad file.")
public final class MeasureCommand implements Callable<Integer> {
  private static final String ALL_CHANNELS = "all";

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "WAV, AIFF, FLAC or text; a folder of them; or - for a pipe.")
  private List<Path> paths;

  @Option(
      names = "--channel",
      paramLabel = "N|all",
      description =
          "Counted from 1. Default: all with a limit or --played, or else the first within 20 dB of the loudest.")
  private String channel;

  @Option(names = "--rate", paramLabel = "HZ", description = "The rate of text or raw samples.")
  private Double rate;

  @Option(
      names = "--raw",
      paramLabel = "TYPE",
      description = "Read mono little-endian floats with no header: ${COMPLETION-CANDIDATES}.")
  private Raw raw;

  @Mixin private MeasureOptions options;
  @Mixin private PlayedOptions played;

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
  private int lines = Figures.USUAL_LINES;

  private MeterOptions meter;
  private Optional<Gate> gate;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    meter = options.meter();
    gate = options.gate();
    played.read();
    List<MeasureRow> found = new ArrayList<>();
    for (Batch.Outcome<MeasureRow> outcome : measureAll()) {
      found.addAll(outcome.results());
      outcome.error().ifPresent(cause -> found.add(refuse(outcome.file(), cause)));
    }
    List<MeasureRow> rows = played.pair(found);
    spec.commandLine().getOut().print(output(rows));
    played.report(found, meter, gate, spec);
    if (rows.stream().anyMatch(row -> row.error().isPresent())) {
      return Exit.BAD_INPUT;
    }
    return rows.stream().allMatch(MeasureRow::passed) ? Exit.DONE : Exit.CHECK_FAILED;
  }

  private void checkOptions() {
    if (json ? (csv || details) : (csv && details)) {
      throw new IllegalArgumentException("give only one of --json, --csv and --details");
    }
    if (channel != null && !channel.equals(ALL_CHANNELS) && !channel.matches("[+-]?\\d{1,9}")) {
      throw new IllegalArgumentException("--channel takes a number or all, not " + channel);
    }
    if (lines < 0) {
      throw new IllegalArgumentException("--lines must be 0 or more, not " + lines);
    }
    if (rate != null && rate < 1) {
      throw new IllegalArgumentException("--rate must be 1 Hz or more, not " + rate);
    }
  }

  private List<Batch.Outcome<MeasureRow>> measureAll() {
    OptionalDouble given = rate == null ? OptionalDouble.empty() : OptionalDouble.of(rate);
    try (Progress progress = new Progress(spec.commandLine().getErr(), "Measuring")) {
      return Batch.of(paths, given, Optional.ofNullable(raw)).measure(this::measure, progress::set);
    }
  }

  private void measure(Path file, AudioFile audio, Batch.Results<MeasureRow> rows)
      throws IOException {
    Consumer<MeasuredNote> sink = note -> rows.accept(row(file, audio, note));
    if (channel == null ? gate.isPresent() || played.isGiven() : channel.equals(ALL_CHANNELS)) {
      audio.measureAll(meter, sink, rows::progress);
    } else if (channel == null) {
      audio.measureUsual(meter, sink, rows::progress);
    } else {
      audio.measure(Integer.parseInt(channel), meter, sink, rows::progress);
    }
  }

  private MeasureRow row(Path file, AudioFile audio, MeasuredNote note) {
    MeasureRow.Part part =
        new MeasureRow.Part(
            audio.format(),
            audio.rate(),
            note.channel(),
            note.number(),
            note.note().fromSeconds(),
            note.note().toSeconds());
    MeasureRow row =
        MeasureRow.measured(file.toString(), part, Figures.of(note.aliasing(), lines))
            .warned(note.warnings());
    if (rate != null && rate != audio.rate()) {
      row = row.warned(List.of("--rate is only for text: the file's own rate was used"));
    }
    return gate.isEmpty() ? row : row.judged(gate.get().failures(note.note()));
  }

  private MeasureRow refuse(Path file, String message) {
    spec.commandLine().getErr().println("bleplab: " + Arguments.printable(message));
    MeasureRow row = MeasureRow.unreadable(file.toString(), message);
    return gate.isPresent() ? row.judged(List.of()) : row;
  }

  private String output(List<MeasureRow> rows) {
    if (json) {
      return Json.array(rows.stream().map(MeasureData::object).toList()) + "\n";
    }
    if (csv) {
      return Csv.text(MeasureData.lines(rows));
    }
    List<MeasureRow> measured = rows.stream().filter(row -> row.error().isEmpty()).toList();
    if (details || measured.size() <= 1) {
      return measured.stream().map(MeasureText::details).collect(Collectors.joining("\n"));
    }
    return MeasureText.table(measured);
  }
}
