package dev.bleplab.measure.internal.fit;

import java.util.Arrays;

/**
 * How a fit's remainder is shared out by its distance from the harmonics. Motion that the fit did
 * not follow shows as skirts on both sides of them.
 *
 * <p>The spectrum is taken over a voice's phase in place of time, so the harmonics are sharp lines
 * even when the pitch moves. It has no window but the fades, so it sees the whole excerpt.
 */
public final class Skirts {
  /** Motion puts like power on both sides. Past this many times the weaker, a line is no skirt. */
  private static final double LOPSIDED = 3;

  private final double stepHz;
  private final double[] twoSided;

  /** Takes the remainder of a fit, as seen from its first voice. */
  public Skirts(ToneFit fit) {
    Excerpt excerpt = fit.excerpt();
    double[] phase = fit.motion().phase(0);
    PitchRange range = fit.range(0);
    double cycles = range.meanHz() / excerpt.binHz();
    int period = 2 * (int) Math.ceil(0.55 * Math.max(2, cycles));
    double topHz = Math.min(excerpt.band().highHz() * range.ratio(), excerpt.rate() / 2);
    int orders = (int) Math.ceil(period * topHz / range.highHz());
    double[] values = fit.remainderInBand().clone();
    double[] gain = fit.motion().gain();
    for (int n = 0; n < values.length; n++) {
      // Quiet parts count as loud ones do, down to −30 dB.
      values[n] /= Math.sqrt(gain[n] * gain[n] + 1e-3);
    }
    double[] sums = Wavetable.correlate(phase, 0, 1.0 / period, orders, values)[0];
    double[] power = new double[orders + 2 * period];
    for (int i = 1; i <= orders; i++) {
      power[i] = sums[2 * i] * sums[2 * i] + sums[2 * i + 1] * sums[2 * i + 1];
    }
    double total = Arrays.stream(power).sum() + Double.MIN_NORMAL;
    stepHz = range.meanHz() / period;
    twoSided = new double[period / 2 + 1];
    for (int centre = period; centre - period / 2 <= orders; centre += period) {
      double below = -power[centre] / 2;
      double above = below;
      for (int j = 0; j < twoSided.length; j++) {
        below += power[centre - j];
        above += power[centre + j];
        twoSided[j] += Math.min(below + above, LOPSIDED * Math.min(below, above)) / total;
      }
    }
  }

  /** Returns the share of the remainder that is in two-sided skirts no wider than this. */
  public double upTo(double hz) {
    return twoSided[(int) Math.min(twoSided.length - 1, Math.rint(hz / stepHz))];
  }
}
