package dev.bleplab.cli.probe;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Progress;
import dev.bleplab.cli.common.ResultOptions;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.Probe;
import dev.bleplab.probe.Surprise;
import dev.bleplab.report.Report;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import dev.bleplab.result.text.RunSummary;
import dev.bleplab.result.text.Tables;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code probe} command. */
@Command(
    name = "probe",
    description = "Play a program, plug-in or method across the keyboard, or hunt its worst case.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer =
        "%nExits 1 if a case crashes, hangs, is silent or out of tune, or fails a limit, and 2 if"
            + " the subject cannot be started.")
public final class ProbeCommand extends Subcommand {
  private static final double LEAST_SURPRISE_DB = 3;

  @Mixin private ProbeOptions options;

  @Option(
      names = "--list",
      description = "List the installed plug-ins, or one's parameters and presets.")
  private boolean list;

  @Mixin private ResultOptions.OfNotes results;

  @Override
  public Integer call() throws IOException {

    if (list) {
      out().print(options.subject.list(results.json(), this::warn));
      return Exit.DONE;
    }
    results.check(List.of());
    Probe probe = options.probe();
    if (options.hasHuntOptions() && !probe.isHunt()) {
      warn("--cases and --seed do nothing without a range, LOW:HIGH, to hunt in");
    }
    Run run;
    try (Progress progress = new Progress(err(), "Probing")) {
      run = probe.run(progress::set).run();
    }
    List<Surprise> surprises = probe.isHunt() ? probe.surprises(run.results()) : List.of();
    List<Result> all =
        run.results().stream().map(result -> withSurprise(result, surprises)).toList();
    results.printNotes(all, () -> Tables.of(run));
    if (results.forPrograms() && !run.passed()) {
      results.say(RunSummary.of(run));
    }
    if (!run.passed() && options.subject.isProgramWithoutPitch()) {
      warn("the program was not told the pitch: put {freq} or {note} in an argument");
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
    return Exit.of(run.passed());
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
