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
  private final double[] within;
  private final double[] twoSided;

  /** Takes the remainder of a fit, as seen from one voice. */
  public Skirts(ToneFit fit, int voice) {
    Excerpt excerpt = fit.excerpt();
    double[] phase = fit.motion().phase(voice);
    PitchRange range = fit.range(voice);
    double cycles = range.meanHz() / excerpt.binHz();
    int period = 2 * (int) Math.ceil(0.55 * Math.max(2, cycles));
    double topHz = Math.min(excerpt.band().highHz() * range.ratio(), excerpt.rate() / 2);
    int orders = (int) Math.ceil(period * topHz / range.highHz());
    double[] values = fit.remainderInBand().clone();
    double[] emphasis = fit.emphasis();
    for (int n = 0; n < values.length; n++) {
      values[n] *= Math.sqrt(emphasis[n]);
    }
    double[] sums = Wavetable.correlate(values, phase, 0, 1.0 / period, orders);
    double[] power = new double[orders + 2 * period];
    for (int i = 1; i <= orders; i++) {
      power[i] = sums[2 * i - 2] * sums[2 * i - 2] + sums[2 * i - 1] * sums[2 * i - 1];
    }
    double total = Arrays.stream(power).sum() + Double.MIN_NORMAL;
    stepHz = range.meanHz() / period;
    within = new double[period / 2 + 1];
    twoSided = new double[period / 2 + 1];
    for (int centre = period; centre - period / 2 <= orders; centre += period) {
      double below = -power[centre] / 2;
      double above = below;
      for (int j = 0; j < within.length; j++) {
        below += power[centre - j];
        above += power[centre + j];
        within[j] += (below + above) / total;
        twoSided[j] += Math.min(below + above, LOPSIDED * Math.min(below, above)) / total;
      }
    }
  }

  /** Returns the share of the remainder that is from one distance to another from a harmonic. */
  public double between(double nearHz, double farHz) {
    return Math.max(0, within[index(farHz)] - (nearHz <= 0 ? 0 : within[index(nearHz - stepHz)]));
  }

  /** Returns the share that is in two-sided skirts no wider than this. */
  public double upTo(double hz) {
    return twoSided[index(hz)];
  }

  private int index(double hz) {
    return (int) Math.max(0, Math.min(within.length - 1, Math.rint(hz / stepHz)));
  }
}
