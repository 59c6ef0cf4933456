package dev.bleplab.measure.internal.fit;

import dev.bleplab.internal.math.Vectors;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The curves that one part of the model may follow over a stretch of samples: B-splines on even
 * knots. Corners cut the stretch into stages, each with curves of its own.
 */
final class Spline {
  /** Of this order, a spline follows what is a fifth as fast as its cutoff to −190 dB. */
  static final int ORDER = 10;

  /** A Gram matrix is a sum of smooth terms, and this many to an interval give it in full. */
  private static final int POINTS_PER_INTERVAL = 32;

  final int length;
  final int order;
  final int intervals;
  final List<Integer> corners;

  /** How many curves there would be with no corners. */
  final int freedom;

  private final int[] starts;
  private final int[] firsts;

  /** Each interval's curves, as polynomials in a time that runs from −1 to 1 across it. */
  private final double[][][] pieces;

  private double[] table;

  /** Up to {@link #ORDER} curves are the polynomials. A straight line has no corners. */
  Spline(int length, int freedom, List<Integer> corners) {
    this.length = length;
    this.freedom = freedom;
    this.corners = freedom > 2 ? corners : List.of();
    order = Math.min(freedom, ORDER);
    IntStream.Builder cuts = IntStream.builder();
    List<Integer> orders = new ArrayList<>();
    IntStream.Builder rows = IntStream.builder();
    DoubleStream.Builder knots = DoubleStream.builder();
    for (int stage = 0, row = 0; stage <= this.corners.size(); stage++) {
      int from = stage == 0 ? 0 : corners.get(stage - 1);
      int to = stage == this.corners.size() ? length : corners.get(stage);
      // With all ten orders, a brief stage would be fast enough to follow the wave itself.
      int own = this.corners.isEmpty() ? freedom : freedomFor(to - from, cutoff()) + 2;
      int count = Math.max(1, own - order + 1);
      for (int i = 0; i < count; i++) {
        int start = from + (int) ((long) (to - from) * i / count);
        IntStream.range(0, i == 0 ? order : 1).forEach(repeat -> knots.add(start));
        cuts.add(start);
        rows.add(row + i);
        orders.add(Math.min(own, order));
      }
      row += count + order - 1;
    }
    IntStream.range(0, order).forEach(repeat -> knots.add(length));
    starts = cuts.add(length).build().toArray();
    firsts = rows.build().toArray();
    intervals = firsts.length;
    double[] all = knots.build().toArray();
    pieces = new double[intervals][][];
    Arrays.setAll(pieces, i -> pieces(all, firsts[i] + order - 1, orders.get(i)));
  }

  /** This spline if it is that one, so that what it has worked out is kept. */
  Spline with(int otherFreedom, List<Integer> otherCorners) {
    return otherFreedom == freedom && otherCorners.equals(corners)
        ? this
        : new Spline(length, otherFreedom, otherCorners);
  }

  /** The freedom whose {@link #cutoff} is about this many cycles a sample, or less. */
  static int freedomFor(int length, double cutoff) {
    double cycles = cutoff * length;
    return (int) Math.max(1, Math.min(Math.PI * cycles + 1, 2 * cycles + ORDER - 1));
  }

  /**
   * De Boor's recurrence, on polynomials, for the interval that starts at a knot. Curves past its
   * own order are 0.
   */
  private double[][] pieces(double[] knots, int at, int own) {
    double middle = (knots[at] + knots[at + 1]) / 2;
    double half = knots[at + 1] - middle;
    double[][] curves = new double[order][order];
    curves[0][0] = 1;
    for (int degree = 1; degree < own; degree++) {
      for (int j = degree - 1; j >= 0; j--) {
        double left = knots[at + j + 1 - degree];
        double width = knots[at + j + 1] - left;
        for (int p = degree; p >= 0; p--) {
          double rising =
              ((middle - left) * curves[j][p] + (p > 0 ? half * curves[j][p - 1] : 0)) / width;
          curves[j + 1][p] += rising;
          curves[j][p] -= rising;
        }
      }
    }
    return curves;
  }

  int size() {
    return firsts[intervals - 1] + order;
  }

  /** The highest frequency, in cycles a sample, that these curves can follow in mid-stretch. */
  double cutoff() {
    return Math.max((freedom - order) / 2.0, (freedom - 1) / Math.PI) / length;
  }

  /** The first sample of an interval. */
  int start(int interval) {
    return starts[interval];
  }

  /** The first of the curves that reach into an interval. */
  int first(int interval) {
    return firsts[interval];
  }

  private int intervalOf(double sample) {
    int found = Arrays.binarySearch(starts, (int) sample);
    return Math.max(0, Math.min(intervals - 1, found < 0 ? -found - 2 : found));
  }

  /** The values of an interval's curves at a time in it, or of a derivative by the sample. */
  private double[] basis(int interval, double sample, int derivative) {
    double step = 2.0 / (starts[interval + 1] - starts[interval]);
    double time = (sample - starts[interval]) * step - 1;
    double[] powers = new double[order];
    double power = derivative == 0 ? 1 : Math.pow(step, derivative);
    for (int p = derivative; p < order; p++, power *= time) {
      powers[p] = power;
      for (int d = 0; d < derivative; d++) {
        powers[p] *= p - d;
      }
    }
    double[] values = new double[order];
    for (int q = 0; q < order; q++) {
      values[q] = Vectors.dot(powers, pieces[interval][q]);
    }
    return values;
  }

