package dev.bleplab.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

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
  private record Plane(double[] normal, double level) {}

  /** Several times what any solution takes: past it, rounding has the method going in circles. */
  private static final int ROUNDS_PER_UNKNOWN = 10;

  private final int size;
  private final DMatrixRMaj whitener;
  private final DMatrixRMaj whitenerTransposed;
  private final List<Plane> active = new ArrayList<>();
  private final double[] multipliers;
  private DMatrixRMaj activeQ;
  private DMatrixRMaj activeR;

  /** An objective below {@code floor} × |x| is not chased, which keeps the problem regular. */
  LeastSquaresProgramme(List<double[]> objective, double floor) {
    size = objective.get(0).length;
    List<double[]> rows = new ArrayList<>(objective);
    for (int i = 0; i < size; i++) {
      double[] row = new double[size];
      row[i] = floor;
      rows.add(row);
    }
    whitener = qr(new DMatrixRMaj(rows.toArray(double[][]::new))).getR(null, true);
    whitenerTransposed = CommonOps_DDRM.transpose(whitener, null);
    multipliers = new double[size + 1];
  }

  /** Returns x with {@code unit · x = 1}, or nothing when the bounds cannot all hold. */
  Optional<double[]> solve(double[] unit, List<Bound> bounds, double tolerance) {
    active.clear();
    active.add(plane(unit, 1, 1));
    factorActive();
    for (int round = 0; round < ROUNDS_PER_UNKNOWN * size; round++) {
      double[] z = nearestActivePoint();
      double[] x = z.clone();
      TriangularSolver_DDRM.solveU(whitener.data, x, size);
      Plane violated = mostViolated(x, bounds, tolerance);
      if (violated == null) {
        return Optional.of(x);
      }
      if (!activate(violated, violated.level() - dot(violated.normal(), z))) {
        break;
      }
    }
    return Optional.empty();
  }

  private Plane mostViolated(double[] x, List<Bound> bounds, double tolerance) {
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
        ? plane(worst.row(), worst.low(), 1)
        : plane(worst.row(), worst.high(), -1);
  }

  private Plane plane(double[] row, double level, double sign) {
    double[] normal = row.clone();
    TriangularSolver_DDRM.solveL(whitenerTransposed.data, normal, size);
    double scale = sign / Math.sqrt(dot(normal, normal));
    for (int i = 0; i < size; i++) {
      normal[i] *= scale;
    }
    return new Plane(normal, level * scale);
  }

  /** Moves toward the new plane, letting go of each active one whose multiplier reaches zero. */
  private boolean activate(Plane plane, double distance) {
    double remaining = distance;
    while (true) {
      int count = active.size();
      var along = CommonOps_DDRM.multTransA(activeQ, column(plane.normal()), null);
      var across = column(plane.normal().clone());
      CommonOps_DDRM.multAdd(-1, activeQ, along, across);
      double freedom = count < size ? dot(across.data, across.data) : 0;
      TriangularSolver_DDRM.solveU(activeR.data, along.data, count);
      double step = freedom > 1e-30 ? remaining / freedom : Double.POSITIVE_INFINITY;
      int released = -1;
      for (int i = 1; i < count; i++) {
        if (along.data[i] > 0 && multipliers[i] / along.data[i] < step) {
          step = multipliers[i] / along.data[i];
          released = i;
        }
      }
      if (Double.isInfinite(step)) {
        return false;
      }
      if (released < 0) {
        active.add(plane);
        factorActive();
        return true;
      }
      remaining -= step * freedom;
      for (int i = 1; i < count; i++) {
        multipliers[i > released ? i - 1 : i] = Math.max(0, multipliers[i] - step * along.data[i]);
      }
      active.remove(released);
      factorActive();
    }
  }

  /** Solved afresh each round, with its multipliers, so that rounding cannot build up. */
  private double[] nearestActivePoint() {
    int count = active.size();
    double[] y = active.stream().mapToDouble(Plane::level).toArray();
    TriangularSolver_DDRM.solveL(CommonOps_DDRM.transpose(activeR, null).data, y, count);
    double[] z = CommonOps_DDRM.mult(activeQ, column(y), null).data;
    TriangularSolver_DDRM.solveU(activeR.data, y, count);
    for (int i = 0; i < count; i++) {
      multipliers[i] = Math.max(0, y[i]);
    }
    return z;
  }

  private void factorActive() {
    var normals = new DMatrixRMaj(active.stream().map(Plane::normal).toArray(double[][]::new));
    QRDecomposition<DMatrixRMaj> factors = qr(CommonOps_DDRM.transpose(normals, null));
    activeQ = factors.getQ(null, true);
    activeR = factors.getR(null, true);
  }

  private static QRDecomposition<DMatrixRMaj> qr(DMatrixRMaj matrix) {
    QRDecomposition<DMatrixRMaj> factors =
        DecompositionFactory_DDRM.qr(matrix.numRows, matrix.numCols);
    if (!factors.decompose(matrix)) {
      throw new IllegalStateException("the design's matrix is singular");
    }
    return factors;
  }

  private static DMatrixRMaj column(double[] values) {
    return DMatrixRMaj.wrap(values.length, 1, values);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
