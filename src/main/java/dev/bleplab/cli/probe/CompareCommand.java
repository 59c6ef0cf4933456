package dev.bleplab.cli.probe;

import dev.bleplab.cli.common.Batch;
import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Progress;
import dev.bleplab.cli.common.Raw;
import dev.bleplab.cli.common.ResultOptions;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.io.AudioFile;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.report.Report;
import dev.bleplab.result.Junit;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultReader;
import dev.bleplab.result.Run;
import dev.bleplab.result.compare.ChangeText;
import dev.bleplab.result.compare.Changes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code compare} command. */
@Command(
    name = "compare",
    description = "Say which notes got worse between two recordings or saved runs.",
    sortOptions = false,
    footer =
        "%nExits 1 if a note is missing, is worse in aliasing, DC or dullness, or has another level or tuning.")
public final class CompareCommand extends Subcommand {

  @Parameters(
      index = "0",
      paramLabel = "OLD",
      description = "A recording, a folder of them, or the JSON of measure, probe or report.")
  private Path before;

  @Parameters(index = "1", paramLabel = "NEW", description = "Likewise.")
  private Path after;

  @Option(names = "--tolerance", paramLabel = "DB", description = "Default: 1.")
  private double tolerance = Changes.USUAL_TOLERANCE_DB;

  @Option(names = "--rate", paramLabel = "HZ", description = "The rate of text or raw samples.")
  private Double rate;

  @Option(
      names = "--raw",
      paramLabel = "TYPE",
      description = "Recordings are floats with no header: ${COMPLETION-CANDIDATES}.")
  private Raw raw;

  @Mixin private ResultOptions results;

  @Override
  public Integer call() throws IOException {

    results.check(List.of(before, after));
    List<String> unreadable = new ArrayList<>();
    Run old = Run.of(before.toString(), read(before, unreadable));
    Run now = Run.of(after.toString(), read(after, unreadable));
    unreadable.forEach(this::warn);
    if (!unreadable.isEmpty() && (old.results().isEmpty() || now.results().isEmpty())) {
      return Exit.BAD_INPUT;
    }
    Changes changes = Changes.of(old, now, tolerance);
    ChangeText text = new ChangeText(changes);
    List<Junit.Test> tests = new ArrayList<>(text.tests());
    unreadable.forEach(cause -> tests.add(Junit.of(Result.unreadable(spec.name(), cause))));
    results.print(results.json() ? text.json() : text.table(), () -> tests);
    if (results.json() && !changes.passed()) {
      results.say(text.summary());
    }
    results.write(Report.of(changes).leftOut(unreadable));
    return unreadable.isEmpty() ? Exit.of(changes.passed()) : Exit.BAD_INPUT;
  }

  /** A pipe can be read only once, so it is copied to be looked at first. */
  private List<Result> read(Path path, List<String> unreadable) throws IOException {
    boolean standardInput = path.equals(Batch.STANDARD_INPUT);
    if (!standardInput
        && (Files.isRegularFile(path) || Files.isDirectory(path) || !Files.exists(path))) {
      return readFile(path, unreadable);
    }
    Path copy = Files.createTempFile("bleplab-pipe", "");
    try (InputStream in = standardInput ? System.in : Files.newInputStream(path)) {
      FileUtils.copyToFile(in, copy.toFile());
      return readFile(copy, unreadable);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private List<Result> readFile(Path path, List<String> unreadable) throws IOException {
    if (ResultReader.isJson(path)) {
      return ResultReader.read(path);
    }

    try (Progress progress = new Progress(err(), "Measuring")) {
      return Batch.of(List.of(path), rate, raw)
          .measure(CompareCommand::measure, progress::set, unreadable);
    }
  }

  /** Every channel is measured, so that one that has fallen silent is reported as missing. */
  private static void measure(
      Path file, AudioFile audio, Consumer<Result> found, DoubleConsumer progress)
      throws IOException {
    for (int channel = 1; channel <= audio.channels(); channel++) {
      try {
        audio.measure(
            OptionalInt.of(channel),
            MeterOptions.defaults(),
            note -> found.accept(Result.of(file.toString(), audio, note, 0)),
            progress);
      } catch (UnmeasurableException noNote) {
        found.accept(Result.unreadable(file.toString(), noNote.getMessage()));
      }
    }
  }
}
