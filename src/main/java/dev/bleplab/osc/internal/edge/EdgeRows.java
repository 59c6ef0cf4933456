package dev.bleplab.osc.internal.edge;

import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.pulse.PulseTable;
import java.util.Arrays;

/**
 * A pulse table laid out for the inner loops. Each phase has the four coefficients of the pulse's
 * cubic, then the value at the phase's start of each integral of the pulse. A jump in any number of
 * derivatives is a weighted sum of those rows, so it costs one row more for each.
 */
final class EdgeRows {
  /**
   * The cubic's coefficients come highest first, so that its constant lies beside the integrals.
   */
  private static final int PULSE = 3;

  private static final int ROWS = PULSE + TaylorSeries.TERMS;

  private static final double[] INVERSE = new double[ROWS + 1];

  static {
    Arrays.setAll(INVERSE, n -> 1.0 / n);
  }

  final int phases;

  /** The taps, padded with zeros to whole vectors. */
  final int taps;

  /** The weight of each derivative in what the kernel makes of a smooth wave. */
  final double[] moments = new double[TaylorSeries.TERMS];

  /** The most that a unit jump in each derivative adds to a sample, but at least 1. */
  final double[] peaks = new double[TaylorSeries.TERMS];

  /** By phase, then row, then tap. */
  private final double[] rows;

  private final double cell;
  private final double cellsPerSample;
  private final int phaseLength;

  EdgeRows(PulseTable table) {
    int lanes = Loops.BEST.lanes();
    phases = table.phases();
    cell = 1.0 / phases;
    taps = (table.taps() + lanes - 1) / lanes * lanes;
    cellsPerSample = phases;
    phaseLength = ROWS * taps;
    rows = new double[phases * ROWS * taps];
    double[] given = table.rows(0);
    int terms = table.degree() + 1;
    for (int row = 0; row < phases * terms; row++) {
      int at = (row / terms * ROWS + PULSE - row % terms) * taps;
      System.arraycopy(given, row * table.taps(), rows, at, table.taps());
    }
    moments[0] = 1;
    Arrays.fill(peaks, 1);
    for (int order = 1; order < TaylorSeries.TERMS; order++) {
      integrate(order, table.latency() * phases, table.taps() * phases);
    }
  }

  /** Summed inward from both ends, which keeps the small tails exact. What is left is the area. */
  private void integrate(int order, int origin, int cells) {
    double before = 0;
    for (int i = 0; i < origin; i++) {
      store(i, order, before);
      before += areaUnder(i, order - 1);
    }
    double after = 0;
    for (int i = cells - 1; i >= origin; i--) {
      after += areaUnder(i, order - 1);
      store(i, order, -after);
    }
    moments[order] = before + after;
  }

  private void store(int i, int order, double value) {
    rows[index(i, PULSE + order)] = value;
    peaks[order] = Math.max(peaks[order], Math.abs(value));
  }

  private double areaUnder(int i, int order) {
    double area = 0;
    for (int power = 0; power <= PULSE; power++) {
      double term = rows[index(i, PULSE - power)];
      for (int n = 1; n <= order + 1; n++) {
        term *= cell * INVERSE[power + n];
      }
      area += term;
    }
    double weight = 1;
    for (int lower = order; lower > 0; lower--) {
      weight *= cell * INVERSE[order + 1 - lower];
      area += weight * rows[index(i, PULSE + lower)];
    }
    return area;
  }

  private int index(int i, int row) {
    return (i % phases * ROWS + row) * taps + i / phases;
  }

  /** One coefficient of the pulse's cubic. */
  double coefficient(int phase, int power, int tap) {
    return rows[(phase * ROWS + PULSE - power) * taps + tap];
  }

  /** Adds the taps for a step that lies {@code lead} samples before a sample. */
  void addStep(double[] sums, int at, double lead, double size) {
    double position = lead * cellsPerSample;
    int phase = Math.min((int) position, phases - 1);
    double u = position - phase;
    double w1 = size * u;
    double w2 = w1 * u;
    Loops.BEST.addFour(sums, at, rows, phase * phaseLength, taps, w2 * u, w2, w1, size);
  }

  /** Adds the taps for a jump in value and slope. */
  void addKink(double[] sums, int at, double lead, double step, double kink) {
    double position = lead * cellsPerSample;
    int phase = Math.min((int) position, phases - 1);
    double u = position - phase;
    double rise = kink * u * cell;
    int row = phase * phaseLength;
    Loops.BEST.addFour(
        sums,
        at,
        rows,
        row,
        taps,
        u * u * u * (step + rise * 0.25),
        u * u * (step + rise * (1 / 3.0)),
        u * (step + rise * 0.5),
        step + rise);
    Loops.BEST.addOne(sums, at, rows, row + (PULSE + 1) * taps, taps, kink);
  }

  /** Adds the taps for jumps in the derivatives up to {@code top}; any above it must be 0. */
  void add(double[] sums, int at, double lead, double[] jumps, int top) {
    double position = lead * cellsPerSample;
    int phase = Math.min((int) position, phases - 1);
    double u = position - phase;
    int row = phase * phaseLength;
    Loops loops = Loops.BEST;
    if (u == 0 && top <= PULSE) {
      loops.addFour(
          sums, at, rows, row + PULSE * taps, taps, jumps[0], jumps[1], jumps[2], jumps[3]);
      return;
    }
    double v = u * cell;
    if (top <= PULSE) {
      addCubic(sums, at, row, u, jumps);
      return;
    }
    loops.addFour(
        sums,
        at,
        rows,
        row,
        taps,
        u * u * u * weight(jumps, 0, top, v, 3),
        u * u * weight(jumps, 0, top, v, 2),
        u * weight(jumps, 0, top, v, 1),
        weight(jumps, 0, top, v, 0));
    loops.addFour(
        sums,
        at,
        rows,
        row + (PULSE + 1) * taps,
        taps,
        weight(jumps, 1, top, v, 0),
        weight(jumps, 2, top, v, 0),
        weight(jumps, 3, top, v, 0),
        weight(jumps, 4, top, v, 0));
    for (int order = 5; order <= top; order++) {
      loops.addOne(
          sums, at, rows, row + (PULSE + order) * taps, taps, weight(jumps, order, top, v, 0));
    }
  }

  /** The usual case of {@link #add}, with its weights written out. */
  private void addCubic(double[] sums, int at, int row, double u, double[] jumps) {
    double v = u * cell;
    double a = jumps[1] * v;
    double b = jumps[2] * v * v;
    double c = jumps[3] * v * v * v;
    Loops.BEST.addSeven(
        sums,
        at,
        rows,
        row,
        taps,
        u * u * u * (jumps[0] + a * (1 / 4.0) + b * (1 / 20.0) + c * (1 / 120.0)),
        u * u * (jumps[0] + a * (1 / 3.0) + b * (1 / 12.0) + c * (1 / 60.0)),
        u * (jumps[0] + a * (1 / 2.0) + b * (1 / 6.0) + c * (1 / 24.0)),
        jumps[0] + a + b * (1 / 2.0) + c * (1 / 6.0),
        jumps[1] + v * (jumps[2] + v * jumps[3] / 2),
        jumps[2] + v * jumps[3],
        jumps[3]);
  }

  /** Σ jumps[first + n] × vⁿ × power! ÷ (power + n)!, which n integrations make of that power. */
  private static double weight(double[] jumps, int first, int top, double v, int power) {
    double sum = 0;
    for (int order = top; order >= first; order--) {
      sum = jumps[order] + sum * (v * INVERSE[power + order - first + 1]);
    }
    return sum;
  }
}
