package dev.bleplab.report.internal.study;

import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.List;

/**
 * An entry's figures at many pitches.
 *
 * @param notes the result at each of {@code hz}
 * @param predictedDb the ASR at each of {@code predictedHz}; NaN where there is no prediction
 * @param worstErrorDb the most that a measured ASR above {@link MethodStudy#COMPARED_DB} differs
 *     from its prediction; NaN if there is none
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Curve(
    double[] hz,
    List<Result> notes,
    double[] predictedHz,
    double[] predictedDb,
    double worstErrorDb) {
  /** The figures that count all that lies off the harmonics as aliases. */
  static final List<Figure> OFF_HARMONICS = List.of(Figure.ASR, Figure.NMR, Figure.SNR_A);

  /** A figure at each pitch, or NaN. */
  public double[] of(Figure figure) {
    return notes.stream().mapToDouble(note -> note.get(figure)).toArray();
  }

  /** The most that the aliases could be, at each pitch that was judged but has no ASR to show. */
  public double[] boundsDb() {
    return notes.stream()
        .mapToDouble(
            note ->
                note.answered() && Double.isNaN(note.get(Figure.ASR))
                    ? note.aliasUpperDb()
                    : Double.NaN)
        .toArray();
  }
}
