package dev.bleplab.result;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.measure.Partial;
import java.util.List;
import java.util.Optional;

/**
 * Tells a dull copy of the named wave from another wave. Any way of removing aliases dulls a higher
 * harmonic at least as much as a lower one. A slave at the wrong pitch, or a wrong width, moves the
 * spectrum's peaks and notches, so that some higher harmonic stands out.
 */
public final class WaveShape {
  /** A heuristic: the ripple of a passband is far less than this. */
  private static final double MOST_RISE_DB = 6;

  /** Each harmonic may be off by this share of the strongest, as a notch has no exact depth. */
  private static final double SLACK = 0.01;

  /** A filter against DC weakens what lies below this. */
  private static final double LOWEST_HZ = 100;

  private WaveShape() {}

  /** Says why a tone cannot be the ideal wave behind a low-pass filter, if it cannot. */
  public static Optional<String> mismatch(Aliasing tone, AnalogSpectrum ideal) {
    List<Partial> harmonics = tone.harmonics();
    double slack = SLACK * harmonics.stream().mapToDouble(Partial::amplitude).max().orElse(0);
    double idealSlack =
        SLACK * harmonics.stream().mapToDouble(k -> ideal.amplitude(k.number())).max().orElse(0);
    double leastGain = Double.POSITIVE_INFINITY;
    int weakest = 0;
    double worstDb = MOST_RISE_DB;
    Optional<String> worst = Optional.empty();
    for (Partial harmonic : harmonics) {
      double expected = ideal.amplitude(harmonic.number());
      double riseDb =
          20 * Math.log10((harmonic.amplitude() - slack) / (expected + idealSlack) / leastGain);
      if (riseDb > worstDb) {
        worstDb = riseDb;
        worst =
            Optional.of(
                format(
                    "not the wave that was asked for: harmonic %d is at least %.0f dB too strong beside harmonic %d",
                    harmonic.number(), Math.floor(riseDb), weakest));
      }
      double gain = (harmonic.amplitude() + slack) / Math.max(0, expected - idealSlack);
      if (gain < leastGain && harmonic.hz() > LOWEST_HZ) {
        leastGain = gain;
        weakest = harmonic.number();
      }
    }
    return worst;
  }
}
