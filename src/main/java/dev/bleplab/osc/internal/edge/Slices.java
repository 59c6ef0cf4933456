package dev.bleplab.osc.internal.edge;

import java.util.Arrays;

/**
 * A curved wave can be cut into 2^level slices a sample, each taken as the cubic through its four
 * Gauss points. This is how rough a wave each level can follow, through one kernel.
 */
public final class Slices {
  /** The level of the shortest slices. */
  public static final int FINEST_LEVEL = 6;

  /** How far the output may stray, for a wave that spans ±1. */
  private static final double TOLERANCE = 3e-8;

  /** A kernel that ignores a quartic still sees higher terms: this keeps them negligible. */
  private static final double LEAST_QUARTIC_GAIN = 1e-5;

  /** The fourth Legendre polynomial over 0..1, which is what such a cubic leaves out. */
  private static final double[] LEGENDRE = {1, -20, 90, -140, 70, 0, 0};

  /** Its fourth derivative. */
  private static final double LEGENDRE_DERIVATIVE = 1680;

  private final double[] allowed = new double[FINEST_LEVEL + 1];

  Slices(PulseRows edges, int latency) {
    for (int level = 0; level <= FINEST_LEVEL; level++) {
      double gain = LEAST_QUARTIC_GAIN;
      for (int slice = 0; slice < 1 << level; slice++) {
        gain = Math.max(gain, quarticGain(edges, latency, slice, level));
      }
      allowed[level] = TOLERANCE / gain;
    }
  }

  /** The total output for that polynomial when it lasts one slice. */
  private static double quarticGain(PulseRows edges, int latency, int slice, int level) {
    double[] sums = new double[edges.rowLength + 2];
    double[] series = new double[TaylorSeries.TERMS];
    for (int end = 0; end <= 1; end++) {
      TaylorSeries.expand(LEGENDRE, end, series);
      double time = Math.scalb((double) (slice + end), -level);
      for (int order = 0; order < TaylorSeries.TERMS; order++) {
        series[order] = Math.scalb((1 - 2 * end) * series[order], level * order);
        sums[latency] += time == 0 ? edges.moments[order] * series[order] : 0;
      }
      edges.add(sums, time == 0 ? 0 : 1, time == 0 ? 0 : 1 - time, series, 4);
    }
    return Arrays.stream(sums).map(Math::abs).sum();
  }

  /** Returns the most that a wave may miss its cubic by in the middle of a slice. */
  public double allowedMiss(int level) {
    return 0.375 * allowed[level];
  }

  /** Returns the largest fourth derivative, per sample, that slices of a level can follow. */
  public double allowedRoughness(int level) {
    return allowed[level] * LEGENDRE_DERIVATIVE * (1 << (4 * level));
  }
}
