package dev.bleplab.osc.internal.edge;

import dev.bleplab.internal.math.Gauss;
import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.internal.math.Vectors;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.PulseTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A kernel as one polynomial over each sample. If that is true to the table and has a stop band, it
 * can be the filter after oversampling.
 */
public final class SmoothKernel {
  /** The terms of each polynomial. */
  public static final int TERMS = 12;

  // The most gain in the stop band: for a wave that spans ±1, and for a wavetable's top harmonics.
  private static final double LEAK = 3e-7;
  private static final double TABLE_LEAK = 1e-5;

  // The spread of the steps at a break, likewise. They leak about 1e-9 and 1e-7.
  private static final double SPREAD = 6;
  private static final double TABLE_SPREAD = 4.5;

  /** The stop band is looked for below this many cycles per sample. */
  private static final double HIGHEST = 6;

  /** The most that the polynomials may miss the table's step by. */
  private static final double CLOSE = 1e-6;

  /** A term this small is only the error of a cubic table. */
  private static final double TABLE_ERROR = 2e-9;

  /** By power of the time from an interval's middle, then by tap from the sample that ends it. */
  public final double[] polynomials;

  /** Where the stop band begins, in cycles per sample; or infinity if it is of no use. */
  public final double stopBand;

  /** The same for a wavetable. */
  public final double tableStopBand;

  /** The ways to oversample, by ascending factor. There are none without a stop band. */
  public final List<Oversampling> rules;

  /** The same for a wavetable, whose floats hide more leakage. */
  public final List<Oversampling> tableRules;

  private final int taps;
  private final int rowLength;

  SmoothKernel(PulseTable table, int rowLength) {
    this.rowLength = rowLength;
    taps = table.taps();
    polynomials = new double[TERMS * rowLength];
    boolean isSmooth = taps > 0 && fit(table) <= CLOSE;
    stopBand = isSmooth ? stopBand(table.kernel(), LEAK) : Double.POSITIVE_INFINITY;
    tableStopBand = isSmooth ? stopBand(table.kernel(), TABLE_LEAK) : Double.POSITIVE_INFINITY;
    Map<Integer, Oversampling.Grid> made = new HashMap<>();
    IntFunction<Oversampling.Grid> grids = points -> made.computeIfAbsent(points, this::grid);
    rules = stopBand < HIGHEST ? Oversampling.rules(grids, SPREAD) : List.of();
    tableRules = tableStopBand < HIGHEST ? Oversampling.rules(grids, TABLE_SPREAD) : List.of();
  }

  /** Differentiates the Legendre series of the step, and returns how far that series misses it. */
  private double fit(PulseTable table) {
    int cells = Math.min(256, table.phases() * (7 / table.phases() + 1));
    double[][] series = new double[TERMS + 1][taps];
    double[] steps = new double[taps];
    for (int i = 0; i < cells * Gauss.POINTS; i++) {
      double time = (Math.floorDiv(i, Gauss.POINTS) + Gauss.node(i % Gauss.POINTS)) / cells;
      Arrays.setAll(steps, tap -> step(table, tap, time));
      for (int j = 0; j <= TERMS; j++) {
        double weight =
            (2 * j + 1) * Gauss.legendre(j, 2 * time - 1) * Gauss.weight(i % Gauss.POINTS) / cells;
        for (int tap = 0; tap < taps; tap++) {
          series[j][tap] += weight * steps[tap];
        }
      }
    }
    // Terms are taken while they shrink: those after that are the table's roughness. The odd and
    // the even ones may do so at their own pace.
    double[] sizes =
        Stream.of(series).mapToDouble(row -> Math.sqrt(Vectors.dot(row, row))).toArray();
    int terms = 3;
    while (terms <= TERMS && sizes[terms] < sizes[terms - 2] / 2 && sizes[terms] > TABLE_ERROR) {
      terms++;
    }
    double[] nodes = Lagrange.chebyshevNodes(terms, 0.5);
    double[][] basis = Lagrange.polynomials(nodes);
    double miss = 0;
    for (int node = 0; node < terms; node++) {
      for (int tap = 0; tap < taps; tap++) {
        double value = 0;
        for (int j = 0; j < terms; j++) {
          value += series[j][tap] * Gauss.legendre(j, 2 * nodes[node]);
        }
        miss = Math.max(miss, Math.abs(value - step(table, tap, 0.5 + nodes[node])));
        for (int power = 1; power < terms; power++) {
          polynomials[(power - 1) * rowLength + tap] -= power * basis[node][power] * value;
        }
      }
    }
    return miss;
  }

  private static double step(PulseTable table, int tap, double time) {
    return table.kernel().step(tap + 1 - table.latency() - time);
  }

  private static double stopBand(Kernel kernel, double leak) {
    double frequency = HIGHEST;
    while (kernel.gain(frequency / 1.03) <= leak) {
      frequency /= 1.03;
    }
    return frequency < HIGHEST * 0.7 ? frequency : Double.POSITIVE_INFINITY;
  }

  /** Returns the taps for each of some evenly spaced points of an interval. */
  private Oversampling.Grid grid(int points) {
    double[] rows = new double[(points + 3) * rowLength];
    double[][] filters = new double[points][];
    for (int point = 0; point < points; point++) {
      double weight = 1.0 / points;
      int row = point * rowLength;
      for (int power = 0; power < TERMS; power++) {
        Loops.BEST.addOne(rows, row, polynomials, power * rowLength, rowLength, weight);
        weight *= (double) point / points - 0.5;
      }
      filters[point] = Loops.filterOf(Arrays.copyOfRange(rows, row, row + taps));
    }
    for (int row = 0; row < Math.min(3, points) * rowLength; row += rowLength) {
      System.arraycopy(rows, row, rows, points * rowLength + row + 1, rowLength - 1);
    }
    return new Oversampling.Grid(points, rows, filters);
  }
}
