package dev.bleplab.report.internal.study;

import dev.bleplab.plot.Ink;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One line of the ranking: a method, anyone's subject, a saved run, or a note of a recording. */
public abstract class Entry {
  /** A heuristic: half as much again as a four-point B-spline's droop, the dullest in wide use. */
  private static final double VERY_DULL_DB = -15;

  public final String name;
  public final Kind kind;

  /** The name of its recording, or else its own. */
  public final String source;

  /** Its study sets this. */
  public Ink ink;

  /** Its place from 1, or 0 if it has no figures. Its study sets this. */
  public int rank;

  /** Where an entry's notes come from. */
  public enum Kind {
    METHOD,
    OSCILLATOR,
    EFFECT,
    SAVED,
    RECORDED
  }

  /** The highest pitch up to which an entry stays inaudible, and how a table words that. */
  public record Limit(double hz, String text, String remark) {}

  Entry(String name, Kind kind, String source) {
    this.name = name;
    this.kind = kind;
    this.source = source;
  }

  /** Returns the note that it is ranked by. */
  public abstract Result result();

  /** Returns that note's measurement, unless it is a recorded note whose samples were dropped. */
  public abstract Optional<Reading> reading();

  /** Says whether it plainly plays another wave than the one that was named. */
  public boolean isOtherWave() {
    return false;
  }

  /** Returns its notes at many pitches, lowest first. */
  public List<Result> curve() {
    return List.of();
  }

  public Optional<Limit> limit() {
    return Optional.empty();
  }

  /** Returns a loop that makes the ranked note, if there is code to time. */
  Optional<Consumer<double[]>> loop() {
    return Optional.empty();
  }

  public Optional<MethodEntry> method() {
    return this instanceof MethodEntry method ? Optional.of(method) : Optional.empty();
  }

  public boolean isRecorded() {
    return kind == Kind.RECORDED;
  }

  /** Says whether it is a pulse, which our engine plays from a table whatever its usual form. */
  public boolean isPulse() {
    return method().flatMap(it -> it.method.pulse()).isPresent();
  }

  /** Returns a figure of the ranked note, or NaN if hidden aliases would make it too good. */
  public double seen(Figure figure) {
    return result().seen(figure);
  }

  boolean canBeRanked() {
    return !Double.isNaN(seen(Figure.ASR)) && (isRecorded() || result().fault().isEmpty());
  }

  /** Inaudible entries rank first, then very dull ones, then audible ones, and then the rest. */
  public int tier() {
    return !canBeRanked() ? 3 : result().audible() ? 2 : seen(Figure.DROOP) < VERY_DULL_DB ? 1 : 0;
  }

  /** Returns what it is ranked by in its tier: how audible its aliases are, or else how strong. */
  public double scoreDb() {
    return result().audible() ? -result().marginDb() : result().aliasOrBoundDb();
  }

  /** Returns the pitch that was asked of a note, or else the one that was heard. */
  public static double hz(Result note) {
    return note.asked().map(Asked::hz).orElse(note.hz());
  }
}
