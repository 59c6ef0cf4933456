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
  final int stride;

  /** The polynomial terms per tap of order 0; each order has one more. */
  final int terms;

  final double[][] byOrder = new double[Series.TERMS][];

  /** The weight of each {@link Series} coefficient in a smooth waveform's output. */
  final double[] smoothing = new double[Series.TERMS];

  private EdgeRows(PulseTable table) {
    int taps = table.taps();
    phases = table.phases();
    stride = (taps + Loops.BEST.lanes() - 1) / Loops.BEST.lanes() * Loops.BEST.lanes();
    terms = table.degree() + 1;
    for (int order = 0; order < Series.TERMS; order++) {
      double[] rows = table.rows(order);
      int count = phases * (terms + order);
      byOrder[order] = new double[count * stride];
      for (int row = 0; row < count; row++) {
        System.arraycopy(rows, row * taps, byOrder[order], row * stride, taps);
      }
      smoothing[order] = table.moment(order) * Series.factorial(order);
    }
  }

  static EdgeRows of(PulseTable table) {
    return SHARED.computeIfAbsent(table, EdgeRows::new);
  }
}
