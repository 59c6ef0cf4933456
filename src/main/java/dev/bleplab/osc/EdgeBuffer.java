package dev.bleplab.osc;

import dev.bleplab.pulse.PulseTable;
import java.util.Arrays;

/**
 * The patent's edge buffer [0037-39]: it delays the naive samples, so that a pulse can reach back
 * before its edge. Time is counted within a chunk. Chunks fall at the same samples whatever blocks
 * the caller asks for, which keeps the arithmetic independent of the block size.
 */
final class EdgeBuffer {
  static final int CHUNK = 512;

  /** Smaller jumps are rounding error. */
  private static final double NEGLIGIBLE = 1e-13;

  final int latency;

  /** The waveform just before the present moment, as a {@link Series}. */
  final double[] current = new double[Series.TERMS];

  /** The next sample to be given out, within the chunk. */
  int now;

  EdgeListener listener;

  private final EdgeRows rows;
  private final int extraDelay;
  private final double uncompensatedLag;
  private final double[] naive;
  private final double[] corrections;
  private final double[] jumps = new double[Series.TERMS];
  private long chunkStart;

  EdgeBuffer(PulseTable table, int latency) {
    this.rows = EdgeRows.of(table);
    this.latency = latency;
    extraDelay = latency - table.latency();
    uncompensatedLag = table.compensatesDc() ? 0 : -rows.smoothing[1];
    naive = new double[CHUNK + latency + Loops.SLACK];
    corrections = new double[CHUNK + reach()];
  }

  /** How many samples an edge can still affect. */
  int reach() {
    return extraDelay + rows.taps + 1;
  }

  boolean correctsEdges() {
    return rows.taps > 0;
  }

  void clear(long time) {
    Arrays.fill(naive, 0);
    Arrays.fill(corrections, 0);
    Arrays.fill(current, 0);
    now = 0;
    chunkStart = time;
  }

  /** The DC that a pulse with an area adds to a wave that climbs by this much per sample [0005]. */
  double bias(double climb) {
    return uncompensatedLag * climb;
  }

  /** What the kernel adds to a straight line. */
  double smoothing(double slope) {
    return rows.smoothing[1] * slope;
  }

  void writeSample(double[] series, double bias) {
    double[] weights = rows.smoothing;
    naive[now + latency] =
        series[0] + weights[1] * series[1] + weights[2] * series[2] + weights[3] * series[3] + bias;
  }

  void writeRamp(int from, int to, double value, double slope) {
    Loops.BEST.ramp(naive, from + latency, to + latency, value, slope);
  }

  /** Corrects whatever differs between {@link #current} and the piece that starts after it. */
  void join(double[] next, double timeInInterval) {
    int sample = timeInInterval == 0 ? now : now + 1;
    double lead = timeInInterval == 0 ? 0 : 1 - timeInInterval;
    int cut = (int) (lead * EdgeRows.GRID);
    boolean onGrid = cut == lead * EdgeRows.GRID && cut < EdgeRows.GRID;
    boolean jumped = false;
    for (int order = 0; order < Series.TERMS; order++) {
      double size = (next[order] - current[order]) * Series.factorial(order);
      jumps[order] = Math.abs(size) > NEGLIGIBLE ? size : 0;
      current[order] = next[order];
      if (jumps[order] != 0) {
        jumped = true;
        if (onGrid) {
          announce(sample, lead, order, size);
        } else {
          addEdge(sample, lead, order, size);
        }
      }
    }
    if (jumped && onGrid) {
      rows.addOnGrid(corrections, sample + extraDelay, cut, jumps);
    }
  }

  /** Adds the pulse for an edge that lies {@code lead} samples before {@code sample}. */
  void addEdge(int sample, double lead, int order, double size) {
    announce(sample, lead, order, size);
    rows.add(corrections, sample + extraDelay, lead, order, size);
  }

  private void announce(int sample, double lead, int order, double size) {
    if (listener != null) {
      listener.edge(chunkStart + sample, lead, order, size);
    }
  }

  /** Gives out the samples from {@code from} to {@link #now}; returns whether the chunk ended. */
  boolean drain(int from, double[] out, int offset) {
    Loops.BEST.drain(naive, corrections, from, now, out, offset);
    if (now < CHUNK) {
      return false;
    }
    System.arraycopy(naive, CHUNK, naive, 0, latency);
    System.arraycopy(corrections, CHUNK, corrections, 0, reach());
    Arrays.fill(corrections, Math.max(CHUNK, reach()), corrections.length, 0);
    now = 0;
    chunkStart += CHUNK;
    return true;
  }
}
