package dev.bleplab.measure.internal.fit;

import dev.bleplab.internal.fft.Plans;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.Arrays;

/**
 * Finds an oscillator's own phase once its timbre has been fitted. A moving filter delays the low
 * harmonics, and PWM shifts them, so the phase that suits them best is not the one that the aliases
 * follow. The top harmonics come from the wave's edges alone, so this follows one edge by them.
 */
public final class EdgeTrack {
  private EdgeTrack() {}

  /** Returns the phase of a fit's sharpest edge, at each sample. */
  public static double[] of(ToneFit fit) {
    Excerpt excerpt = fit.excerpt();
    Spline timbre = fit.model.timbre;
    int count = 8 * timbre.size();
    Points phases = new Points(new double[count], new double[count], new double[count]);
    double span = excerpt.length() - excerpt.ramp();
    Arrays.setAll(phases.times(), i -> excerpt.ramp() / 2.0 + span * i / (count - 1));
    Arrays.fill(phases.weights(), 1);
    double[] edges = new double[count];
    edges[count / 2] = climb(envelope(fit, phases.times()[count / 2]), Double.NaN);
    for (int i = count / 2 + 1; i < count; i++) {
      edges[i] = climb(envelope(fit, phases.times()[i]), edges[i - 1]);
    }
    for (int i = count / 2 - 1; i >= 0; i--) {
      edges[i] = climb(envelope(fit, phases.times()[i]), edges[i + 1]);
    }
    Motion motion = fit.motion();
    Arrays.setAll(
        phases.values(), i -> Taper.valueAt(motion.phase(0), phases.times()[i]) - edges[i]);
    // An edge is wanted to a fiftieth of a sample, and no freedom is spent on more.
    double floor = count * Math.pow(fit.range(0).meanHz() / excerpt.rate() / 50, 2);
    Spline spline =
        phases.simplest(excerpt.length(), 2, fit.blindHz() / excerpt.rate(), timbre.corners, floor);
    return phases.smoothed(spline);
  }

  /** The power of the top harmonics at each point of the cycle, at one time. */
  private static double[] envelope(ToneFit fit, double time) {
    double[] pairs = fit.model.timbre.rowAt(fit.unknowns[0], time);
    double top = fit.excerpt().band().highHz() / fit.pitchHz(0, (int) time, (int) time + 1);
    int size = Plans.sizeFor(4 * pairs.length);
    double[] cycle = new double[2 * size];
    for (int k = 1; k < top && 2 * k < pairs.length; k++) {
      // This undoes the fall of an edge through a two-pole filter, and tapers both ends.
      double weight = Math.pow(k, 3) * Math.pow(Math.sin(Math.PI * k / top), 2);
      cycle[2 * k] = weight * pairs[2 * k];
      cycle[2 * k + 1] = weight * pairs[2 * k + 1];
    }
    Plans.of(size).complexForward(cycle);
    double[] powers = new double[size];
    Arrays.setAll(powers, p -> cycle[2 * p] * cycle[2 * p] + cycle[2 * p + 1] * cycle[2 * p + 1]);
    return powers;
  }

  /** The peak that is uphill from a phase in cycles, or the highest if that is NaN. */
  private static double climb(double[] powers, double from) {
    int mask = powers.length - 1;
    int at = (int) Math.round(from * powers.length);
    for (int p = 0; p < powers.length && Double.isNaN(from); p++) {
      at = powers[p] > powers[at] ? p : at;
    }
    int way = powers[(at + 1) & mask] > powers[at & mask] ? 1 : -1;
    while (powers[(at + way) & mask] > powers[at & mask]) {
      at += way;
    }
    double before = powers[(at - 1) & mask] - powers[at & mask];
    double after = powers[(at + 1) & mask] - powers[at & mask];
    return (at + (before - after) / (2 * (before + after) - Double.MIN_NORMAL)) / powers.length;
  }
}
