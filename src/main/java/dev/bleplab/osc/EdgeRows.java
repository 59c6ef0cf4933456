package dev.bleplab.osc;

import dev.bleplab.pulse.PulseTable;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/** A pulse table laid out for the inner loops. Voices share one copy, so it stays in the cache. */
final class EdgeRows {
  private static final Map<PulseTable, EdgeRows> SHARED =
      Collections.synchronizedMap(new WeakHashMap<>());

  final int phases;

  /** The taps, padded with zeros to whole vectors. */
  final int taps;

  /** The polynomial terms per tap of order 0; each order has one more. */
  final int terms;

  /** Each by phase, then vector of taps, then power, then lane: the order in which it is read. */
  final double[][] byOrder = new double[Series.TERMS][];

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
  }

  static EdgeRows of(PulseTable table) {
    return SHARED.computeIfAbsent(table, EdgeRows::new);
  }
}
