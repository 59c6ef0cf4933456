package dev.bleplab.cli.probe;

import dev.bleplab.cli.common.Arguments;
import dev.bleplab.cli.common.Batch;
import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Progress;
import dev.bleplab.cli.common.Raw;
import dev.bleplab.io.AtomicFile;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.probe.internal.compare.ChangePage;
import dev.bleplab.probe.internal.compare.ChangeText;
import dev.bleplab.probe.internal.compare.Recordings;
import dev.bleplab.probe.internal.compare.RunChanges;
import dev.bleplab.probe.internal.compare.SavedRun;
import dev.bleplab.result.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code compare} command. */
@Command(
    name = "compare",
    description = "Say which notes got worse between two recordings or saved runs.",
    sortOptions = false,
    footer =
        "%nExits 1 if a note is missing, or is worse in aliasing, DC or dullness by more than the tolerance.")
public final class CompareCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "OLD",
      description = "A recording, a folder of them, or the JSON of measure, probe or report.")
  private Path before;

  @Parameters(index = "1", paramLabel = "NEW", description = "Likewise.")
  private Path after;

  @Option(names = "--tolerance", paramLabel = "DB", description = "Default: 1.")
  private double tolerance = RunChanges.USUAL_TOLERANCE_DB;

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
    PrintWriter err = spec.commandLine().getErr();
    results.check();
    List<String> unreadable = new ArrayList<>();
    SavedRun old = read(before, unreadable);
    SavedRun now = read(after, unreadable);
    unreadable.forEach(cause -> err.println("bleplab: " + Arguments.printable(cause)));
    if (!unreadable.isEmpty() && (old.notes().isEmpty() || now.notes().isEmpty())) {
      return Exit.BAD_INPUT;
    }
    RunChanges changes = RunChanges.of(old, now, tolerance);
    results.print(
        () -> Json.array(ChangeText.objects(changes)) + "\n",
        () -> ChangeText.table(changes),
        changes.passed(),
        String.join("\n", ChangeText.summary(changes)));
    results.report(
        (file, command, progress) ->
            AtomicFile.write(file, ChangePage.html(changes, command, progress)));
    if (!unreadable.isEmpty()) {
      return Exit.BAD_INPUT;
    }
    return changes.passed() ? Exit.DONE : Exit.CHECK_FAILED;
  }

  /** A pipe can be read only once, so it is copied to be looked at first. */
  private SavedRun read(Path path, List<String> unreadable) throws IOException {
    boolean standardInput = path.equals(Batch.STANDARD_INPUT);
    if (!standardInput
        && (Files.isRegularFile(path) || Files.isDirectory(path) || !Files.exists(path))) {
      return read(path.toString(), path, unreadable);
    }
    Path copy = Files.createTempFile("bleplab-pipe", "");
    try (InputStream in = standardInput ? System.in : Files.newInputStream(path);
        OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
      return read(path.toString(), copy, unreadable);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private SavedRun read(String name, Path path, List<String> unreadable) throws IOException {
    if (SavedRun.isJson(path)) {
      SavedRun saved = SavedRun.read(path);
      return new SavedRun(name, saved.notes(), saved.remarks());
    }
    OptionalDouble given = rate == null ? OptionalDouble.empty() : OptionalDouble.of(rate);
    Batch.Job<Map<String, Object>> job =
        (file, audio, found) -> Recordings.measure(file, audio, MeterOptions.defaults(), found);
    List<Map<String, Object>> objects = new ArrayList<>();
    try (Progress progress = new Progress(spec.commandLine().getErr(), "Measuring")) {
      for (Batch.Outcome<Map<String, Object>> outcome :
          Batch.of(List.of(path), given, Optional.ofNullable(raw)).measure(job, progress::set)) {
        objects.addAll(outcome.results());
        outcome.error().ifPresent(unreadable::add);
      }
    }
    return SavedRun.of(name, objects);
  }
}
