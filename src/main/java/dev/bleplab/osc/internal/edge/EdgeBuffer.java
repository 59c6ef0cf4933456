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

  /** A raw step this small is only the error of fitting a table. */
  private static final double TABLE_ERROR = 1e-8;

  /** Fewer values than this are quicker added one by one. */
  private static final int SHORTEST_CONVOLUTION = 12;

  /** How many samples late the output is. */
  public final int latency;

  /** What is worked out from the pulse. */
  public final PulseRows pulse;

  /** The samples without their pulses. The chunk's time n is at n + {@link #latency}. */
  public final double[] naive;

  /**
   * The polynomial that ends at the next {@link #join}, as a {@link TaylorSeries} about that
   * moment.
   */
  public final double[] current = new double[TaylorSeries.TERMS];

  /** Null, or who is told of each edge. */
  public EdgeObserver observer;

  private final EdgeRows rows;
  private final int extraDelay;
  private final double uncompensatedLag;

  /** Without a pulse to hide it, rounding must not move an edge that falls on a sample. */
  private final double tie;

  private final double[] corrections;
  private final double[] differences = new double[TaylorSeries.TERMS];
  private final double[] weights = new double[Quadratures.MOST_TERMS];
  private final Knots knots;
  private final double[] padded;
  private final double[] scratch;
  private long chunkStart;

  /** The latency is at least the table's. */
  public EdgeBuffer(PulseTable table, int latency) {
    this.latency = latency;
    pulse = PulseRows.of(table);
    rows = pulse.edges;
    extraDelay = latency - table.latency();
    boolean hasLag = !table.compensatesDc() && Math.abs(rows.moments[1]) > NEGLIGIBLE;
    uncompensatedLag = hasLag ? -rows.moments[1] : 0;
    tie = correctsEdges() ? 0 : 1e-9;
    naive = new double[CHUNK + latency + Loops.SLACK];
    corrections = new double[CHUNK + reach()];
    padded = new double[CHUNK + extraDelay + 2 * pulse.knotFilter.length + Loops.SLACK];
    scratch = Loops.newScratch();
    knots = new Knots(pulse.knotFilter, extraDelay, scratch);
  }

  /** How many samples an edge can still affect. */
  private int reach() {
    return extraDelay + rows.taps + 1;
  }

  /** Returns false for the naive method, which has no pulse. */
  public boolean correctsEdges() {
    return rows.taps > 0;
  }

  /** Returns a new table for the edges of a sinusoid. */
  public SineEdge newSineEdge() {
    return new SineEdge(pulse);
  }

  /** Empties the buffer, and goes to a chunk that starts at {@code time}. */
  public void clear(long time) {
    Arrays.fill(naive, 0);
    Arrays.fill(corrections, 0);
    Arrays.fill(current, 0);
    knots.clear();
    chunkStart = time;
  }

  /** Returns the first sample at or after a time. */
  public int sampleAfter(double time) {
    return (int) Math.ceil(time - tie);
  }

  /** Returns the DC that a pulse with an area adds to a wave that climbs by 1 a sample [0005]. */
  public double biasPerClimb() {
    return uncompensatedLag;
  }

  /** Corrects a jump in value and slope that lies {@code lead} samples before {@code sample}. */
  public void addEdge(int sample, double lead, double step, double kink) {
    boolean steps = Math.abs(step) > NEGLIGIBLE;
    if (kink != 0) {
      rows.addKink(corrections, sample + extraDelay, lead, step, kink);
    } else if (steps) {
      rows.addStep(corrections, sample + extraDelay, lead, step);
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
    for (int order = 0; order < TaylorSeries.TERMS; order++) {
      differences[order] = next[order] - current[order];
    }
    addJumps(sample, lead, differences, isEdge);
  }

  /** Corrects a jump in each derivative. It sets the highest to 0 while they are negligible. */
  public void addJumps(int sample, double lead, double[] jumps, boolean isEdge) {
    int top = TaylorSeries.TERMS - 1;
    while (top >= 0 && Math.abs(jumps[top]) * rows.peaks[top] <= NEGLIGIBLE) {
      jumps[top--] = 0;
    }
    if (top > 1) {
      rows.add(corrections, sample + extraDelay, lead, jumps, top);
    } else if (top == 1) {
      rows.addKink(corrections, sample + extraDelay, lead, jumps[0], jumps[1]);
    } else if (top == 0) {
      rows.addStep(corrections, sample + extraDelay, lead, jumps[0]);
    }
    for (int order = 0; isEdge && observer != null && order <= PulseTable.MAX_ORDER; order++) {
      announce(sample, lead, order, jumps[order]);
    }
  }

  private void announce(int sample, double lead, int order, double size) {
    if (Math.abs(size) > NEGLIGIBLE) {
      observer.edge(chunkStart + sample, lead, order, size);
    }
  }

  /** Corrects the start, on a sample, of the imaginary part of a phasor. */
  public void addSineEdge(int sample, SineEdge edge, double real, double imaginary) {
    edge.addTo(corrections, sample + extraDelay, real, imaginary);
  }

  /** Corrects the knots at these samples of a curve whose sixth differences start at an index. */
  public void addKnots(int from, int to, double[] differences, int index, double gain) {
    knots.write(from, to, differences, index, gain);
  }

  /** Adds a curve's values, which start at an index, at one point of each of these intervals. */
  public void addPoints(int from, int to, Quadrature rule, int point, double[] values, int index) {
    int first = from + extraDelay;
    int end = to + extraDelay;
    if (to - from < SHORTEST_CONVOLUTION) {
      for (int i = 0; i < to - from; i++) {
        rule.add(corrections, first + i, point, values[index + i], 0);
      }
      return;
    }
    double[] filter = rule.filters[point];
    Arrays.fill(padded, first, first + filter.length, 0);
    System.arraycopy(values, index, padded, first + filter.length, to - from);
    Arrays.fill(padded, end + filter.length, end + 2 * filter.length + Loops.SLACK, 0);
    Loops.BEST.convolve(corrections, first + 1, end + rows.taps, padded, filter, scratch);
    double firstTap = rule.taps[point][0];
    for (int i = 0; Math.abs(firstTap) > TABLE_ERROR && i < to - from; i++) {
      corrections[first + i] += firstTap * values[index + i];
    }
  }

  /**
   * Adds what one point of an interval, {@code age} before a sample, leaves from that sample on.
   */
  public void addPast(int sample, int age, Quadrature rule, int point, double value) {
    rule.add(corrections, sample + extraDelay - age, point, value, age);
  }

  /** Adds the kernel and its derivatives, each times its size, for a time within an interval. */
  public void addImpulses(int interval, double time, double[] sizes) {

    for (int power = 0; power < weights.length; power++) {
      double weight = 0;
      double factor = 1;
      for (int order = 0; order <= power; order++) {
        weight = weight * (time - 0.5) + (order < sizes.length ? factor * sizes[order] : 0);
        factor *= power - order;
      }
      weights[power] = weight;
    }
    for (int power = 0; power < weights.length; power += 4) {
      Loops.BEST.addFour(
          corrections,
          interval + extraDelay + 1,
          pulse.rules.polynomial,
          power * rows.taps,
          rows.taps,
          weights[power],
          weights[power + 1],
          weights[power + 2],
          weights[power + 3]);
    }
  }

  /** Gives out finished samples. */
  public void drain(int from, int to, double[] out, int offset) {
    knots.addTo(corrections, from, to);
    Loops.BEST.drain(naive, corrections, from, to, out, offset);
  }

  /** Moves on, once a whole chunk has been given out. */
  public void startNextChunk() {
    System.arraycopy(naive, CHUNK, naive, 0, latency);
    System.arraycopy(corrections, CHUNK, corrections, 0, reach());
    Arrays.fill(corrections, Math.max(CHUNK, reach()), corrections.length, 0);
    knots.startNextChunk();
    chunkStart += CHUNK;
  }
}
