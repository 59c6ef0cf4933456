package dev.bleplab.cli.report;

import dev.bleplab.cli.common.Arguments;
import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.cli.common.Pages;
import dev.bleplab.cli.common.PatchOptions;
import dev.bleplab.cli.common.Progress;
import dev.bleplab.cli.measure.MeasureOptions;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Tone;
import dev.bleplab.report.Comparison;
import dev.bleplab.report.Recording;
import dev.bleplab.report.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code report} command. */
@Command(
    name = "report",
    description = "Compare methods, pulse files and recordings in one HTML page.",
    footer = "%nA bad file is named and left out; the rest are reported, and the exit code is 2.")
public final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private ReportFiles files;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "Once for each; see 'bleplab pulse list'. Default, with no FILE: the usual ones.")
  private List<String> methods = List.of();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Default: reports/report.html, numbered if that exists.")
  private Path output;

  @Option(names = "--freq", paramLabel = "HZ", description = "The methods' pitch. Default: 1237.")
  private Double frequencyHz;

  @Option(
      names = "--sync-ratio",
      paramLabel = "R",
      description = "The ratio of the methods' hard sync. Default: 2.37.")
  private Double syncRatio;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The rate of the methods (default: 48000), and of samples in text.")
  private Double rate;

  @Option(
      names = "--wave",
      paramLabel = "WAVE",
      description =
          "What the methods play (default: saw), and the ideal wave for the recordings' droop:"
              + " ${COMPLETION-CANDIDATES}.")
  private PatchOptions.Wave wave;

  @Option(
      names = "--width",
      paramLabel = "W",
      description = "A pulse's width or a triangle's skew. Default: 0.5.")
  private Double width;

  @Option(names = "--json", description = "Also print the figures, as an array of objects.")
  private boolean json;

  @Option(names = "--csv", description = "Also print the table, as CSV.")
  private boolean csv;

  private final List<String> leftOut = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    if (json && csv) {
      throw new IllegalArgumentException("give only one of --json and --csv");
    }
    Path page = output == null ? unusedName() : output;
    files.requireSafeToWrite(page);
    for (String method : methods) {
      Outputs.requireNotRead(page, method);
    }
    Comparison comparison = methods();
    boolean anyMethod = leftOut.size() < chosenMethods().size();
    List<Recording> recordings;
    try (Progress progress = new Progress(spec.commandLine().getErr(), "Reading")) {
      recordings = files.measure(rate, wave == null ? null : tone(), leftOut, progress::set);
    }
    PrintWriter err = spec.commandLine().getErr();
    leftOut.forEach(cause -> err.println("bleplab: " + Arguments.printable(cause)));
    if (recordings.isEmpty() && !anyMethod) {
      return Exit.BAD_INPUT;
    }
    comparison = comparison.and(recordings.toArray(Recording[]::new));
    try (Progress progress = new Progress(err, "Report")) {
      Report.of(comparison)
          .command(Pages.command(spec))
          .leftOut(leftOut)
          .write(page, progress::set);
    }
    PrintWriter out = spec.commandLine().getOut();
    out.print(json ? comparison.json() : csv ? comparison.csv() : "");
    (json || csv ? err : out).println("Wrote " + page);
    return leftOut.isEmpty() ? Exit.DONE : Exit.BAD_INPUT;
  }

  private List<String> chosenMethods() {
    return methods.isEmpty() && files.isEmpty()
        ? Comparison.USUAL_METHODS
        : methods.stream().distinct().toList();
  }

  private Comparison methods() {
    Comparison comparison = Comparison.of();
    if (chosenMethods().isEmpty()) {
      if (frequencyHz != null || syncRatio != null) {
        throw new IllegalArgumentException("--freq and --sync-ratio are for methods: add --method");
      }
      if (width != null && wave == null) {
        throw new IllegalArgumentException("--width needs --wave pulse or triangle");
      }
      return comparison;
    }
    comparison = comparison.tone(tone());
    comparison = rate == null ? comparison : comparison.rate(rate);
    comparison = syncRatio == null ? comparison : comparison.syncRatio(syncRatio);
    double topHz = Math.min(20_000, rate == null ? Double.MAX_VALUE : rate / 2);
    if (frequencyHz != null && !(frequencyHz >= 20 && frequencyHz < topHz)) {
      throw new IllegalArgumentException(
          "--freq must be from 20 Hz to below " + (int) topHz + " Hz, not " + frequencyHz);
    }
    for (String name : chosenMethods()) {
      try {
        comparison = comparison.and(Methods.parse(name));
      } catch (IllegalArgumentException e) {
        // A slip in a method's name is mended in a moment; a file may not be.
        if (Methods.file(name).isEmpty()) {
          throw e;
        }
        leftOut.add(e.getMessage());
      }
    }
    return comparison;
  }

  private Tone tone() {
    PatchOptions.Wave shape = wave == null ? PatchOptions.Wave.saw : wave;
    return MeasureOptions.shape(shape, width).frequencyHz(frequencyHz == null ? 1237 : frequencyHz);
  }

  private static Path unusedName() {
    Path page = Path.of("reports", "report.html");
    for (int number = 2; Files.exists(page); number++) {
      page = page.resolveSibling("report-" + number + ".html");
    }
    return page;
  }
}
