package dev.bleplab.report.internal.study;

import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Notes;
import dev.bleplab.result.Result;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** A note's figures against time. */
public record NoteCurve(List<Aliasing.Point> points) {
  public static NoteCurve of(Result note) {
    return new NoteCurve(note.curve());
  }

  public DoubleSummaryStatistics pitches() {
    return points.stream()
        .mapToDouble(Aliasing.Point::f0Hz)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /** Says whether the pitch moves enough to smear the top of a spectrum over several pixels. */
  public boolean glides() {
    return pitches().getMax() > 1.01 * pitches().getMin();
  }

  /** Names the keys that it moves between. */
  public String keys() {
    return Text.keys(pitches().getMin(), pitches().getMax());
  }

  /** One sentence on how high some notes stay clean, if they cover enough pitches for one. */
  public static Optional<String> summary(List<Result> notes) {
    return Notes.summary(notes.stream().flatMap(note -> note.curve().stream()).toList());
  }
}
