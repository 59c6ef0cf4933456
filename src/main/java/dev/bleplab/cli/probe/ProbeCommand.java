package dev.bleplab.cli.probe;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Limits;
import dev.bleplab.cli.common.Pages;
import dev.bleplab.cli.common.PatchOptions;
import dev.bleplab.cli.common.Progress;
import dev.bleplab.cli.common.ResultOptions;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.Probe;
import dev.bleplab.report.Report;
import dev.bleplab.result.Junit;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultWriter;
import dev.bleplab.result.Run;
import dev.bleplab.result.text.RunSummary;
import dev.bleplab.result.text.Tables;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code probe} command. */
@Command(
    name = "probe",
    description = "Play a program, plug-in or method across the keyboard, or hunt its worst case.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer =
        "%nExits 1 if a case crashes, hangs, is silent or out of tune, or fails a limit, and 2 if"
            + " the subject cannot be started.")
public final class ProbeCommand implements Callable<Integer> {
  /** What a command that repeats one case leaves out. */
  private static final Set<String> NOT_REPEATED =
      Set.of(
          "--notes",
          "--sync-ratio",
          "--width",
          "--cases",
          "--seed",
          "--json",
          "--csv",
          "--junit",
          "--output");

  @Spec private CommandSpec spec;
  @Mixin private SubjectOptions subject;
  @Mixin private CaseOptions cases;
  @Mixin private Limits limits;

  @Option(
      names = "--wave",
      paramLabel = "WAVE",
      description =
          "What a method plays, or what the subject is meant to, for droop:"
              + " ${COMPLETION-CANDIDATES}.")
  private PatchOptions.Wave wave;

  @Option(
      names = "--max-cents",
      paramLabel = "C",
      description = "A note further out of tune has the wrong pitch. Default: 25.")
  private Double maxCents;

  @Option(
      names = "--transpose",
      paramLabel = "SEMITONES",
      description = "How far above its key the subject is meant to sound.")
  private Double transpose;

  @Option(
      names = "--channel",
      paramLabel = "N",
      description = "Judge only this one. Default: all that sound.")
  private Integer channel;

  @Option(names = "--from", paramLabel = "S", description = "Leave out the start of each note.")
  private Double from;

  @Option(
      names = "--timeout",
      paramLabel = "S",
      description = "The time limit of each case. Default: 10 for each second of sound.")
  private Double timeout;

  @Option(
      names = "--list",
      description = "List the installed plug-ins, or one's parameters and presets.")
  private boolean list;

  @Option(names = "--csv", description = "Print CSV, with one row for each case.")
  private boolean csv;

  @Mixin private ResultOptions results;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    if (list) {
      spec.commandLine().getOut().print(subject.list(results.json(), err));
      return Exit.DONE;
    }
    results.check(List.of());
    Probe probe = probe();
    if (cases.hasIdleHuntOptions()) {
      err.println("bleplab: --cases and --seed do nothing without a range of ratios or widths");
    }
    Run run;
    try (Progress progress = new Progress(err, "Probing")) {
      run = probe.run(progress::set).run();
    }
    List<Result> all = run.results();
    results.print(
        results.json() ? ResultWriter.json(all) : csv ? ResultWriter.csv(all) : Tables.of(run),
        () -> all.stream().map(Junit::of).toList());
    if (results.forPrograms() && !run.passed()) {
      results.say(RunSummary.of(run));
    }
    if (!run.passed() && subject.isProgramWithoutPitch()) {
      err.println(
          "bleplab: the program was not told the pitch: put {freq} or {note} in an argument");
    }
    Report report = Report.of(List.of(run));
    if (cases.isHunt()) {
      report = repeat(report, "To repeat the simple case:", run.simplestFailure());
      report = repeat(report, "To repeat the worst case:", run.worst());
    }
    results.write(report);
    return run.passed() ? Exit.DONE : Exit.CHECK_FAILED;
  }

  private Probe probe() {
    if (wave == PatchOptions.Wave.square && cases.hasWidth()) {
      throw new IllegalArgumentException("a square's width is 0.5; for another, use --wave pulse");
    }
    PatchOptions.Wave usual = cases.hasWidth() ? PatchOptions.Wave.pulse : PatchOptions.Wave.saw;
    Tone shape = Tone.of((wave == null ? usual : wave).waveform(), 440);
    Probe probe = cases.applyTo(Probe.of(subject.subject(shape)));
    probe = probe.meter(from == null ? limits.meter() : limits.meter().withFrom(from));
    probe = limits.gate().map(probe::gate).orElse(probe);
    probe = wave == null ? probe : probe.ideal(shape);
    probe = maxCents == null ? probe : probe.maxCents(maxCents);
    probe = transpose == null ? probe : probe.transpose(transpose);
    probe = channel == null ? probe : probe.channel(channel);
    return timeout == null ? probe : probe.timeout(timeout);
  }

  /** Prints the command that plays one case of a hunt alone, and adds it to the page. */
  private Report repeat(Report report, String label, Optional<Result> one) {
    Optional<String> command = one.map(result -> Pages.command(arguments(result)));
    command.ifPresent(line -> results.say(List.of(label + " " + line)));
    return command.map(line -> report.remark(label, line)).orElse(report);
  }

  private List<String> arguments(Result one) {
    List<String> words = new ArrayList<>(List.of("probe"));
    words.addAll(cases.only(one));
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
      if (!NOT_REPEATED.contains(option.longestName())) {
        option.originalStringValues().forEach(v -> words.addAll(List.of(option.longestName(), v)));
      }
    }
    if (!subject.program().isEmpty()) {
      words.add("--");
      words.addAll(subject.program());
    }
    return words;
  }
}
