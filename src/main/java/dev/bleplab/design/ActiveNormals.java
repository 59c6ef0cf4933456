package dev.bleplab.design;

import static dev.bleplab.internal.math.Vectors.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The thin QR factors of the active constraints' normals. Gram-Schmidt lets one normal come or go
 * without factoring the others again, which a library's QR cannot do.
 */
final class ActiveNormals {
  private final List<double[]> orthonormal = new ArrayList<>();

  /** The columns of R, each as long as its place in the triangle. */
  private final List<double[]> columns = new ArrayList<>();

  void add(double[] normal) {
    double[] across = normal.clone();
    double[] column = Arrays.copyOf(project(across), columns.size() + 1);
    double length = Math.sqrt(dot(across, across));
    column[columns.size()] = length;
    Arrays.setAll(across, i -> across[i] / length);
    orthonormal.add(across);
    columns.add(column);
  }

  void keepFirst(int count) {
    orthonormal.subList(count, orthonormal.size()).clear();
    columns.subList(count, columns.size()).clear();
  }

  /** Returns Qᵀv, and leaves in {@code v} the part that is orthogonal to the normals. */
  double[] project(double[] v) {
    double[] along = new double[orthonormal.size()];
    // The second pass takes out what rounding left in the first.
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < along.length; i++) {
        double share = dot(orthonormal.get(i), v);
        along[i] += share;
        addTo(v, -share, orthonormal.get(i));
      }
    }
    return along;
  }

  /** Returns Qy. */
  double[] combine(double[] y) {
    double[] sum = new double[orthonormal.get(0).length];
    for (int i = 0; i < y.length; i++) {
      addTo(sum, y[i], orthonormal.get(i));
    }
    return sum;
  }

  /** Turns {@code y} into R⁻¹y. */
  void solve(double[] y) {
    for (int i = y.length - 1; i >= 0; i--) {
      double[] column = columns.get(i);
      y[i] /= column[i];
      for (int row = 0; row < i; row++) {
        y[row] -= column[row] * y[i];
      }
    }
  }

  /** Turns {@code y} into R⁻ᵀy. */
  void solveTransposed(double[] y) {
    for (int i = 0; i < y.length; i++) {
      double[] column = columns.get(i);
      for (int row = 0; row < i; row++) {
        y[i] -= column[row] * y[row];
      }
      y[i] /= column[i];
    }
  }

  private static void addTo(double[] sum, double weight, double[] v) {
    for (int i = 0; i < v.length; i++) {
      sum[i] += weight * v[i];
    }
  }
}
