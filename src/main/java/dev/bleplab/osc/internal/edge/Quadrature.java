package dev.bleplab.osc.internal.edge;

import dev.bleplab.internal.math.Gauss;
import dev.bleplab.osc.internal.control.SixPoint;
import dev.bleplab.osc.internal.loop.Loops;
import java.util.Arrays;

/**
 * A way to filter a curved wave: take its values at the same few points of every interval, and give
 * each point its own taps. A Gauss rule is right for each interval alone. A uniform rule is plain
 * oversampling: it needs far fewer points, but is right only while the wave runs on smoothly.
 */
public final class Quadrature {
  /** The Legendre terms of the kernel that a uniform rule keeps: more would be a table's error. */
  private static final int SMOOTH_TERMS = 14;

  /** Whether the points are evenly spaced. */
  public final boolean isUniform;

  /** Each point's time, from 0 to 1. */
  public final double[] times;

  /** By point: a control's value there, as weights of its six nearest samples. */
  public final double[][] shares;

  /** By point: how far a clock has advanced by then, as weights of its six nearest speeds. */
  public final double[][] advances;

  /** By point: the output for a unit value, from the interval's start on. */
  final double[][] taps;

  /** The same without the first tap, which only a raw step has, for {@link Loops#convolve}. */
  final double[][] filters;

  /** Each point's share of the interval. */
  final double[] weights;

  // The highest frequencies, in cycles per sample, that it follows exactly and closely.
  double exactUpTo;
  double closeUpTo;

  /** {@code moments} are the kernel's, by Legendre polynomial and then by tap. */
  Quadrature(double[][] moments, int points, boolean isUniform) {
    this.isUniform = isUniform;
    Gauss.Rule gauss = Gauss.rule(points);
    times = gauss.nodes();
    weights = gauss.weights();
    if (isUniform) {
      Arrays.setAll(times, point -> (point + 0.5) / points);
      Arrays.fill(weights, 1.0 / points);
    }
    shares = Arrays.stream(times).mapToObj(SixPoint::weights).toArray(double[][]::new);
    advances = Arrays.stream(times).mapToObj(SixPoint::integralWeights).toArray(double[][]::new);
    int length = moments[0].length;
    taps = new double[points][length];
    filters = new double[points][];
    for (int point = 0; point < points; point++) {
      for (int j = 0; j < (isUniform ? SMOOTH_TERMS : Math.min(points, moments.length)); j++) {
        double share = weights[point] * (2 * j + 1) * Gauss.legendre(j, 2 * times[point] - 1);
        for (int tap = 0; tap < length; tap++) {
          taps[point][tap] += share * moments[j][tap];
        }
      }
      filters[point] = Loops.filterOf(Arrays.copyOfRange(taps[point], 1, length));
    }
  }

  /** Adds the output for a wave that is 0 but for one point, from one of its taps on. */
  void add(double[] sums, int at, int point, double value, int firstTap) {
    double[] row = taps[point];
    for (int tap = firstTap; tap < row.length; tap++) {
      sums[at + tap] += value * row[tap];
    }
  }

  /** Returns the real and imaginary outputs for one interval of a phasor. */
  double[][] response(double frequency) {
    double[][] sums = new double[2][taps[0].length];
    for (int point = 0; point < times.length; point++) {
      add(sums[0], 0, point, Math.cos(2 * Math.PI * frequency * times[point]), 0);
      add(sums[1], 0, point, Math.sin(2 * Math.PI * frequency * times[point]), 0);
    }
    return sums;
  }
}
