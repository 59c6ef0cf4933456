package dev.bleplab.report.internal.study;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.measure.Partial;
import dev.bleplab.osc.Tone;
import java.util.List;

/**
 * Tells a dull copy of a wave from another wave. A filter's loss grows steadily with frequency, and
 * it adds no harmonics; another wave's errors go up and down.
 */
final class Likeness {
  /** A harmonic this far under its ideal level is missing, and is only noise below that. */
  private static final double MISSING_DB = -40;

  /** More than a pass band's ripple or a coupling capacitor would ever give back. */
  private static final double RISE_DB = 6;

  /** An ideal harmonic this weak lies near a notch, where the least change moves it far. */
  private static final double NOTCH = 0.01;

  private Likeness() {}

  /** Says whether the harmonics could be the ideal's, behind a low-pass filter. */
  static boolean couldBe(Tone ideal, Aliasing tone) {
    // Under sync, the meter may count from the slave's pitch.
    if (!ideal.isSingle() || ideal.isModulated()) {
      return true;
    }
    return AnalogSpectrum.of(ideal, tone.signal().rate())
        .map(analog -> couldBe(analog, tone.harmonics()))
        .orElse(true);
  }

  private static boolean couldBe(AnalogSpectrum analog, List<Partial> harmonics) {
    Partial first = harmonics.get(0);
    double fundamental = analog.amplitude(first.number());
    double lowestDb = 0;
    int overtones = 0;
    for (Partial line : harmonics.subList(1, harmonics.size())) {
      double expected = analog.amplitude(line.number()) / fundamental;
      double errorDb =
          20 * Math.log10(line.amplitude() / first.amplitude() / Math.max(NOTCH, expected));
      if (expected < NOTCH) {
        if (errorDb > 2 * RISE_DB) {
          return false;
        }
        continue;
      }
      if (errorDb > lowestDb + RISE_DB || (overtones++ == 0 && errorDb < MISSING_DB)) {
        return false;
      }
      lowestDb = Math.max(MISSING_DB, Math.min(lowestDb, errorDb));
    }
    return true;
  }
}
