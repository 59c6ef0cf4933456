package dev.bleplab.report.internal.study;

import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Notes;
import dev.bleplab.result.Result;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A note's figures against time.
 *
 * @param startSeconds the time in the recording from which its points count
 */
public record NoteCurve(double startSeconds, List<Aliasing.Point> points) {
  /** A pitch that moves by more than this smears the top of a spectrum over several pixels. */
  private static final double GLIDE = 1.01;

  public static NoteCurve of(Aliasing tone) {
    return new NoteCurve(0, tone.curve());
  }

  static NoteCurve of(Result note) {
    return new NoteCurve(note.place().startSeconds(), note.curve());
  }

  /** Names the keys that it moves between. */
  public String keys() {
    return Text.keys(lowestHz(), highestHz());
  }

  /** One sentence on how high the notes stay clean, if they cover enough pitches for one. */
  public static Optional<String> summary(List<NoteCurve> curves) {
    return Notes.summary(curves.stream().flatMap(curve -> curve.points.stream()).toList());
  }

  public double lowestHz() {
    return pitches().min().orElse(Double.NaN);
  }

  public double highestHz() {
    return pitches().max().orElse(Double.NaN);
  }

  public boolean glides() {
    return highestHz() > GLIDE * lowestHz();
  }

  /** The point with the most aliasing, or with the highest ASR if none has any. */
  public Optional<Aliasing.Point> worstBefore(double seconds) {
    return points.stream()
        .filter(point -> point.seconds() < seconds)
        .max(
            Comparator.<Aliasing.Point>comparingDouble(point -> orLeast(point.aliasDb()))
                .thenComparingDouble(point -> orLeast(point.asrDb())));
  }

  public double[] seconds() {
    return each(point -> startSeconds + point.seconds());
  }

  public double[] hz() {
    return each(Aliasing.Point::f0Hz);
  }

  /** NaN where it is not known. */
  public double[] asrDb() {
    return each(point -> point.asrDb().orElse(Double.NaN));
  }

  /** NaN where no alias was found. */
  public double[] aliasDb() {
    return each(point -> point.aliasDb().orElse(Double.NaN));
  }

  public double[] asrUpperDb() {
    return each(Aliasing.Point::asrUpperDb);
  }

  private DoubleStream pitches() {
    return Arrays.stream(hz()).filter(Double::isFinite);
  }

  private double[] each(ToDoubleFunction<Aliasing.Point> figure) {
    return points.stream().mapToDouble(figure).toArray();
  }

  private static double orLeast(OptionalDouble db) {
    return db.orElse(Double.NEGATIVE_INFINITY);
  }
}
