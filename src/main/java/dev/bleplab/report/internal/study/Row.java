package dev.bleplab.report.internal.study;

import dev.bleplab.plot.Ink;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.Comparator;
import java.util.Optional;

/**
 * One line of the ranking: a method, or a note of a recording.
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
    Optional<MethodStudy> study,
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

  static Row of(MethodStudy study) {
    return new Row(
        0,
        study.name(),
        study.name(),
        study.ink(),
        study.result(),
        Optional.of(study),
        false,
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
        isRanked() ? place : 0, name, source, ink, result, study, otherWave, hasSpectrum);
  }

  public boolean isRanked() {
    return !Double.isNaN(result.seen(Figure.ASR));
  }

  public boolean isRecorded() {
    return study.isEmpty();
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
