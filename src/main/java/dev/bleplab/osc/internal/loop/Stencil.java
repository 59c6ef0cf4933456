package dev.bleplab.osc.internal.loop;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;

/**
 * Short filters over one array of samples. The JIT vectorises a plain loop only if its indexes
 * differ by whole vectors, so the samples are first copied once for each neighbour.
 */
public class Stencil {
  /** The weights that integrate the six-point curve over its middle interval. */
  static final double[] AREA = {
    11 / 1440.0, -93 / 1440.0, 802 / 1440.0, 802 / 1440.0, -93 / 1440.0, 11 / 1440.0
  };

  private static final int ROW = Loops.CHUNK + 8;
  static final double[] ZEROS = new double[ROW];

  /** Rows that the voices of a thread use in turn, so that they stay in its cache. */
  private static final AtomicReferenceArray<double[]> SHARED =
      new AtomicReferenceArray<>(
          Stream.generate(() -> new double[6 * ROW]).limit(16).toArray(double[][]::new));

  double[] in;

  /** Sample i − 3, − 2, − 1, + 1, + 2 and + 3 at index i of one row after another. */
  private double[] rows;

  /** The rows to use when another thread has the shared ones. */
  private final double[] ownRows;

  private int borrowedFrom = -1;

  Stencil(boolean copies) {
    ownRows = new double[copies ? 6 * ROW : 0];
    rows = ownRows;
  }

  /** Takes the samples for outputs from {@code from} to {@code to}, with three more each side. */
  public final void load(double[] samples, int from, int to) {
    in = samples;
    if (borrowedFrom < 0 && ownRows.length > 0) {
      int slot = (int) (Thread.currentThread().getId() % SHARED.length());
      double[] shared = SHARED.getAndSet(slot, null);
      borrowedFrom = shared == null ? -1 : slot;
      rows = shared == null ? ownRows : shared;
    }
    for (int row = 0; row * ROW < rows.length; row++) {
      int shift = row < 3 ? row - 3 : row - 2;
      System.arraycopy(samples, from + shift, rows, row * ROW + from, to - from);
    }
  }

  /** Forgets the samples, and gives back any rows that it borrowed to hold them. */
  public final void release() {
    in = null;
    if (borrowedFrom >= 0) {
      SHARED.lazySet(borrowedFrom, rows);
      borrowedFrom = -1;
      rows = ownRows;
    }
  }

  /** Returns whether these are the samples last loaded. */
  @SuppressWarnings("ReferenceEquality")
  public final boolean holds(double[] samples) {
    return in == samples;
  }

  /** Sets each out[i] to base[i] + Σ weights[k] × in[i − 2 + k], for six weights. */
  public void weigh(double[] out, int from, int to, double[] base, double[] weights) {
    double[] near = rows;
    double[] here = in;
    double w0 = weights[0];
    double w1 = weights[1];
    double w2 = weights[2];
    double w3 = weights[3];
    double w4 = weights[4];
    double w5 = weights[5];
    for (int i = from; i < to; i++) {
      out[i] = (w0 * near[i + ROW] + w1 * near[i + 2 * ROW]) + w2 * here[i] + base[i];
    }
    for (int i = from; i < to; i++) {
      out[i] += (w3 * near[i + 3 * ROW] + w4 * near[i + 4 * ROW]) + w5 * near[i + 5 * ROW];
    }
  }

  /**
   * Sets each out[i + 1] to out[i] plus the integral from i to i + 1 of the six-point curve.
   * Returns the samples' {@link Loops#stepBound}, which it finds while each addition waits for the
   * last.
   */
  public final double integrate(double[] out, int from, int to) {
    double sum = out[from];
    weigh(out, from, to, ZEROS, AREA);
    double[] samples = in;
    double bound = Loops.BEST.stepBound(samples, from - 2, from + 3);
    double last = samples[from + 2];
    for (int i = from; i < to; i++) {
      double area = out[i];
      out[i] = sum;
      sum += area;
      double step = Math.abs(samples[i + 3] - last);
      last = samples[i + 3];
      if (step > bound) {
        bound = 2 * step;
      }
    }
    out[to] = sum;
    return bound;
  }

  /**
   * Writes the sixth difference about each sample, rounded to within {@code error}, so that one
   * which is smaller than that is 0. Returns whether any is not.
   */
  public final boolean sixthDifferences(double[] out, int from, int to, double error) {
    // Adding a large number and taking it away again rounds without a branch.
    roundedSixthDifferences(out, from, to, error * 0x1p53);
    return Arrays.mismatch(out, from, to, ZEROS, from, to) >= 0;
  }

  void roundedSixthDifferences(double[] out, int from, int to, double large) {
    double[] near = rows;
    double[] here = in;
    for (int i = from; i < to; i++) {
      out[i] = (near[i] + near[i + 5 * ROW]) - 6 * (near[i + ROW] + near[i + 4 * ROW]);
    }
    for (int i = from; i < to; i++) {
      out[i] =
          out[i] + (15 * (near[i + 2 * ROW] + near[i + 3 * ROW]) - 20 * here[i]) + large - large;
    }
  }
}