  /** The values of the curves at each sample, one after another. */
  double[] table() {
    if (table == null) {
      double[] values = new double[length * order];
      for (int i = 0; i < intervals; i++) {
        double[] times = times(i);
        for (int q = 0; q < order; q++) {
          double[] curve = values(pieces[i][q], times);
          for (int n = 0; n < curve.length; n++) {
            values[(starts[i] + n) * order + q] = curve[n];
          }
        }
      }
      table = values;
    }
    return table;
  }

  private double[] times(int interval) {
    double[] times = new double[starts[interval + 1] - starts[interval]];
    double step = 2.0 / times.length;
    double count = 0;
    for (int n = 0; n < times.length; n++) {
      times[n] = count++ * step - 1;
    }
    return times;
  }

  /** Horner's rule, a power at a time so that the loop vectorises. */
  private static double[] values(double[] polynomial, double[] times) {
    double[] values = new double[times.length];
    for (int p = polynomial.length - 1; p >= 0; p--) {
      double term = polynomial[p];
      for (int n = 0; n < values.length; n++) {
        values[n] = values[n] * times[n] + term;
      }
    }
    return values;
  }

  /** The curve with these coefficients, at every sample. */
  double[] curve(double[] coefficients) {
    double[] curve = new double[length];
    for (int i = 0; i < intervals; i++) {
      double[] polynomial = new double[order];
      for (int q = 0; q < order; q++) {
        Taper.add(polynomial, coefficients[firsts[i] + q], pieces[i][q]);
      }
      System.arraycopy(
          values(polynomial, times(i)), 0, curve, starts[i], starts[i + 1] - starts[i]);
    }
    return curve;
  }

  /** The transpose of {@link #curve}. */
  double[] correlate(double[] values) {
    double[] sums = new double[size()];
    for (int i = 0; i < intervals; i++) {
      double[] times = times(i);
      double[] terms = Arrays.copyOfRange(values, starts[i], starts[i + 1]);
      for (int p = 0; p < order; p++) {
        double moment = sum(terms);
        for (int n = 0; n < terms.length; n++) {
          terms[n] *= times[n];
        }
        for (int q = 0; q < order; q++) {
          sums[firsts[i] + q] += moment * pieces[i][q][p];
        }
      }
    }
    return sums;
  }

  /** Taken four at a time, fewer additions wait for each other. */
  private static double sum(double[] values) {
    double sum = 0;
    int n = 0;
    for (; n + 3 < values.length; n += 4) {
      sum += (values[n] + values[n + 1]) + (values[n + 2] + values[n + 3]);
    }
    for (; n < values.length; n++) {
      sum += values[n];
    }
    return sum;
  }

  /** The weights at every sample, gathered to as few points as a Gram matrix needs. */
  Points gathered(double[] weights) {
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder sums = DoubleStream.builder();
    for (int i = 0; i < intervals; i++) {
      int to = starts[i + 1];
      int stride =
          Math.max(1, Math.min(POINTS_PER_INTERVAL, (to - starts[i]) / POINTS_PER_INTERVAL));
      for (int from = starts[i]; from < to; from += stride) {
        double weight = 0;
        double moment = 0;
        for (int n = from; n < Math.min(to, from + stride); n++) {
          weight += weights[n];
          moment += weights[n] * (n - from);
        }
        if (weight > 0) {
          times.add(from + moment / weight);
          sums.add(weight);
        }
      }
    }
    double[] at = times.build().toArray();
    return new Points(at, new double[at.length], sums.build().toArray());
  }

  /** The mix of rows of coefficients at a time. */
  double[] rowAt(double[][] rows, double sample) {
    int interval = intervalOf(sample);
    double[] mix = basis(interval, sample, 0);
    double[] row = new double[rows[0].length];
    for (int q = 0; q < order; q++) {
      Taper.add(row, mix[q], rows[firsts[interval] + q]);
    }
    return row;
  }

  /** Returns this spline's curves at some times. */
  Design at(double[] times) {
    return at(times, 0);
  }

  Design at(double[] times, int derivative) {
    int[] rows = new int[times.length];
    double[][] mixes = new double[times.length][];
    for (int i = 0; i < times.length; i++) {
      int interval = intervalOf(times[i]);
      rows[i] = firsts[interval];
      mixes[i] = basis(interval, times[i], derivative);
    }
    return new Design(size(), order, rows, mixes);
  }

  /** A banded design matrix: at each time, the first curve that reaches it, and their values. */
  @SuppressWarnings("ArrayRecordComponent")
  record Design(int size, int order, int[] rows, double[][] mixes) {
    /** The Gram matrix, not yet factored. */
    NormalEquations equations(double[] weights) {
      NormalEquations equations = new NormalEquations(size, order);
      for (int i = 0; i < rows.length; i++) {
        equations.add(rows[i], mixes[i], weights[i]);
      }
      return equations;
    }

    /** The coefficients of the curve nearest to values at those times. */
    double[] through(double[] values, double[] weights) {
      double[] sums = new double[size];
      for (int i = 0; i < rows.length; i++) {
        for (int q = 0; q < order; q++) {
          sums[rows[i] + q] += weights[i] * values[i] * mixes[i][q];
        }
      }
      return equations(weights).factored(NormalEquations.LEAST_DAMPING, 0).solve(sums);
    }

    double value(double[] coefficients, int time) {
      double sum = 0;
      for (int q = 0; q < order; q++) {
        sum += coefficients[rows[time] + q] * mixes[time][q];
      }
      return sum;
    }
  }
}
