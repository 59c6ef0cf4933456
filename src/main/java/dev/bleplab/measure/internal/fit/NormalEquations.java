package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.Arrays;

/**
 * A spline's Gram matrix, solved by Cholesky's method. It is banded, which Commons Math cannot use:
 * a dense solution would take a thousand times as long.
 */
final class NormalEquations {
  /** Just enough damping to solve for a curve that no reading touches. */
  static final double LEAST_DAMPING = 1e-14;

  private final int size;
  private final int width;

  /** Row i holds the entries of columns i, i − 1, and so on to the edge of the band. */
  private final double[][] rows;

  private double heaviest;

  NormalEquations(int size, int width) {
    this.size = size;
    this.width = width;
    rows = new double[size][width];
  }

  /** Adds an observation of the curves numbered from {@code first}. */
  void add(int first, double[] values, double weight) {
    for (int i = 0; i < width; i++) {
      double[] row = rows[first + i];
      double scaled = weight * values[i];
      for (int back = 0; back <= i; back++) {
        row[back] += scaled * values[i - back];
      }
    }
  }

  /** Adds others in place. */
  NormalEquations plus(NormalEquations others) {
    for (int i = 0; i < size; i++) {
      Taper.add(rows[i], 1, others.rows[i]);
    }
    return this;
  }

  /**
   * Factors the matrix in place. Damping, a share of the heaviest weight nearby, holds still the
   * curves that the data hardly touch.
   */
  NormalEquations factored(double damping, double least) {
    double[] ridge = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = Math.max(0, i - width); j < Math.min(size, i + width); j++) {
        ridge[i] = Math.max(ridge[i], damping * rows[j][0]);
      }
      ridge[i] = ridge[i] + least > 0 ? ridge[i] + least : 1;
      heaviest = Math.max(heaviest, rows[i][0]);
    }
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      int reach = Math.min(i, width - 1);
      for (int back = reach; back >= 0; back--) {
        double[] other = rows[i - back];
        double sum = row[back];
        for (int k = back + 1; k <= reach; k++) {
          sum -= row[k] * other[k - back];
        }
        row[back] = back > 0 ? sum / other[0] : Math.sqrt(Math.max(0, sum) + ridge[i]);
      }
    }
    return this;
  }

  /** The greatest entry on the diagonal. */
  double heaviest() {
    return heaviest;
  }

  double[] solve(double[] sums) {
    double[][] column =
        Arrays.stream(sums).mapToObj(sum -> new double[] {sum}).toArray(double[][]::new);
    solve(column, 0, 1);
    return Arrays.stream(column).mapToDouble(row -> row[0]).toArray();
  }

  /** Solves in place for the sums in each column from one up to another. */
  void solve(double[][] x, int from, int to) {
    for (int i = 0; i < size; i++) {
      for (int back = 1; back <= Math.min(i, width - 1); back++) {
        add(x[i], -rows[i][back], x[i - back], from, to);
      }
      divide(x[i], rows[i][0], from, to);
    }
    for (int i = size - 1; i >= 0; i--) {
      for (int on = 1; on < Math.min(size - i, width); on++) {
        add(x[i], -rows[i + on][on], x[i + on], from, to);
      }
      divide(x[i], rows[i][0], from, to);
    }
  }

  private static void add(double[] target, double factor, double[] other, int from, int to) {
    for (int c = from; c < to; c++) {
      target[c] += factor * other[c];
    }
  }

  private static void divide(double[] target, double divisor, int from, int to) {
    for (int c = from; c < to; c++) {
      target[c] /= divisor;
    }
  }
}
