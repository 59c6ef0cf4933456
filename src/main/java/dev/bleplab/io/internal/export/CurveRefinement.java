package dev.bleplab.io.internal.export;

import dev.bleplab.internal.math.Lagrange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Fits the weights of {@code Osc_refine}. A quintic through six values of a control misses a sine
 * of 2 kHz by enough to alias. What it misses is nearly a weighted sum of the sixth and eighth
 * differences at the sample's two ends, and least squares over a band of sines finds the weights.
 */
final class CurveRefinement {
  private static final double[] NODES = {-2, -1, 0, 1, 2, 3};
  private static final double[][] BASIS = Lagrange.polynomials(NODES);

  /** The fastest sine, in radians per sample: 4.9 kHz at 44.1 kHz. */
  private static final double FASTEST = 0.7;

  private static final int SINES = 24;
  private static final int TIMES = 16;
  private static final int DIFFERENCES = 4;
  private static final int DEGREE = 6;

  /** The error of a curve over one sample, for the control cos(ωt + offset). */
  private interface Miss {
    DoubleUnaryOperator of(double omega, double offset);
  }

  private CurveRefinement() {}

  /** Returns what each difference adds to a control's curve, by power from the first. */
  static double[][] ofControl() {
    return fit(
        (omega, offset) -> {
          PolynomialFunction curve = new PolynomialFunction(quintic(omega, offset));
          return t -> Math.cos(omega * t + offset) - curve.value(t);
        });
  }

  /** Returns the same for a phase, which must keep the values that it has at the samples. */
  static double[][] ofPhase() {
    return fit(
        (omega, offset) -> {
          PolynomialFunction curve = phase(omega, offset);
          double depth = phase(omega, -omega / 2).value(1) / (2 * Math.sin(omega / 2));
          return t -> depth * (Math.sin(omega * t + offset) - Math.sin(offset)) - curve.value(t);
        });
  }

  private static double[] quintic(double omega, double offset) {
    double[] powers = new double[NODES.length];
    for (int node = 0; node < NODES.length; node++) {
      for (int power = 0; power < powers.length; power++) {
        powers[power] += BASIS[node][power] * Math.cos(omega * NODES[node] + offset);
      }
    }
    return powers;
  }

  private static PolynomialFunction phase(double omega, double offset) {
    double[] speed = quintic(omega, offset);
    return new PolynomialFunction(
        IntStream.rangeClosed(0, DEGREE).mapToDouble(k -> k == 0 ? 0 : speed[k - 1] / k).toArray());
  }

  /** The unknowns are the weights of tᵏ − t, which leave the curve's ends where they are. */
  private static double[][] fit(Miss miss) {
    int shapes = DEGREE - 1;
    List<double[]> rows = new ArrayList<>();
    for (int sine = 0; sine < 2 * SINES; sine++) {
      double omega = FASTEST * (1 + Math.floorDiv(sine, 2)) / SINES;
      double offset = sine % 2 * Math.PI / 2;
      double second = 2 * Math.cos(omega) - 2;
      DoubleUnaryOperator error = miss.of(omega, offset);
      for (int time = 1; time < TIMES; time++) {
        double t = (double) time / TIMES;
        double[] row = new double[DIFFERENCES * shapes + 1];
        for (int column = 0; column < row.length - 1; column++) {
          int which = column / shapes;
          double difference =
              Math.pow(second, which < 2 ? 3 : 4) * Math.cos(omega * (which % 2) + offset);
          row[column] = difference * (Math.pow(t, 2 + column % shapes) - t);
        }
        row[row.length - 1] = error.applyAsDouble(t);
        // Slower sines are the usual ones, so they are held closer.
        rows.add(Arrays.stream(row).map(value -> value / (omega * omega)).toArray());
      }
    }
    RealMatrix system = MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
    int unknowns = DIFFERENCES * shapes;
    double[] solution =
        new QRDecomposition(system.getSubMatrix(0, rows.size() - 1, 0, unknowns - 1))
            .getSolver()
            .solve(system.getColumnVector(unknowns))
            .toArray();
    double[][] weights = new double[DIFFERENCES][DEGREE];
    for (int which = 0; which < DIFFERENCES; which++) {
      System.arraycopy(solution, which * shapes, weights[which], 1, shapes);
      weights[which][0] = -Arrays.stream(weights[which]).sum();
    }
    return weights;
  }
}
