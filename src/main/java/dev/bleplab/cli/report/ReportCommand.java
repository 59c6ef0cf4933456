package dev.bleplab.cli.report;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.JavaCode;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.cli.common.Pages;
import dev.bleplab.cli.common.PatchOptions;
import dev.bleplab.cli.common.Progress;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.cli.common.WavetableOptions;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Tone;
import dev.bleplab.report.Comparison;
import dev.bleplab.report.Recording;
import dev.bleplab.report.Report;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Playable;
import dev.bleplab.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code report} command. */
@Command(
    name = "report",
    description = "Compare methods, your own code, saved runs and recordings in one HTML page.",
    footer = "%nA bad file is named and left out; the rest are reported, and the exit code is 2.")
public final class ReportCommand extends Subcommand {
  private static final double USUAL_HZ = 1237;
  private static final List<String> WAVETABLE_METHODS =
      List.of("optimal", "minphase", "mipmap", "oversample:4", "naive");

  @Mixin private ReportFiles files;

  @Mixin private JavaCode code;
  @Mixin private WavetableOptions wavetable = new WavetableOptions();

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "Once for each; see 'bleplab pulse list'. Waveshapers are hardclip and tanh, plain or with"
              + " :adaa1, :adaa2, :x2, :x4, :x8 or :all. Default, with nothing else: the usual ones.")
  private List<String> methods = List.of();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Default: reports/report.html, numbered if that exists.")
  private Path output;

  @Option(
      names = "--figures",
      paramLabel = "FOLDER",
      description = "Also write each figure as SVG, PDF and CSV, and each table as LaTeX.")
  private Path figures;

  @Option(
      names = "--level",
      paramLabel = "DB",
      description = "The peak of the sine that effects are fed, in dBFS. Default: 12.")
  private double levelDb = Playable.USUAL_LEVEL_DB;

  @Option(
      names = "--freq",
      paramLabel = "HZ",
      description =
          "The methods' pitch. Default: 1237, or the first saved run's note nearest to that.")
  private Double frequencyHz;

  @Option(
      names = "--sync-ratio",
      paramLabel = "R",
      description = "The ratio of the methods' hard sync. Default: 2.37.")
  private Double syncRatio;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description =
          "The rate of the methods (default: the first saved run's, or 48000), and of samples in text.")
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
    refuseIf(json && csv, "give only one of --json and --csv");
    Path page = output == null ? unusedName() : output;
    files.requireSafeToWrite(page);
    wavetable.read(page, wave != null || width != null);
    Comparison comparison = algorithms(page);
    List<Recording> recordings;
    try (Progress progress = new Progress(err(), "Reading")) {
      recordings =
          files.measure(
              rate, wave == null && !wavetable.isGiven() ? null : tone(), leftOut, progress::set);
    }

    leftOut.forEach(this::warn);
    if (recordings.isEmpty() && comparison.isEmpty()) {
      return Exit.BAD_INPUT;
    }
    comparison = comparison.and(recordings.toArray(Recording[]::new));
    write(Report.of(comparison).command(Pages.command(spec)).leftOut(leftOut), page);
    out().print(json ? comparison.json() : csv ? comparison.csv() : "");
    (json || csv ? err() : out())
        .println("Wrote " + page + (figures == null ? "" : ", and its figures in " + figures));
    return leftOut.isEmpty() ? Exit.DONE : Exit.BAD_INPUT;
  }

  private void write(Report report, Path page) throws IOException {
    try (Progress progress = new Progress(err(), "Report")) {
      if (figures == null) {
        report.write(page, progress::set);
      } else {
        report.write(page, figures, progress::set);
      }
    }
  }

  /** The methods, the user's code and the saved runs: all but the recordings. */
  private Comparison algorithms(Path page) throws IOException {
    Map<String, List<Result>> runs = files.runs(leftOut);
    Comparison comparison = empty(runs.values().stream().findFirst().orElse(List.of()));
    for (String name : chosenMethods()) {
      Outputs.requireNotRead(page, name);
      try {
        comparison = comparison.and(name);
      } catch (IllegalArgumentException e) {
        // A file that cannot be read is left out, but a mistyped method ends the command.
        if (Methods.file(name).isEmpty()) {
          throw e;
        }
        leftOut.add(e.getMessage());
      }
    }
    for (Path source : code.files()) {
      Outputs.requireDifferent(page, source);
    }
    for (Playable subject : code.load()) {
      comparison = comparison.and(subject);
    }
    for (String name : runs.keySet()) {
      try {
        comparison = comparison.and(name, runs.get(name));
      } catch (IllegalArgumentException e) {
        leftOut.add(e.getMessage());
      }
    }
    return comparison;
  }

  private List<String> chosenMethods() {
    return methods.isEmpty() && files.isEmpty() && code.files().isEmpty()
        ? (wavetable.isGiven() ? WAVETABLE_METHODS : Comparison.USUAL_METHODS)
        : methods.stream().distinct().toList();
  }

  /**
   * The methods play as a saved run did, unless told otherwise, so that the two can be compared.
   */
  private Comparison empty(List<Result> run) {
    if (chosenMethods().isEmpty() && code.files().isEmpty() && run.isEmpty()) {
      refuseIf(
          frequencyHz != null || syncRatio != null,
          "--freq and --sync-ratio are for methods: add --method");
      refuseIf(width != null && wave == null, "--width needs --wave pulse or triangle");
      return Comparison.of();
    }
    Optional<Result> model = model(run);
    double savedHz = model.flatMap(Result::asked).map(Asked::hz).orElse(USUAL_HZ);
    double hz = Objects.requireNonNullElse(frequencyHz, Math.rint(100 * savedHz) / 100);
    double playedRate =
        Objects.requireNonNullElse(rate, model.map(note -> note.place().rate()).orElse(48_000.0));
    Comparison comparison =
        Comparison.of().tone(tone().frequencyHz(hz)).rate(playedRate).level(levelDb);
    double topHz = Math.min(20_000, playedRate / 2);
    refuseIf(
        frequencyHz != null && !(hz >= 20 && hz < topHz),
        "--freq must be from 20 Hz to below " + (int) topHz + " Hz, not " + frequencyHz);
    return syncRatio == null ? comparison : comparison.syncRatio(syncRatio);
  }

  /** Of a run's notes that have figures, the nearest to the usual pitch. */
  private static Optional<Result> model(List<Result> run) {
    return run.stream()
        .filter(note -> note.answered() && !Double.isNaN(note.seen(Figure.ASR)))
        .filter(note -> note.asked().isPresent())
        .filter(note -> note.place().rate() >= 8000 && note.place().rate() <= 384_000)
        .min(Comparator.comparingDouble(note -> Math.abs(Math.log(note.hz() / USUAL_HZ))));
  }

  private Tone tone() {
    PatchOptions.Wave shape = wave == null ? PatchOptions.Wave.saw : wave;
    return (wavetable.isGiven() ? wavetable.tone(USUAL_HZ) : shape.ideal(width))
        .frequencyHz(frequencyHz == null ? USUAL_HZ : frequencyHz);
  }

  private static Path unusedName() {
    Path page = Path.of("reports", "report.html");
    for (int number = 2; Files.exists(page); number++) {
      page = page.resolveSibling("report-" + number + ".html");
    }
    return page;
  }
}
