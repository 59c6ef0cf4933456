package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The smooth curves that one part of the model may follow over a stretch of samples: B-splines on
 * even knots. With one interval they are the polynomials.
 */
final class Spline {
  /** A Gram matrix is a sum of smooth terms, and this many to an interval give it in full. */
  private static final int POINTS_PER_INTERVAL = 32;

  final int length;
  final int order;
  final int intervals;
  private final int step;
  private volatile double[] table;

  private Spline(int length, int order, int wantedIntervals) {
    this.length = length;
    this.order = order;
    step = (length + wantedIntervals - 1) / wantedIntervals;
    intervals = (length + step - 1) / step;
  }

  /** The space with about {@code size} curves: polynomials while that is within the order. */
  static Spline ofSize(int length, int size, int highestOrder) {
    int order = Math.min(size, highestOrder);
    return new Spline(length, order, size - order + 1);
  }

  /** The largest space whose {@link #cutoff} is about this many cycles a sample, or less. */
  static Spline upTo(int length, double cutoff, int highestOrder) {
    double cycles = cutoff * length;
    int size = (int) Math.min(Math.PI * cycles + 1, 2 * cycles + highestOrder - 1);
    return ofSize(length, Math.max(1, size), highestOrder);
  }

  int size() {
    return intervals + order - 1;
  }

  /** The highest frequency, in cycles a sample, that these curves can follow in mid-stretch. */
  double cutoff() {
    return Math.max((intervals - 1) / 2.0, (size() - 1) / Math.PI) / length;
  }

  /** The first sample of an interval. */
  int start(int interval) {
    return Math.min(length, interval * step);
  }

  /** Knots run on past the ends, so that the curves there are no sharper than the others. */
  private double knot(int index) {
    return intervals == 1 ? (index > 0 ? length : 0) : (double) index * step;
  }

  int intervalOf(double sample) {
    return (int) Math.max(0, Math.min(intervals - 1, sample / step));
  }

  /** Writes the values of the curves numbered from {@code interval} at a time in it. */
  void basis(int interval, double sample, double[] out, int at) {
    // De Boor's recurrence.
    out[at] = 1;
    for (int degree = 1; degree < order; degree++) {
      double carried = 0;
      for (int j = 0; j < degree; j++) {
        double right = knot(interval + j + 1) - sample;
        double left = sample - knot(interval + j + 1 - degree);
        double share = out[at + j] / (right + left);
        out[at + j] = carried + right * share;
        carried = left * share;
      }
      out[at + degree] = carried;
    }
  }

  /** {@link #basis} at each sample of an interval, one after another. All intervals are alike. */
  double[] table() {
    if (table == null) {
      double[] values = new double[step * order];
      for (int i = 0; i < step; i++) {
        basis(0, i, values, i * order);
      }
      table = values;
    }
    return table;
  }

  /** The sum of each curve times the values. */
  double[] correlate(double[] values) {
    double[] sums = new double[size()];
    for (int interval = 0; interval < intervals; interval++) {
      double[] basis = table();
      for (int n = start(interval), end = start(interval + 1), at = 0; n < end; n++) {
        for (int q = 0; q < order; q++) {
          sums[interval + q] += values[n] * basis[at++];
        }
      }
    }
    return sums;
  }

  /** The curve with these coefficients, at every sample. */
  double[] curve(double[] coefficients) {
    double[] values = new double[length];
    for (int interval = 0; interval < intervals; interval++) {
      double[] basis = table();
      for (int n = start(interval), end = start(interval + 1), at = 0; n < end; n++) {
        double sum = 0;
        for (int q = 0; q < order; q++) {
          sum += coefficients[interval + q] * basis[at++];
        }
        values[n] = sum;
      }
    }
    return values;
  }

  /** The normal equations under a weight at each sample. */
  NormalEquations equations(double[] weights, double damping) {
    Points points = summed(weights);
    return equations(points, points.weights()).factored(damping, 0);
  }

