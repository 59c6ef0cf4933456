package dev.bleplab.osc.internal.edge;

import static dev.bleplab.osc.internal.loop.Loops.CHUNK;

import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.pulse.PulseTable;
import java.util.Arrays;

/**
 * The patent's edge buffer [0037-39]: it delays the naive samples, so that a pulse can reach back
 * before its edge. The wave comes as polynomials, one after another. Each gives its samples as the
 * kernel leaves a smooth curve, and each jump from one to the next gets a pulse.
 */
public final class EdgeBuffer {
  /** A jump that would move no sample by more than this is rounding error. */
  private static final double NEGLIGIBLE = 1e-11;

  /** Fewer values than this are quicker filtered one by one. */
  private static final int SHORTEST_CONVOLUTION = 12;

  private static final double[] SILENCE = new double[TaylorSeries.TERMS];

  /** How many samples late the output is. */
  public final int latency;

  public final PulseRows pulse;

  /** The DC that a pulse with an area adds to a wave that climbs by 1 a sample [0005]. */
  public final double biasPerClimb;

  /** The samples without their pulses. The chunk's time n is at n + {@link #latency}. */
  public final double[] naive;

  /** The polynomial that ends at the next {@link #join}, as a {@link TaylorSeries} there. */
  public final double[] current = new double[TaylorSeries.TERMS];

  /** Null, or who is told of each edge. */
  public EdgeObserver observer;

  private final int extraDelay;

  /** How many samples an edge can still affect. */
  private final int reach;

  /** Without a pulse to hide it, rounding must not move an edge that falls on a sample. */
  private final double tie;

  private final double[] corrections;
  private final double[] jumps = new double[TaylorSeries.TERMS];
  private final double[] padded;
  private final double[] scratch = Loops.newScratch();
  private long chunkStart;

  /** The size of the knot at sample n is at n + {@link #history}. */
  private final double[] knots;

  private final int history;

  /** The first sample that no knot so far reaches. */
  private int quietFrom;

  /** The latency is at least the table's. */
  public EdgeBuffer(PulseTable table, int latency) {
    this.latency = latency;
    pulse = PulseRows.of(table);
    extraDelay = latency - table.latency();
    reach = extraDelay + pulse.rowLength + 1;
    boolean hasLag = !table.compensatesDc() && Math.abs(pulse.moments[1]) > NEGLIGIBLE;
    biasPerClimb = hasLag ? -pulse.moments[1] : 0;
    tie = pulse.taps > 0 ? 0 : 1e-9;
    naive = new double[CHUNK + latency + Loops.SLACK];
    corrections = new double[CHUNK + reach];
    history = Math.max(0, pulse.knotFilter.length - 1) + extraDelay;
    knots = new double[history + CHUNK + Loops.SLACK];
    padded = new double[CHUNK + extraDelay + 2 * pulse.knotFilter.length + 2 * Loops.SLACK];
  }

  /** Empties the buffer, and goes to a chunk that starts at {@code time}. */
  public void clear(long time) {
    Arrays.fill(naive, 0);
    Arrays.fill(corrections, 0);
    Arrays.fill(current, 0);
    Arrays.fill(knots, 0);
    quietFrom = 0;
    chunkStart = time;
  }

  /** Returns the first sample at or after a time. */
  public int sampleAfter(double time) {
    return (int) Math.ceil(time - tie);
  }

  /** Corrects a jump in value and slope that lies {@code lead} samples before {@code sample}. */
  public void addEdge(int sample, double lead, double step, double kink) {
    if (kink != 0 || Math.abs(step) > NEGLIGIBLE) {
      pulse.add(corrections, sample + extraDelay, lead, step, kink);
    }
    if (observer != null) {
      announce(sample, lead, 0, step);
      announce(sample, lead, 1, kink);
    }
  }

