package dev.bleplab.cli.measure;

import dev.bleplab.cli.common.Arguments;
import dev.bleplab.cli.common.Batch;
import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.NoteOptions;
import dev.bleplab.cli.common.Progress;
import dev.bleplab.cli.common.Raw;
import dev.bleplab.cli.common.ResultOptions;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.result.Detail;
import dev.bleplab.result.Junit;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultWriter;
import dev.bleplab.result.Run;
import dev.bleplab.result.text.NoteText;
import dev.bleplab.result.text.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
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

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "WAV, AIFF, FLAC or text; a folder of them; or - for a pipe.")
  private List<Path> paths;

  @Mixin private NoteOptions notes;

  @Option(names = "--rate", paramLabel = "HZ", description = "The rate of text or raw samples.")
  private Double rate;

  @Option(
      names = "--raw",
      paramLabel = "TYPE",
      description = "Read mono little-endian floats with no header: ${COMPLETION-CANDIDATES}.")
  private Raw raw;

  @Mixin private MeasureOptions options;
  @Mixin private PlayedOptions played;

  @Mixin private ResultOptions results;

  @Option(names = "--csv", description = "Print CSV, with one row for each note.")
  private boolean csv;

  @Option(names = "--details", description = "Print each note in full, as a lone one is.")
  private boolean details;

  @Option(
      names = "--lines",
      paramLabel = "N",
      description = "How many of the strongest and most audible aliases to list. Default: 5.")
  private int lines = Detail.USUAL_LINES;

  private OptionalInt channel;
  private MeterOptions meter;
  private Optional<Gate> gate;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    channel = notes.channel();
    meter = notes.applyTo(options.meter());
    gate = options.gate();
    played.read(results);
    List<Run> runs = new ArrayList<>();
    List<Result> rows = new ArrayList<>();
    for (Batch.Outcome<Run> outcome : measureAll()) {
      runs.addAll(outcome.results());
      outcome.results().forEach(run -> rows.addAll(run.results()));
      outcome.error().ifPresent(cause -> rows.add(refuse(outcome.file(), cause)));
    }
    results.print(output(rows), () -> rows.stream().map(Junit::of).toList());
    played.report(runs, results, spec.commandLine().getErr());
    if (rows.stream().anyMatch(row -> row.error().isPresent())) {
      return Exit.BAD_INPUT;
    }
    return rows.stream().allMatch(Result::passed) ? Exit.DONE : Exit.CHECK_FAILED;
  }

  private void checkOptions() throws IOException {
    results.check(paths);
    if (lines < 0) {
      throw new IllegalArgumentException("--lines must be 0 or more, not " + lines);
    }
    if (rate != null && rate < 1) {
      throw new IllegalArgumentException("--rate must be 1 Hz or more, not " + rate);
    }
  }

  private List<Batch.Outcome<Run>> measureAll() {
    OptionalDouble given = rate == null ? OptionalDouble.empty() : OptionalDouble.of(rate);
    try (Progress progress = new Progress(spec.commandLine().getErr(), "Measuring")) {
      return Batch.of(paths, given, Optional.ofNullable(raw)).measure(this::measure, progress::set);
    }
  }

  private void measure(Path file, AudioFile audio, Consumer<Run> runs, DoubleConsumer progress)
      throws IOException {
    String name = file.toString();
    Function<MeasuredNote, Result> row = note -> row(file, audio, note);
    if (played.played().isPresent()) {
      played
          .played()
          .get()
          .measure(name, audio, channel, options.meter(), meter, gate, row, progress)
          .forEach(runs);
    } else {
      audio.measure(
          channel, meter, note -> runs.accept(Run.of(name, List.of(row.apply(note)))), progress);
    }
  }

  private Result row(Path file, AudioFile audio, MeasuredNote note) {
    Result row = Result.of(file.toString(), audio, note, lines);
    if (rate != null && rate != audio.rate()) {
      row = row.warned(List.of("--rate is only for text: the file's own rate was used"));
    }
    return gate.isEmpty() ? row : row.judged(gate.get().failures(note.note()));
  }

  private Result refuse(Path file, String message) {
    spec.commandLine().getErr().println("bleplab: " + Arguments.printable(message));
    Result row = Result.unreadable(file.toString(), message);
    return gate.isPresent() ? row.judged(List.of()) : row;
  }

  private String output(List<Result> rows) {
    if (results.forPrograms()) {
      return csv ? ResultWriter.csv(rows) : ResultWriter.json(rows);
    }
    List<Result> measured = rows.stream().filter(row -> row.error().isEmpty()).toList();
    if (details || measured.size() <= 1) {
      return measured.stream().map(NoteText::of).collect(Collectors.joining("\n"));
    }
    return Tables.of(measured);
  }
}