  /** The weights, gathered to as few samples as a Gram matrix needs. */
  Points summed(double[] weights) {
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder sums = DoubleStream.builder();
    for (int interval = 0; interval < intervals; interval++) {
      int to = start(interval + 1);
      boolean atEnd = interval == 0 || interval == intervals - 1;
      int stride = Math.max(1, step / (atEnd ? 8 * POINTS_PER_INTERVAL : POINTS_PER_INTERVAL));
      for (int from = start(interval); from < to; from += stride) {
        double weight = 0;
        double moment = 0;
        for (int n = from; n < Math.min(to, from + stride); n++) {
          weight += weights[n];
          moment += weights[n] * n;
        }
        if (weight > 0) {
          times.add(Math.rint(moment / weight));
          sums.add(weight);
        }
      }
    }
    return new Points(times.build().toArray(), new double[0], sums.build().toArray());
  }

  /** The Gram matrix, not yet factored, of whole samples with these weights. */
  NormalEquations equations(Points samples, double[] weights) {
    NormalEquations equations = new NormalEquations(size(), order);
    for (int i = 0; i < weights.length; i++) {
      int sample = (int) samples.times()[i];
      int interval = intervalOf(sample);
      equations.add(interval, table(), order * (sample - start(interval)), weights[i]);
    }
    return equations;
  }

  /** The coefficients of the curve nearest to values at every sample. */
  double[] nearest(double[] values, double[] weights) {
    NormalEquations equations = equations(weights, Preconditioner.DAMPING);
    double[] coefficients = new double[size()];
    // The Gram matrix is only nearly exact, so a second pass mends the first.
    for (int pass = 0; pass < 2; pass++) {
      double[] left = values.clone();
      NormalEquations.addScaled(left, -1, curve(coefficients));
      NormalEquations.addScaled(
          coefficients, 1, equations.solve(correlate(Taper.times(left, weights))));
    }
    return coefficients;
  }

  /** The rows of coefficients, each of a width, that come nearest to those of another space. */
  double[][] rowsNearest(Spline other, double[][] rows, int width, double[] weights) {
    Points points = summed(weights);
    double[][] sums = new double[size()][width];
    for (int i = 0; i < points.count(); i += 2) {
      int sample = (int) points.times()[i];
      double[] there = Arrays.copyOf(other.rowAt(rows, sample), width);
      int interval = intervalOf(sample);
      for (int q = 0; q < order; q++) {
        double share = table()[order * (sample - start(interval)) + q];
        NormalEquations.addScaled(sums[interval + q], points.weights()[i] * share, there);
      }
      if (i + 1 < points.count()) {
        points.weights()[i + 1] = 0;
      }
    }
    return equations(points, points.weights()).factored(Points.LEAST_DAMPING, 0).solve(sums, 1);
  }

  /** The mix of rows of coefficients at a sample. */
  double[] rowAt(double[][] rows, int sample) {
    int interval = intervalOf(sample);
    double[] row = new double[rows[0].length];
    for (int q = 0; q < order; q++) {
      NormalEquations.addScaled(
          row, table()[order * (sample - start(interval)) + q], rows[interval + q]);
    }
    return row;
  }

  /** The coefficients of the curve nearest to scattered points. */
  double[] through(Points points, double damping) {
    NormalEquations equations = new NormalEquations(size(), order);
    double[] sums = new double[size()];
    double[] row = new double[order];
    for (int i = 0; i < points.count(); i++) {
      int interval = intervalOf(points.times()[i]);
      basis(interval, points.times()[i], row, 0);
      equations.add(interval, row, 0, points.weights()[i]);
      for (int q = 0; q < order; q++) {
        sums[interval + q] += points.weights()[i] * points.values()[i] * row[q];
      }
    }
    return equations.factored(damping, 0).solve(sums);
  }

  /** The curve with these coefficients, at some times. */
  double[] at(double[] coefficients, double[] times) {
    double[] row = new double[order];
    return Arrays.stream(times)
        .map(
            time -> {
              int interval = intervalOf(time);
              basis(interval, time, row, 0);
              double sum = 0;
              for (int q = 0; q < order; q++) {
                sum += coefficients[interval + q] * row[q];
              }
              return sum;
            })
        .toArray();
  }
}
