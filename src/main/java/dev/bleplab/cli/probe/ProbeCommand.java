package dev.bleplab.cli.probe;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Progress;
import dev.bleplab.cli.common.ResultOptions;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.Probe;
import dev.bleplab.probe.Surprise;
import dev.bleplab.report.Report;
import dev.bleplab.result.Junit;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultWriter;
import dev.bleplab.result.Run;
import dev.bleplab.result.text.RunSummary;
import dev.bleplab.result.text.Tables;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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
  private static final double LEAST_SURPRISE_DB = 3;

  @Spec private CommandSpec spec;
  @Mixin private ProbeOptions options;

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
      spec.commandLine().getOut().print(options.subject.list(results.json(), err));
      return Exit.DONE;
    }
    results.check(List.of());
    Probe probe = options.probe();
    if (options.cases.hasHuntOptions() && !probe.isHunt()) {
      err.println("bleplab: --cases and --seed do nothing without a range, LOW:HIGH, to hunt in");
    }
    Run run;
    try (Progress progress = new Progress(err, "Probing")) {
      run = probe.run(progress::set).run();
    }
    List<Surprise> surprises = probe.isHunt() ? probe.surprises(run.results()) : List.of();
    List<Result> all =
        run.results().stream().map(result -> withSurprise(result, surprises)).toList();
    results.print(
        results.json() ? ResultWriter.json(all) : csv ? ResultWriter.csv(all) : Tables.of(run),
        () -> all.stream().map(Junit::of).toList());
    if (results.forPrograms() && !run.passed()) {
      results.say(RunSummary.of(run));
    }
    if (!run.passed() && options.subject.isProgramWithoutPitch()) {
      err.println(
          "bleplab: the program was not told the pitch: put {freq} or {note} in an argument");
    }
    Report report = Report.of(List.of(run));
    if (probe.isHunt() || !run.isKeyboard()) {
      report = ranked(report, surprises);
      report = repeat(report, "To repeat the simple case:", "probe", run.simplestFailure());
      report = repeat(report, "To repeat the worst case:", "probe", run.worst());
    }
    Optional<Result> failed =
        run.where(result -> !result.passed() && Run.canBeWorst(result)).stream()
            .min(Run.WORST_FIRST);
    report = repeat(report, "To see why it fails:", "diagnose", failed);
    results.write(report);
    return run.passed() ? Exit.DONE : Exit.CHECK_FAILED;
  }

  private static Result withSurprise(Result result, List<Surprise> surprises) {
    return surprises.stream()
        .filter(surprise -> surprise.result().equals(result))
        .map(surprise -> result.with(Map.of("surpriseDb", Numbers.decimals(surprise.db(), 2))))
        .findFirst()
        .orElse(result);
  }

  /** Names the cases that are clearly worse than the subject's own method should be there. */
  private Report ranked(Report report, List<Surprise> surprises) {
    List<Surprise> first =
        surprises.stream().filter(surprise -> surprise.db() > LEAST_SURPRISE_DB).limit(5).toList();
    if (first.isEmpty()) {
      return report;
    }
    String line =
        first.stream()
            .map(one -> Numbers.format("%s by %.0f dB", one.result().label(), one.db()))
            .collect(Collectors.joining("; ", "Worse than its own method should be: ", "."));
    results.say(List.of(line));
    return repeat(
        report.remark(line), "To see why:", "diagnose", Optional.of(first.get(0).result()));
  }

  /** Prints the command that takes one case alone, and adds it to the page. */
  private Report repeat(Report report, String label, String name, Optional<Result> one) {
    Optional<String> command = one.map(result -> options.command(spec, name, result));
    command.ifPresent(line -> results.say(List.of(label + " " + line)));
    return command.map(line -> report.remark(label, line)).orElse(report);
  }
}
