package dev.bleplab.osc.internal.edge;

import static dev.bleplab.osc.internal.loop.Loops.CHUNK;

import dev.bleplab.osc.internal.loop.Loops;
import java.util.Arrays;

/**
 * The faint edges where one interval's polynomial meets the next, under a control that is not
 * smooth. They all lie on samples and have one shape, so one filter corrects them all.
 */
final class Knots {
  private final double[] filter;
  private final int history;

  /** The size of the knot at sample n is at history + n. */
  private final double[] sizes;

  private final double[] scratch;

  /** The first sample that no knot so far reaches. */
  private int quietFrom;

  Knots(double[] filter, int delay, double[] scratch) {
    this.filter = filter;
    history = Math.max(0, filter.length - 1) + delay;
    sizes = new double[history + CHUNK + Loops.SLACK];
    this.scratch = scratch;
  }

  void clear() {
    Arrays.fill(sizes, 0);
    quietFrom = 0;
  }

  void write(int from, int to, double[] differences, int index, double gain) {
    Loops.BEST.scale(sizes, history + from, differences, index, to - from, 0, gain);
    Arrays.fill(sizes, history + to, history + to + Loops.SLACK, 0);
    quietFrom = to + history;
  }

  void addTo(double[] sums, int from, int to) {
    if (from < quietFrom) {
      Loops.BEST.convolve(sums, from, Math.min(to, quietFrom), sizes, filter, scratch);
    }
  }

  void startNextChunk() {
    if (quietFrom > 0) {
      System.arraycopy(sizes, CHUNK, sizes, 0, history);
      Arrays.fill(sizes, history, sizes.length, 0);
      quietFrom = Math.max(0, quietFrom - CHUNK);
    }
  }
}
