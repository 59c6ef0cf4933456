package dev.bleplab.measure;

import java.util.function.IntToDoubleFunction;

/**
 * The harmonic whose level is furthest from its level in the analog waveform. Read it beside ASR,
 * which a dull tone improves.
 *
 * @param worstDb its level over the analog level: negative when dull, positive when boosted
 * @param worstHz its frequency
 */
public record Droop(double worstDb, double worstHz) {
  /** Weaker harmonics lie in the waveform's own notches, where a ratio means nothing. */
  private static final double WEAKEST = 1e-4;

  /** What a missing harmonic reads as. */
  private static final double SMALLEST_RATIO = 1e-15;

  /** Compares harmonics {@code first..last} of {@code ideal}, given their measured amplitudes. */
  static Droop of(AnalogSpectrum ideal, int first, int last, IntToDoubleFunction measured) {
    double[] expected = new double[Math.max(0, last + 1)];
    double strongest = 0;
    for (int k = first; k <= last; k++) {
      expected[k] = ideal.amplitude(k);
      strongest = Math.max(strongest, expected[k]);
    }
    var worst = new Droop(0, first * ideal.f0Hz());
    for (int k = first; k <= last; k++) {
      if (expected[k] > WEAKEST * strongest) {
        double db =
            20 * Math.log10(Math.max(SMALLEST_RATIO, measured.applyAsDouble(k) / expected[k]));
        worst = Math.abs(db) > Math.abs(worst.worstDb) ? new Droop(db, k * ideal.f0Hz()) : worst;
      }
    }
    return worst;
  }
}
