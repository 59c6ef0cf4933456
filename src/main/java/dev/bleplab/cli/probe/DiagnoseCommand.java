package dev.bleplab.cli.probe;

import dev.bleplab.cli.common.Arguments;
import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.cli.common.Pages;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.diagnose.Diagnosis;
import dev.bleplab.internal.text.Text;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.PulseFile;
import dev.bleplab.probe.Probe;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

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
public final class DiagnoseCommand extends Subcommand {
  private static final Set<String> FOR_FILES =
      Set.of("--channel", "--from", "--rate", "--export", "--json", "--output");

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
    for (OptionSpec option : given.matchedOptions()) {
      Arguments.refuseIf(
          !files.isEmpty() && !FOR_FILES.contains(option.longestName()),
          option.longestName() + " is not for a file; to run a program, put -- before it");
    }
    List<Diagnosis> all = new ArrayList<>(files.isEmpty() ? options.probe().diagnose() : List.of());
    for (Path file : files) {
      all.addAll(diagnose(file, given));
    }
    List<String> lines =
        all.stream().flatMap(one -> json ? Stream.empty() : one.toString().lines()).toList();
    out().print(json ? Diagnosis.json(all) + "\n" : Text.lines(lines));
    out().flush();
    PrintWriter notes = json ? err() : out();
    if (output != null) {
      Diagnosis.report(all).command(Pages.command(spec)).write(output);
      notes.println("Wrote " + output);
    }
    if (export != null) {
      Arguments.refuseIf(
          all.size() > 1, "--export: there are several pulses; give one file and one --channel");
      Arguments.refuseIf(all.get(0).pulse().isEmpty(), "--export: no pulse was recovered");
      PulseFile.write(export, all.get(0).pulse().orElseThrow());
      notes.println("Wrote " + export);
    }
    return Exit.of(
        all.stream().allMatch(one -> one.refusal().isEmpty() && one.findings().isEmpty()));
  }

  private void checkOutputs(List<Path> files) throws IOException {
    if (output != null) {
      Pages.checkName(output);
    }
    Arguments.refuseIf(
        export != null
            && (!export.toString().matches("(?is).*\\.csv") || Files.isDirectory(export)),
        "--export " + export + ": give a file name that ends in .csv");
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
      audio.warnings().forEach(line -> warn(file + ": " + line));
      long from = Math.round(given.matchedOptionValue("--from", 0.0) * audio.rate());
      Arguments.refuseIf(
          from < 0 || from > audio.frames(), file + ": --from lies outside the recording");
      int count = (int) Math.min(Probe.MOST_FRAMES, audio.frames() - from);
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
