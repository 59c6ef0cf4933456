package dev.bleplab.pulse;

import dev.bleplab.internal.math.Gauss;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of time held as one polynomial per cell, in a variable that runs from 0 to 1 across
 * the cell. Time 0 is always a cell boundary, so nothing is ever interpolated across the jump.
 */
final class Piecewise {
  final int latency;
  final int taps;
  final int phases;
  final int degree;

  /** Indexed by phase, then power, then tap. */
  final double[] rows;

  Piecewise(int latency, int taps, int phases, int degree) {
    this.latency = latency;
    this.taps = taps;
    this.phases = phases;
    this.degree = degree;
    this.rows = new double[phases * (degree + 1) * taps];
  }

  /**
   * Fits {@code f} by least squares. It need only be smooth between multiples of 1 / {@code
   * smoothCells}.
   */
  Piecewise fit(DoubleUnaryOperator f, int smoothCells) {
    double[] legendre = new double[degree + 1];
    for (int cell = 0; cell < cells(); cell++) {
      Arrays.fill(legendre, 0);
      long first = (long) cell * smoothCells;
      long last = first + smoothCells;
      for (long from = first; from < last; ) {
        long to = Math.min(last, (from / phases + 1) * phases);
        project(
            f,
            cell,
            (from - first) / (double) smoothCells,
            (to - first) / (double) smoothCells,
            legendre);
        from = to;
      }
      for (int n = 0; n <= degree; n++) {
        double coefficient = (n % 2 == 0 ? 1 : -1) * (2 * n + 1) * legendre[n];
        for (int power = 0; power <= n; power++) {
          rows[index(cell, power)] += coefficient;
          coefficient *= -(double) (n - power) * (n + power + 1) / ((power + 1) * (power + 1));
        }
      }
    }
    return this;
  }

  private void project(DoubleUnaryOperator f, int cell, double from, double to, double[] sums) {
    for (int i = 0; i < Gauss.POINTS; i++) {
      double u = from + (to - from) * Gauss.node(i);
      double t = (cell + u - (double) latency * phases) / phases;
      double value = f.applyAsDouble(t);
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("the shape is " + value + " at t = " + t);
      }
      for (int n = 0; n <= degree; n++) {
        sums[n] += (to - from) * Gauss.weight(i) * value * Gauss.legendre(n, 2 * u - 1);
      }
    }
  }

  int cells() {
    return taps * phases;
  }

  int index(int cell, int power) {
    return (cell % phases * (degree + 1) + power) * taps + cell / phases;
  }

  /** The limit from the right. */
  double at(double t) {
    double cell = Math.floor(t * phases);
    return inCell(cell + latency * phases, t * phases - cell);
  }

  /** The limit from the left. */
  double before(double t) {
    double cell = Math.ceil(t * phases) - 1;
    return inCell(cell + latency * phases, t * phases - cell);
  }

  double inCell(double cell, double u) {
    if (!(cell >= 0 && cell < cells())) {
      return 0;
    }
    double value = 0;
    for (int power = degree; power >= 0; power--) {
      value = value * u + rows[index((int) cell, power)];
    }
    return value;
  }

  Piecewise derivative() {
    var slope = new Piecewise(latency, taps, phases, Math.max(0, degree - 1));
    for (int cell = 0; cell < cells(); cell++) {
      for (int power = 1; power <= degree; power++) {
        slope.rows[slope.index(cell, power - 1)] = rows[index(cell, power)] * power * phases;
      }
    }
    return slope;
  }

  double area() {
    double area = 0;
    for (int cell = 0; cell < cells(); cell++) {
      area += cellArea(cell);
    }
    return area;
  }

  private double cellArea(int cell) {
    double area = 0;
    for (int power = degree; power >= 0; power--) {
      area += rows[index(cell, power)] / (power + 1);
    }
    return area / phases;
  }

  /** The running integral, less the whole area from time 0 on, so that it ends at zero again. */
  Piecewise residualIntegral() {
    var result = new Piecewise(latency, taps, phases, degree + 1);
    int origin = latency * phases;
    // Summed inward from both ends, which keeps the small tails exact.
    double sum = 0;
    for (int cell = 0; cell < origin; cell++) {
      result.rows[result.index(cell, 0)] = sum;
      sum += cellArea(cell);
    }
    sum = 0;
    for (int cell = cells() - 1; cell >= origin; cell--) {
      sum -= cellArea(cell);
      result.rows[result.index(cell, 0)] = sum;
    }
    for (int cell = 0; cell < cells(); cell++) {
      for (int power = 0; power <= degree; power++) {
        result.rows[result.index(cell, power + 1)] =
            rows[index(cell, power)] / (power + 1) / phases;
      }
    }
    return result;
  }

  /** The Fourier transform, in closed form, as {real, imaginary}. */
  double[] transform(double frequency) {
    double omega = 2 * Math.PI * frequency;
    double[][] powers = powerTransforms(omega / phases);
    double[] re = new double[taps];
    double[] im = new double[taps];
    for (int phase = 0; phase < phases; phase++) {
      double cos = Math.cos(omega * phase / phases);
      double sin = -Math.sin(omega * phase / phases);
      for (int power = 0; power <= degree; power++) {
        double a = cos * powers[0][power] - sin * powers[1][power];
        double b = cos * powers[1][power] + sin * powers[0][power];
        int row = (phase * (degree + 1) + power) * taps;
        for (int tap = 0; tap < taps; tap++) {
          re[tap] += a * rows[row + tap];
          im[tap] += b * rows[row + tap];
        }
      }
    }
    double[] sum = new double[2];
    double turn = 2 * Math.PI * (frequency - Math.rint(frequency));
    for (int tap = 0; tap < taps; tap++) {
      double cos = Math.cos(turn * (tap - latency)) / phases;
      double sin = -Math.sin(turn * (tap - latency)) / phases;
      sum[0] += cos * re[tap] - sin * im[tap];
      sum[1] += cos * im[tap] + sin * re[tap];
    }
    return sum;
  }

  /** ∫ uⁿ·exp(−jθu) du over 0..1, by whichever direction of the recurrence is stable. */
  private double[][] powerTransforms(double theta) {
    double cos = Math.cos(theta);
    double sin = -Math.sin(theta);
    int top = degree + 30;
    double[] re = new double[top + 1];
    double[] im = new double[top + 1];
    if (Math.abs(theta) <= 2) {
      for (int n = top; n > 0; n--) {
        re[n - 1] = (cos - theta * im[n]) / n;
        im[n - 1] = (sin + theta * re[n]) / n;
      }
    } else {
      re[0] = -sin / theta;
      im[0] = (cos - 1) / theta;
      for (int n = 1; n <= degree; n++) {
        re[n] = (n * im[n - 1] - sin) / theta;
        im[n] = (cos - n * re[n - 1]) / theta;
      }
    }
    return new double[][] {re, im};
  }
}
