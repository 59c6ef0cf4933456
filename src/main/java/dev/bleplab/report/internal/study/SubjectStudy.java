package dev.bleplab.report.internal.study;

import dev.bleplab.internal.work.Lazy;
import dev.bleplab.plot.Ink;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Everything that is known about anyone's oscillator or effect, or about a saved run of it. */
public final class SubjectStudy implements Entry {
  /** An ASR further than this above the bound on aliases is mostly other things. */
  private static final double NOT_ALIASES_DB = 3;

  /** What a subject is. */
  public enum Kind {
    OSCILLATOR,
    EFFECT,
    SAVED
  }

  /** A subject that has yet to be asked for its notes. */
  public record Source(String name, Kind kind, Function<Setup, SubjectNotes> notes) {}

  /**
   * How high its notes stay inaudible.
   *
   * @param hz the last clean pitch before the first that is not; 0 if there is none
   * @param heardHz that next pitch; NaN if every note that was judged is clean
   * @param unjudged how many notes below it could not be judged
   */
  public record Limit(double hz, double heardHz, int unjudged) {}

  private final Source source;
  private final Ink ink;
  private final Lazy<SubjectNotes> notes;

  SubjectStudy(Source source, Ink ink, Setup setup) {
    this.source = source;
    this.ink = ink;
    notes = new Lazy<>(() -> source.notes().apply(setup));
  }

  @Override
  public String name() {
    return source.name();
  }

  public Kind kind() {
    return source.kind();
  }

  @Override
  public Ink ink() {
    return ink;
  }

  @Override
  public Result result() {
    return notes.get().ranked().result();
  }

  boolean otherWave() {
    return notes.get().otherWave();
  }

  @Override
  public ToneReading plain() {
    Optional<Fault.Kind> fault = result().fault();
    String cause =
        fault.isPresent()
            ? String.join("; ", result().failures())
            : kind() == Kind.SAVED
                ? "A saved run holds no samples"
                : "One take cannot show it. Several give: " + result().summary();
    ToneReading.Refusal refusal =
        new ToneReading.Refusal(
            fault.map(Fault.Kind::word).orElse(result().hidden() ? "hidden" : "no ASR"), cause);
    return notes
        .get()
        .ranked()
        .tone()
        .filter(tone -> fault.isEmpty())
        // The meter's spectrum would mislead where other takes overruled its aliases.
        .filter(tone -> Double.compare(tone.aliasDb().orElse(Double.NaN), result().aliasDb()) == 0)
        .map(ToneReading::of)
        .orElse(new ToneReading(Optional.empty(), result().place().rate(), Optional.of(refusal)));
  }

  @Override
  public Curve curve() {
    List<Result> all = notes.get().curve();
    return new Curve(
        all.stream().mapToDouble(SubjectNotes::hz).toArray(),
        all.stream().map(SubjectStudy::drawn).toList(),
        new double[0],
        new double[0],
        Double.NaN);
  }

  /** A patch's own partials and noise must not be drawn level with a method's aliases. */
  private static Result drawn(Result note) {
    Result drawn = note;
    if (!note.answered() || !(note.seen(Figure.ASR) <= note.aliasUpperDb() + NOT_ALIASES_DB)) {
      for (Figure figure : Curve.OFF_HARMONICS) {
        drawn = drawn.with(figure, Double.NaN);
      }
    }
    return drawn;
  }

  /** Empty if no note was judged. */
  public Optional<Limit> limit() {
    List<Result> all = notes.get().notes();
    List<Result> below = all.stream().takeWhile(note -> !SubjectNotes.isHeard(note)).toList();
    List<Result> clean = below.stream().filter(Result::answered).toList();
    double hz = clean.isEmpty() ? 0 : SubjectNotes.hz(clean.get(clean.size() - 1));
    double heardHz =
        below.size() < all.size() ? SubjectNotes.hz(all.get(below.size())) : Double.NaN;
    return all.stream()
        .filter(Result::answered)
        .findAny()
        .map(any -> new Limit(hz, heardHz, below.size() - clean.size()));
  }

  @Override
  public Optional<Consumer<double[]>> loop() {
    return notes.get().loop();
  }
}
