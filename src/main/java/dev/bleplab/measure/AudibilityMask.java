package dev.bleplab.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** What the scans for an audibility limit share: a saw's lines, and the search for one heard. */
final class AudibilityMask {
  /** Just under the lowest point of the threshold in quiet. */
  private static final double FAINTEST_DB_SPL = -5;

  private AudibilityMask() {}

  static double sawAmplitude(int harmonic) {
    return 2 / (Math.PI * harmonic);
  }

  /** The harmonics of a saw below Nyquist, through a gain that takes cycles per sample. */
  static List<Partial> sawHarmonics(double hz, double rate, DoubleUnaryOperator gain) {
    List<Partial> harmonics = new ArrayList<>();
    for (int k = 1; k * hz <= rate / 2; k++) {
      harmonics.add(new Partial(k, k * hz, sawAmplitude(k) * gain.applyAsDouble(k * hz / rate)));
    }
    return harmonics;
  }

  static double amplitudeOf(double levelDbSpl, double playbackDbSpl) {
    return Math.sqrt(2) * Math.pow(10, (levelDbSpl - playbackDbSpl) / 20);
  }

  /** No line weaker than this can be heard, whatever its frequency. */
  static double faintestAmplitude(double playbackDbSpl) {
    return amplitudeOf(FAINTEST_DB_SPL, playbackDbSpl);
  }

  static Optional<Partial> mostAudible(Masking masking, List<Partial> aliases) {
    return aliases.stream()
        .filter(
            alias ->
                masking.levelDbSpl(alias.amplitude()) > Masking.thresholdInQuietDbSpl(alias.hz())
                    && masking.excessDb(alias) > 0)
        .max(Comparator.comparingDouble(masking::excessDb));
  }
}
