package dev.bleplab.osc.internal.edge;

import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.osc.internal.loop.Loops;
import java.util.Arrays;

/**
 * A curved wave is cut into 2^level slices a sample, each taken as the cubic through its four Gauss
 * points. This is what the kernel makes of such slices.
 */
public final class SliceFilters {
  /** The level of the shortest slices. */
  public static final int FINEST_LEVEL = 6;

  /** The last level that has filters. */
  public static final int FINEST_FILTERED = 3;

  /** The inner Gauss points' distance from the middle of a slice of length 1. */
  public static final double INNER = Math.sqrt((3 - 2 * Math.sqrt(1.2)) / 7) / 2;

  /** The outer points'. */
  public static final double OUTER = Math.sqrt((3 + 2 * Math.sqrt(1.2)) / 7) / 2;

  /** How far the output may stray, for a wave that spans ±1. */
  private static final double TOLERANCE = 3e-8;

  /** A kernel that ignores a quartic still sees higher terms: this keeps them negligible. */
  private static final double LEAST_QUARTIC_GAIN = 1e-5;

  private static final double[] POINTS = {0.5 - OUTER, 0.5 - INNER, 0.5 + INNER, 0.5 + OUTER};

  /** The fourth Legendre polynomial over 0..1, which is what such a cubic leaves out. */
  private static final double[] LEGENDRE = {1, -20, 90, -140, 70};

  /** Its fourth derivative. */
  private static final double LEGENDRE_DERIVATIVE = 1680;

  private final EdgeRows edges;
  private final int latency;
  private final double[] allowed = new double[FINEST_LEVEL + 1];

  /** By level, then point: the taps from the sample after the interval's start, last first. */
  final double[][][] filters = new double[FINEST_FILTERED + 1][][];

  /** The tap before those, which is 0 unless the pulse leaves a raw step. */
  final double[][] firstTaps = new double[FINEST_FILTERED + 1][];

  SliceFilters(EdgeRows edges, int latency, int taps) {
    this.edges = edges;
    this.latency = latency;
    for (int level = 0; level <= FINEST_LEVEL; level++) {
      double gain = LEAST_QUARTIC_GAIN;
      for (int slice = 0; slice < 1 << level; slice++) {
        gain = Math.max(gain, Arrays.stream(response(LEGENDRE, slice, level)).map(Math::abs).sum());
      }
      allowed[level] = TOLERANCE / gain;
    }
    double[][] basis = Lagrange.polynomials(POINTS);
    for (int level = 0; level <= FINEST_FILTERED; level++) {
      filters[level] = new double[points(level)][];
      firstTaps[level] = new double[points(level)];
      for (int point = 0; point < points(level); point++) {
        double[] response = response(basis[point % POINTS.length], point / POINTS.length, level);
        filters[level][point] = Loops.filterOf(Arrays.copyOfRange(response, 1, taps + 1));
        firstTaps[level][point] = response[0];
      }
    }
  }

  /** The output, from the interval's start on, for a polynomial that lasts one slice. */
  private double[] response(double[] coefficients, int slice, int level) {
    double[] sums = new double[edges.taps + 2];
    double[] series = new double[TaylorSeries.TERMS];
    for (int end = 0; end <= 1; end++) {
      TaylorSeries.expand(
          Arrays.copyOf(coefficients, TaylorSeries.TERMS), end, end == 0 ? 1 : -1, series);
      double time = Math.scalb((double) (slice + end), -level);
      for (int order = 0; order < TaylorSeries.TERMS; order++) {
        series[order] = Math.scalb(series[order], level * order);
        sums[latency] += time == 0 ? edges.moments[order] * series[order] : 0;
      }
      edges.add(sums, time == 0 ? 0 : 1, time == 0 ? 0 : 1 - time, series, 4);
    }
    return sums;
  }

  /** Returns how many Gauss points a sample has at a level. */
  public static int points(int level) {
    return POINTS.length << level;
  }

  /** Returns the time of one of them, from 0 to 1. */
  public static double timeOf(int level, int point) {
    int slice = point / POINTS.length;
    return Math.scalb(slice + POINTS[point % POINTS.length], -level);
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
