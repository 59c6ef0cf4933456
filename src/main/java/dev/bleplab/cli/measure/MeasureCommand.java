package dev.bleplab.cli.measure;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.cli.common.Batch;
import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Limits;
import dev.bleplab.cli.common.NoteOptions;
import dev.bleplab.cli.common.PatchOptions;
import dev.bleplab.cli.common.Progress;
import dev.bleplab.cli.common.Raw;
import dev.bleplab.cli.common.ResultOptions;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.internal.text.Text;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.bounce.Played;
import dev.bleplab.report.Report;
import dev.bleplab.result.Detail;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import dev.bleplab.result.text.NoteText;
import dev.bleplab.result.text.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code measure} command. */
@Command(
    name = "measure",
    description = "Measure the aliasing of each note in recordings.",
    footer =
        "%nWith a limit, exits 1 if any part of any channel fails it or cannot be judged.%nExits 2 on a bad file.")
public final class MeasureCommand extends Subcommand {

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

  @Option(
      names = "--wave",
      paramLabel = "WAVE",
      description = "Show droop and THD against this ideal wave: ${COMPLETION-CANDIDATES}.")
  private PatchOptions.Wave wave;

  @Option(
      names = "--width",
      paramLabel = "W",
      description = "The ideal pulse's width or triangle's skew. Default: 0.5.")
  private Double width;

  @Option(
      names = "--sync-ratio",
      paramLabel = "R",
      description = "The ideal wave's hard sync ratio.")
  private Double syncRatio;

  @Mixin private Limits limits;

  @Option(
      names = "--played",
      paramLabel = "FILE.mid",
      description =
          "What was played: fail the notes that are missing or mistuned, and allow -o. See 'stimulus'.")
  private Path midi;

  @Option(
      names = "--max-cents",
      paramLabel = "C",
      description = "With --played: how far out of tune a note may be. Default: 25.")
  private double maxCents = Played.USUAL_MAX_CENTS;

  @Mixin private ResultOptions.OfNotes results;

  @Option(names = "--details", description = "Print each note in full, as a lone one is.")
  private boolean details;

  @Option(
      names = "--lines",
      paramLabel = "N",
      description = "How many of the strongest and most audible aliases to list. Default: 5.")
  private int lines = Detail.USUAL_LINES;

  @Override
  public Integer call() throws IOException {
    results.check(paths);
    refuseIf(lines < 0, "--lines must be 0 or more, not " + lines);
    refuseOptionsIf(midi == null, "needs --played", "--max-cents");
    refuseOptionsIf(midi == null, "needs --played; 'report' makes a page of any recording", "-o");
    Batch.Job<Run> job = job();
    List<Batch.Outcome<Run>> outcomes;
    try (Progress progress = new Progress(err(), "Measuring")) {
      outcomes = Batch.of(paths, rate, raw).measure(job, progress::set);
    }
    List<Result> rows = new ArrayList<>();
    for (Batch.Outcome<Run> outcome : outcomes) {
      outcome.results().forEach(run -> rows.addAll(run.results()));
      outcome.error().ifPresent(cause -> rows.add(unreadable(outcome.file(), cause)));
    }
    List<Result> measured = rows.stream().filter(row -> row.error().isEmpty()).toList();
    results.printNotes(rows, () -> text(measured));
    if (midi != null) {
      report(outcomes.stream().flatMap(it -> it.results().stream()).map(Played::byKey).toList());
    }
    return measured.size() < rows.size()
        ? Exit.BAD_INPUT
        : Exit.of(rows.stream().allMatch(Result::passed));
  }

  /** Checks the options and reads the MIDI file, so that a mistake shows before any measuring. */
  private Batch.Job<Run> job() throws IOException {
    OptionalInt channel = notes.channel();
    MeterOptions whole = meter();
    MeterOptions meter = notes.applyTo(whole);
    Optional<Gate> gate = limits.gate();
    Played played = midi == null ? null : Played.read(midi, maxCents);
    return (file, audio, runs, progress) -> {
      String name = file.toString();
      Function<MeasuredNote, Result> row = note -> row(name, audio, note);
      if (played == null) {
        audio.measure(
            channel, meter, note -> runs.accept(Run.of(name, List.of(row.apply(note)))), progress);
      } else {
        played.measure(name, audio, channel, whole, meter, gate, row, progress).forEach(runs);
      }
    };
  }

  private MeterOptions meter() {
    refuseOptionsIf(
        wave == null, "describes the ideal wave: name it with --wave", "--width", "--sync-ratio");
    limits.checkDroop(wave != null);
    if (wave == null) {
      return limits.meter();
    }
    Tone ideal = wave.ideal(width);
    return limits.meter().withIdeal(syncRatio == null ? ideal : ideal.syncRatio(syncRatio));
  }

  private Result row(String file, AudioFile audio, MeasuredNote note) {
    Result row = Result.of(file, audio, note, lines);
    if (rate != null && rate != audio.rate()) {
      row = row.warned(List.of("--rate is only for text: the file's own rate was used"));
    }
    return limits.gate().map(gate -> gate.failures(note.note())).map(row::judged).orElse(row);
  }

  private Result unreadable(Path file, String cause) {
    warn(cause);
    Result row = Result.unreadable(file.toString(), cause);
    return limits.gate().isPresent() ? row.judged(List.of()) : row;
  }

  private String text(List<Result> measured) {
    return details || measured.size() <= 1
        ? measured.stream().map(NoteText::of).collect(Collectors.joining("\n"))
        : Tables.of(measured);
  }

  /** Sums up each bounce that has a fault, and writes any report. */
  private void report(List<Run> bounces) throws IOException {
    bounces.stream()
        .filter(run -> !run.where(note -> note.fault().isPresent()).isEmpty())
        .forEach(run -> err().println(Text.printable(Played.summary(run))));
    if (!bounces.isEmpty()) {
      results.write(Report.of(bounces));
    }
  }
}
