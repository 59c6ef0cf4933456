package dev.bleplab.report.internal.study;

import dev.bleplab.plot.Ink;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.Comparator;
import java.util.Optional;

/**
 * One line of the ranking: a method, a subject, or a note of a recording.
 *
 * @param rank its place, from 1; 0 if it has no figures
 * @param source the method's or the recording's name
 * @param otherWave whether a recorded note is plainly not the wave that it was said to be
 * @param hasSpectrum whether the report shows its spectrum
 */
public record Row(
    int rank,
    String name,
    String source,
    Ink ink,
    Result result,
    Optional<Entry> entry,
    boolean otherWave,
    boolean hasSpectrum) {
  /** A heuristic: half as much again as a four-point B-spline's droop, the dullest in wide use. */
  private static final double VERY_DULL_DB = -15;

  static final Comparator<Row> CLEANEST_FIRST =
      Comparator.comparing(Row::tier).thenComparingDouble(Row::scoreDb);

  /** Rows are ranked within these groups, as dulling a tone would otherwise win. */
  public enum Tier {
    INAUDIBLE,
    VERY_DULL,
    AUDIBLE,
    UNRANKED
  }

  static Row of(Entry entry) {
    return new Row(
        0,
        entry.name(),
        entry.name(),
        entry.ink(),
        entry.result(),
        Optional.of(entry),
        entry instanceof SubjectStudy subject && subject.otherWave(),
        true);
  }

  static Row of(FileStudy file, Ink ink, Result note) {
    int number = note.place().note();
    return new Row(
        0,
        file.nameOf(number),
        file.name(),
        ink,
        note,
        Optional.empty(),
        file.otherWaves().contains(number),
        file.shows(number));
  }

  Row ranked(int place) {
    return new Row(
        isRanked() ? place : 0, name, source, ink, result, entry, otherWave, hasSpectrum);
  }

  public boolean isRanked() {
    return !Double.isNaN(result.seen(Figure.ASR)) && (isRecorded() || result.fault().isEmpty());
  }

  public boolean isRecorded() {
    return entry.isEmpty();
  }

  public Optional<MethodStudy> study() {
    return entry.filter(MethodStudy.class::isInstance).map(MethodStudy.class::cast);
  }

  public Optional<SubjectStudy> subject() {
    return entry.filter(SubjectStudy.class::isInstance).map(SubjectStudy.class::cast);
  }

  public boolean is(SubjectStudy.Kind kind) {
    return subject().filter(it -> it.kind() == kind).isPresent();
  }

  /** Says whether it is a pulse, which our engine plays from a table whatever its usual form. */
  public boolean isTabled() {
    return study().flatMap(it -> it.method().pulse()).isPresent();
  }

  public Tier tier() {
    if (!isRanked()) {
      return Tier.UNRANKED;
    }
    return result.audible()
        ? Tier.AUDIBLE
        : seen(Figure.DROOP) < VERY_DULL_DB ? Tier.VERY_DULL : Tier.INAUDIBLE;
  }

  /** What it is ranked by within its tier: how audible its aliases are, or else how strong. */
  public double scoreDb() {
    return result.audible() ? -result.marginDb() : result.aliasOrBoundDb();
  }

  /** A figure, or NaN if it has none or hidden aliases would make it too good. */
  public double seen(Figure figure) {
    return result.seen(figure);
  }

  public NoteCurve curve() {
    return NoteCurve.of(result);
  }
}
