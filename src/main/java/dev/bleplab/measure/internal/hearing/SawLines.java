package dev.bleplab.measure.internal.hearing;

import dev.bleplab.measure.internal.spectrum.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** What the scans for an audibility limit share: a saw's lines, and the search for one heard. */
public final class SawLines {
  /** Just under the lowest point of the threshold in quiet. */
  private static final double FAINTEST_DB_SPL = -5;

  private SawLines() {}

  static Line line(int number, double hz, double amplitude) {
    return new Line(number, hz, amplitude * amplitude / 2);
  }

  public static double amplitude(int harmonic) {
    return 2 / (Math.PI * harmonic);
  }

  /** The harmonics of a saw below Nyquist, through a gain that takes cycles per sample. */
  public static List<Line> harmonics(double hz, double rate, DoubleUnaryOperator gain) {
    List<Line> harmonics = new ArrayList<>();
    for (int k = 1; k * hz <= rate / 2; k++) {
      harmonics.add(line(k, k * hz, amplitude(k) * gain.applyAsDouble(k * hz / rate)));
    }
    return harmonics;
  }

  public static double amplitudeOf(double levelDbSpl, double playbackDbSpl) {
    return Math.sqrt(2) * Math.pow(10, (levelDbSpl - playbackDbSpl) / 20);
  }

  /** No line weaker than this can be heard, whatever its frequency. */
  static double faintestAmplitude(double playbackDbSpl) {
    return amplitudeOf(FAINTEST_DB_SPL, playbackDbSpl);
  }

  /** Says whether a line would be heard if it sounded alone. */
  static boolean heardInQuiet(Line line, double playbackDbSpl) {
    return playbackDbSpl + 10 * Math.log10(line.power()) > Mask.thresholdInQuietDbSpl(line.hz());
  }

  /** Returns the alias that stands furthest above the harmonics' mask, if any is above it. */
  static Optional<Line> mostAudible(
      List<Line> harmonics, List<Line> aliases, double playbackDbSpl) {
    Mask mask = new Mask(harmonics, playbackDbSpl);
    ToDoubleFunction<Line> excessDb =
        alias -> mask.levelDbSpl(alias.power()) - mask.dbSpl(alias.hz());
    return aliases.stream()
        .filter(alias -> excessDb.applyAsDouble(alias) > 0)
        .max(Comparator.comparingDouble(excessDb));
  }
}
