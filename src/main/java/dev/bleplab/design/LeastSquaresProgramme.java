package dev.bleplab.design;

import static dev.bleplab.internal.math.Vectors.dot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Minimises |Ax|² subject to one equality and many two-sided bounds, by the dual active-set method
 * of Goldfarb and Idnani. A is whitened by QR, because AᵀA would square a condition number that is
 * already near 1e11.
 */
@SuppressWarnings("ArrayRecordComponent") // Its records are never compared or hashed.
final class LeastSquaresProgramme {
  /** Requires {@code low ≤ row · x ≤ high}. */
  record Bound(double[] row, double low, double high) {}

  /** Requires {@code normal · z ≥ level} of the whitened unknowns; the normal has unit length. */
  private record Constraint(double[] normal, double level) {}

  /** Several times what any solution takes. More rounds mean that rounding has made it cycle. */
  private static final int ROUNDS_PER_UNKNOWN = 10;

  private final int size;
  private final RealMatrix whitener;
  private final RealMatrix whitenerTransposed;
  private final List<Constraint> active = new ArrayList<>();
  private final double[] multipliers;
  private final ActiveNormals normals = new ActiveNormals();

  /** Adds |{@code floor} × x|² to the objective, so that the problem is never singular. */
  LeastSquaresProgramme(List<double[]> objective, double floor) {
    size = objective.get(0).length;
    List<double[]> rows = new ArrayList<>(objective);
    for (int i = 0; i < size; i++) {
      double[] row = new double[size];
      row[i] = floor;
      rows.add(row);
    }
    RealMatrix matrix = new Array2DRowRealMatrix(rows.toArray(double[][]::new), false);
    RealMatrix r = new QRDecomposition(matrix).getR().getSubMatrix(0, size - 1, 0, size - 1);
    whitener = new Array2DRowRealMatrix(r.getData(), false);
    whitenerTransposed = whitener.transpose();
    multipliers = new double[size + 1];
  }

  /** Returns x with {@code unit · x = 1}, or nothing when the bounds cannot all hold. */
  Optional<double[]> solve(double[] unit, List<Bound> bounds, double tolerance) {
    active.clear();
    active.add(constraint(unit, 1, 1));
    factorFrom(0);
    for (int round = 0; round < ROUNDS_PER_UNKNOWN * size; round++) {
      double[] z = nearestActivePoint();
      ArrayRealVector unwhitened = new ArrayRealVector(z);
      MatrixUtils.solveUpperTriangularSystem(whitener, unwhitened);
      double[] x = unwhitened.getDataRef();
      Constraint violated = mostViolated(x, bounds, tolerance);
      if (violated == null) {
        return Optional.of(x);
      }
      if (!activate(violated, violated.level() - dot(violated.normal(), z))) {
        break;
      }
    }
    return Optional.empty();
  }

  private Constraint mostViolated(double[] x, List<Bound> bounds, double tolerance) {
    Bound worst = null;
    double excess = tolerance;
    for (Bound bound : bounds) {
      double value = dot(bound.row(), x);
      double by = Math.max(bound.low() - value, value - bound.high());
      if (by > excess) {
        excess = by;
        worst = bound;
      }
    }
    if (worst == null) {
      return null;
    }
    return dot(worst.row(), x) < worst.low()
        ? constraint(worst.row(), worst.low(), 1)
        : constraint(worst.row(), worst.high(), -1);
  }

  private Constraint constraint(double[] row, double level, double sign) {
    double[] normal = row.clone();
    MatrixUtils.solveLowerTriangularSystem(whitenerTransposed, new ArrayRealVector(normal, false));
    double scale = sign / Math.sqrt(dot(normal, normal));
    for (int i = 0; i < size; i++) {
      normal[i] *= scale;
    }
    return new Constraint(normal, level * scale);
  }

  /** Moves toward the new constraint, dropping each active one whose multiplier reaches zero. */
  private boolean activate(Constraint constraint, double distance) {
    double remaining = distance;
    while (true) {
      int count = active.size();
      double[] across = constraint.normal().clone();
      double[] along = normals.project(across);
      double freedom = count < size ? dot(across, across) : 0;
      normals.solve(along);
      double step = freedom > 1e-30 ? remaining / freedom : Double.POSITIVE_INFINITY;
      int released = -1;
      for (int i = 1; i < count; i++) {
        if (along[i] > 0 && multipliers[i] / along[i] < step) {
          step = multipliers[i] / along[i];
          released = i;
        }
      }
      if (Double.isInfinite(step)) {
        return false;
      }
      if (released < 0) {
        active.add(constraint);
        factorFrom(count);
        return true;
      }
      remaining -= step * freedom;
      for (int i = 1; i < count; i++) {
        multipliers[i > released ? i - 1 : i] = Math.max(0, multipliers[i] - step * along[i]);
      }
      active.remove(released);
      factorFrom(released);
    }
  }

  /** Solved afresh each round, with its multipliers, so that rounding cannot build up. */
  private double[] nearestActivePoint() {
    int count = active.size();
    double[] y = active.stream().mapToDouble(Constraint::level).toArray();
    normals.solveTransposed(y);
    double[] z = normals.combine(y);
    normals.solve(y);
    for (int i = 0; i < count; i++) {
      multipliers[i] = Math.max(0, y[i]);
    }
    return z;
  }

  private void factorFrom(int first) {
    normals.keepFirst(first);
    active.subList(first, active.size()).forEach(constraint -> normals.add(constraint.normal()));
  }
}
