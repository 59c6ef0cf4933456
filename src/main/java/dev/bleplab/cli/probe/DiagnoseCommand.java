package dev.bleplab.cli.probe;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.cli.common.Pages;
import dev.bleplab.diagnose.Diagnosis;
import dev.bleplab.internal.text.Text;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.PulseFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The {@code diagnose} command. */
@Command(
    name = "diagnose",
    description = "Say why an oscillator aliases, and read its pulse back.",
    sortOptions = false,
    customSynopsis =
        "bleplab diagnose [OPTIONS] FILE... | --method METHOD | PLUG-IN | -- PROGRAM ARG...",
    footer =
        "%nIt takes recordings, or any subject of 'probe'. It chooses the pitches itself, unless --notes"
            + " names a key. Of a range of settings, it takes the worst case.%n"
            + "Exits 1 if it finds a fault, or if the sound cannot be diagnosed.")
public final class DiagnoseCommand implements Callable<Integer> {
  private static final Set<String> FOR_FILES =
      Set.of("--channel", "--from", "--rate", "--export", "--json", "--output");

  /** A diagnosis reads a few seconds of one note, and looks for it in this much of a file. */
  private static final int MOST_FRAMES = 1 << 22;

  @Spec private CommandSpec spec;
  @Mixin private ProbeOptions options;

  @Option(
      names = "--export",
      paramLabel = "PULSE.csv",
      description = "Write the pulse, for --method file:PULSE.csv.")
  private Path export;

  @Option(names = "--json", description = "Print an array, with one object for each subject.")
  private boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "REPORT.html",
      description = "Also write a report.")
  private Path output;

  @Override
  public Integer call() throws IOException {
    ParseResult given = spec.commandLine().getParseResult();
    List<Path> files =
        given.originalArgs().contains("--")
            ? List.of()
            : options.subject.program().stream().map(Path::of).toList();
    checkOutputs(files);
    List<Diagnosis> all = new ArrayList<>(files.isEmpty() ? options.probe().diagnose() : List.of());
    for (OptionSpec option : files.isEmpty() ? List.<OptionSpec>of() : given.matchedOptions()) {
      if (!FOR_FILES.contains(option.longestName())) {
        throw new IllegalArgumentException(
            option.longestName() + " is not for a file; to run a program, put -- before it");
      }
    }
    for (Path file : files) {
      all.addAll(diagnose(file, given));
    }
    PrintWriter out = spec.commandLine().getOut();
    out.print(
        json
            ? Diagnosis.json(all) + "\n"
            : Text.lines(all.stream().flatMap(one -> one.toString().lines()).toList()));
    out.flush();
    PrintWriter notes = json ? spec.commandLine().getErr() : out;
    if (output != null) {
      Diagnosis.report(all).command(Pages.command(spec)).write(output);
      notes.println("Wrote " + output);
    }
    if (export != null) {
      if (all.size() > 1 || all.get(0).pulse().isEmpty()) {
        throw new IllegalArgumentException(
            "--export: "
                + (all.size() > 1
                    ? "there are several pulses; give one file and one --channel"
                    : "no pulse was recovered"));
      }
      PulseFile.write(export, all.get(0).pulse().orElseThrow());
      notes.println("Wrote " + export);
    }
    return all.stream().allMatch(one -> one.refusal().isEmpty() && one.findings().isEmpty())
        ? Exit.DONE
        : Exit.CHECK_FAILED;
  }

  private void checkOutputs(List<Path> files) throws IOException {
    if (output != null) {
      Pages.checkName(output);
    }
    if (export != null
        && (!export.toString().matches("(?is).*\\.csv") || Files.isDirectory(export))) {
      throw new IllegalArgumentException(
          "--export " + export + ": give a file name that ends in .csv");
    }
    for (Path written : Stream.of(output, export).filter(Objects::nonNull).toList()) {
      Outputs.requireNotRead(
          written, spec.commandLine().getParseResult().matchedOptionValue("--method", "naive"));
      for (Path file : files) {
        Outputs.requireDifferent(written, file);
      }
    }
  }

  /** Each channel that has a sound of its own. */
  private List<Diagnosis> diagnose(Path file, ParseResult given) throws IOException {
    Integer rate = given.matchedOptionValue("--rate", null);
    Integer only = given.matchedOptionValue("--channel", null);
    try (AudioFile audio =
        AudioFile.open(file, rate == null ? OptionalDouble.empty() : OptionalDouble.of(rate))) {
      audio
          .warnings()
          .forEach(line -> spec.commandLine().getErr().println("bleplab: " + file + ": " + line));
      long from = Math.round(given.matchedOptionValue("--from", 0.0) * audio.rate());
      if (from < 0 || from > audio.frames()) {
        throw new IllegalArgumentException(file + ": --from lies outside the recording");
      }
      int count = (int) Math.min(MOST_FRAMES, audio.frames() - from);
      List<double[]> channels = new ArrayList<>();
      for (int channel = 1; only == null && channel <= audio.channels(); channel++) {
        channels.add(audio.read(channel, from, count).samples());
      }
      List<Integer> numbers = only == null ? Diagnosis.distinct(channels) : List.of(only);
      List<Diagnosis> all = new ArrayList<>();
      for (int channel : numbers) {
        String name = file + (numbers.size() > 1 ? ", channel " + channel : "");
        all.add(
            Diagnosis.of(
                name, audio.read(channel, from, count), (int) Math.min(from, Integer.MAX_VALUE)));
      }
      return all;
    }
  }
}
