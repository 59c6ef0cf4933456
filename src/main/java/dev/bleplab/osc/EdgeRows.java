package dev.bleplab.osc;

import dev.bleplab.pulse.PulseTable;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/** A pulse table laid out for the inner loops. Voices share one copy, so it stays in the cache. */
final class EdgeRows {
  private static final Map<PulseTable, EdgeRows> SHARED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** A smooth wave is cut at multiples of 1 / GRID of a sample wherever it can be. */
  static final int GRID = 16;

  final int phases;

  /** The taps, padded with zeros to whole vectors. */
  final int taps;

  /** The polynomial terms per tap of order 0; each order has one more. */
  final int terms;

  /** Each by phase, then vector of taps, then power, then lane: the order in which it is read. */
  final double[][] byOrder = new double[Series.TERMS][];

  /** Every order's taps for an edge on the grid, laid out like the four powers of a cubic. */
  final double[] onGrid;

  /** The weight of each {@link Series} coefficient in a smooth waveform's output. */
  final double[] smoothing = new double[Series.TERMS];

  private EdgeRows(PulseTable table) {
    int lanes = Loops.BEST.lanes();
    phases = table.phases();
    taps = (table.taps() + lanes - 1) / lanes * lanes;
    terms = table.degree() + 1;
    for (int order = 0; order < Series.TERMS; order++) {
      double[] rows = table.rows(order);
      int count = terms + order;
      byOrder[order] = new double[phases * count * taps];
      for (int i = 0; i < rows.length; i++) {
        int tap = i % table.taps();
        int power = i / table.taps() % count;
        int phase = i / table.taps() / count;
        int lane = tap % lanes;
        byOrder[order][(phase * taps + tap - lane) * count + power * lanes + lane] = rows[i];
      }
      smoothing[order] = table.moment(order) * Series.factorial(order);
    }
    onGrid = new double[GRID * Series.TERMS * taps];
    for (int cut = 0; cut < GRID; cut++) {
      for (int order = 0; order < Series.TERMS; order++) {
        double[] row = new double[taps];
        add(row, 0, (double) cut / GRID, order, 1);
        for (int tap = 0; tap < taps; tap++) {
          int lane = tap % lanes;
          onGrid[(cut * taps + tap - lane) * Series.TERMS + order * lanes + lane] = row[tap];
        }
      }
    }
  }

  /** Adds the taps for a jump in one derivative that lies {@code lead} samples before a sample. */
  void add(double[] sums, int at, double lead, int order, double size) {
    int count = terms + order;
    double position = lead * phases;
    int phase = Math.min((int) position, phases - 1);
    double u = position - phase;
    int row = phase * count * taps;
    if (count == 4) {
      double w1 = size * u;
      double w2 = w1 * u;
      Loops.BEST.addFour(sums, at, byOrder[order], row, taps, size, w1, w2, w2 * u);
    } else {
      Loops.BEST.addPolynomial(sums, at, byOrder[order], row, taps, count, u, size);
    }
  }

  /** Adds the jumps in all four derivatives at once, at one of the grid's cuts. */
  void addOnGrid(double[] sums, int at, int cut, double[] sizes) {
    int row = cut * Series.TERMS * taps;
    Loops.BEST.addFour(sums, at, onGrid, row, taps, sizes[0], sizes[1], sizes[2], sizes[3]);
  }

  static EdgeRows of(PulseTable table) {
    return SHARED.computeIfAbsent(table, EdgeRows::new);
  }
}
