package dev.bleplab.measure;

/**
 * Fourier series in a tone's own phase, from samples that fall anywhere in the cycle.
 *
 * <p>Term k is harmonic k wherever it has folded to, and it follows a drifting pitch. This is a
 * non-uniform FFT: each sample goes to the nearest of a grid of cells over one cycle, and its
 * offset in the cell is carried by a Taylor series. Coefficients are interleaved, real then
 * imaginary.
 */
final class PhaseFold {
  private final int highest;
  private final int cells;
  private final int terms;
  private final int[] cell;
  private final double[] offset;

  /** Phases are in cycles. {@code precision} is the error allowed, relative to the signal. */
  PhaseFold(double[] phase, int highest, double precision) {
    this.highest = highest;
    cells = Fft.sizeFor(Math.max(2048, 4 * highest));
    double widestAngle = Math.PI * highest / cells;
    int count = 1;
    for (double error = widestAngle; error > precision; error *= widestAngle / count) {
      count++;
    }
    terms = count;
    cell = new int[phase.length];
    offset = new double[phase.length];
    for (int i = 0; i < phase.length; i++) {
      double position = phase[i] * cells;
      double nearest = Math.rint(position);
      cell[i] = (int) ((long) nearest & (cells - 1)) * terms;
      offset[i] = position - nearest;
    }
  }

  /** Returns Σ weight · value · exp(−2πi·k·phase), for k from 0 to the highest. */
  double[] project(double[] values, double[] weights) {
    double[] moments = new double[cells * terms];
    for (int i = 0; i < cell.length; i++) {
      double moment = values[i] * weights[i];
      double step = offset[i];
      for (int at = cell[i], end = at + terms; at < end; at++) {
        moments[at] += moment;
        moment *= step;
      }
    }
    double[] sums = new double[2 * highest + 2];
    double[] row = new double[cells];
    for (int term = terms - 1; term >= 0; term--) {
      for (int j = 0; j < cells; j++) {
        row[j] = moments[j * terms + term];
      }
      Fft.ofSize(cells).realForward(row);
      row[1] = 0;
      turn(sums, -1.0 / (term + 1));
      for (int j = 0; j < sums.length; j++) {
        sums[j] += row[j];
      }
    }
    return sums;
  }

  /** Returns the real part of the series, without term 0, at each sample. */
  double[] evaluate(double[] coefficients) {
    double[] taylor = new double[cells * terms];
    double[] scaled = coefficients.clone();
    for (int term = 0; term < terms; term++) {
      double[] row = new double[cells];
      System.arraycopy(scaled, 2, row, 2, scaled.length - 2);
      Fft.ofSize(cells).realInverse(row, true);
      for (int j = 0; j < cells; j++) {
        taylor[j * terms + term] = row[j] * cells / 2;
      }
      turn(scaled, 1.0 / (term + 1));
    }
    double[] values = new double[cell.length];
    for (int i = 0; i < cell.length; i++) {
      double value = 0;
      double step = offset[i];
      for (int first = cell[i], at = first + terms - 1; at >= first; at--) {
        value = value * step + taylor[at];
      }
      values[i] = value;
    }
    return values;
  }

  /** Multiplies term k by i · scale · its angle per cell. */
  private void turn(double[] coefficients, double scale) {
    double perHarmonic = scale * 2 * Math.PI / cells;
    for (int k = 0; k <= highest; k++) {
      double real = coefficients[2 * k];
      coefficients[2 * k] = -k * perHarmonic * coefficients[2 * k + 1];
      coefficients[2 * k + 1] = k * perHarmonic * real;
    }
  }
}