  /**
   * Corrects whatever differs between {@link #current} and the polynomial that follows it. The
   * observer is told only if this is an edge of the wave, and not just a cut in a smooth curve.
   */
  public void join(int sample, double lead, double[] next, boolean isEdge) {
    int top = -1;
    for (int order = TaylorSeries.TERMS - 1; order >= 0; order--) {
      double jump = next[order] - current[order];
      top = top < 0 && Math.abs(jump) * pulse.peaks[order] > NEGLIGIBLE ? order : top;
      jumps[order] = top < 0 ? 0 : jump;
    }
    if (top > 1) {
      pulse.add(corrections, sample + extraDelay, lead, jumps, top);
    } else if (top >= 0) {
      pulse.add(corrections, sample + extraDelay, lead, jumps[0], jumps[1]);
    }
    for (int order = 0; isEdge && observer != null && order <= PulseTable.MAX_ORDER; order++) {
      announce(sample, lead, order, jumps[order]);
    }
  }

  /** Ends the {@link #current} polynomial at a sample, for a writer that adds none. */
  public void fallSilent(int sample) {
    join(sample, 0, SILENCE, false);
    Arrays.fill(current, 0);
  }

  /** Corrects a sinusoid that starts on a sample, as the imaginary part of this phasor. */
  public void addSineEdge(int sample, SineEdge edge, double real, double imaginary) {
    edge.addTo(corrections, sample + extraDelay, real, imaginary);
  }

  private void announce(int sample, double lead, int order, double size) {
    if (Math.abs(size) > NEGLIGIBLE) {
      observer.edge(chunkStart + sample, lead, order, size);
    }
  }

  /** Corrects the knots of a curve at these samples, from its sixth differences at an index. */
  public void addKnots(int from, int to, double[] differences, int index, double gain) {
    Loops.BEST.scale(knots, history + from, differences, index, to - from, 0, gain);
    Arrays.fill(knots, history + to, history + to + Loops.SLACK, 0);
    quietFrom = to + history;
  }

  /** Adds a pulse of any shape, whose taps start at an index. */
  public void addTaps(int sample, double[] taps, int index) {
    for (int tap = 0; tap < pulse.taps; tap++) {
      corrections[sample + extraDelay + tap] += taps[index + tap];
    }
  }

  /**
   * Adds a {@link Loops#filterOf filter} at each of these samples, times the values from an index.
   */
  public void addFiltered(int from, int to, double[] filter, double[] values, int index) {
    int first = from + extraDelay;
    int count = to - from;
    int last = filter.length - 1;
    if (count < SHORTEST_CONVOLUTION) {
      for (int i = 0; i < count; i++) {
        for (int tap = 0; tap < pulse.taps; tap++) {
          corrections[first + i + tap] += values[index + i] * filter[last - tap];
        }
      }
      return;
    }
    Arrays.fill(padded, first, first + last, 0);
    System.arraycopy(values, index, padded, first + last, count);
    Arrays.fill(padded, first + last + count, first + 2 * last + count + Loops.SLACK, 0);
    Loops.BEST.convolve(corrections, first, first + count + pulse.taps, padded, filter, scratch);
  }

  /** Gives out finished samples. */
  public void drain(int from, int to, double[] out, int offset) {
    // Knots can be large and cancel, so they are added last, in an order that no block changes.
    if (from < quietFrom) {
      Loops.BEST.convolve(
          corrections, from, Math.min(to, quietFrom), knots, pulse.knotFilter, scratch);
    }
    Loops.BEST.drain(naive, corrections, from, to, out, offset);
  }

  /** Moves on, once a whole chunk has been given out. */
  public void startNextChunk() {
    System.arraycopy(naive, CHUNK, naive, 0, latency);
    System.arraycopy(corrections, CHUNK, corrections, 0, reach);
    Arrays.fill(corrections, Math.max(CHUNK, reach), corrections.length, 0);
    if (quietFrom > 0) {
      System.arraycopy(knots, CHUNK, knots, 0, history);
      Arrays.fill(knots, history, knots.length, 0);
      quietFrom -= CHUNK;
    }
    chunkStart += CHUNK;
  }
}
