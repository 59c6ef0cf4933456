package dev.bleplab.osc.internal.loop;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The inner loops in plain Java. A subclass repeats some with vectors, to the same bits. */
public class Loops {
  /**
   * An oscillator works in chunks of this many samples, and counts time from the start of each.
   * Chunks fall at the same samples whatever blocks the caller asks for, which keeps the arithmetic
   * independent of the block size.
   */
  public static final int CHUNK = 512;

  /** How far past its end a loop may read or write. */
  public static final int SLACK = 32;

  /** The length of a filter for {@link #convolve} is a multiple of this. */
  static final int FILTER_GROUP = 32;

  /** The most outputs that {@link #convolve} works on at once. */
  private static final int SPAN = CHUNK + 64;

  /** With a constant length the JIT drops a loop's set-up, which costs as much as its body. */
  static final int DEFAULT_TAPS = 32;

  /** 0, 1, 2 and so on: loading them is quicker than converting or counting. */
  public static final double[] STEPS = IntStream.range(0, CHUNK + SLACK).asDoubleStream().toArray();

  /** The quickest loops that this JVM has. */
  public static final Loops BEST = best();

  Loops() {}

  private static Loops best() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return new Loops();
    }
    try {
      Class<? extends Loops> type =
          Class.forName(Loops.class.getPackageName() + ".VectorLoops").asSubclass(Loops.class);
      Loops vector = type.getDeclaredConstructor().newInstance();
      return vector.lanes() > 1 && vector.lanes() <= 8 ? vector : new Loops();
    } catch (ReflectiveOperationException | LinkageError e) {
      // The module is still incubating, so a later JDK may change it; the samples are the same.
      return new Loops();
    }
  }

  /** Returns how many doubles a loop takes at once. A row's length is a multiple of it. */
  public int lanes() {
    return 1;
  }

  /** Writes a line that has {@code value} at {@code from}. It may run past {@code to}. */
  public void ramp(double[] out, int from, int to, double value, double slope) {
    // By eights, whose offsets the JIT keeps in registers: one addition a sample.
    double far = 8 * slope;
    for (int i = from; i < to; i += 8) {
      double start = value + far * STEPS[(i - from) >> 3];
      for (int lane = 0; lane < 8; lane++) {
        out[i + lane] = start + slope * lane;
      }
    }
  }

  /** Writes {@code value + gain × in}, for {@code count} samples or a few more. */
  public void scale(
      double[] out, int at, double[] in, int from, int count, double value, double gain) {
    for (int i = 0; i < count; i += 4) {
      out[at + i] = value + gain * in[from + i];
      out[at + i + 1] = value + gain * in[from + i + 1];
      out[at + i + 2] = value + gain * in[from + i + 2];
      out[at + i + 3] = value + gain * in[from + i + 3];
    }
  }

  /** The same between equal indexes, which the JIT vectorises. */
  public static void line(double[] out, int from, int to, double[] in, double value, double gain) {
    for (int i = from; i < to; i++) {
      out[i] = value + gain * in[i];
    }
  }

  /** Adds a multiple of another array. */
  public static void addScaled(double[] out, int from, int to, double[] in, double gain) {
    for (int i = from; i < to; i++) {
      out[i] += gain * in[i];
    }
  }

  /** Adds one row of {@code taps} values, which starts at {@code row}. */
  public void addOne(double[] sums, int at, double[] rows, int row, int taps, double weight) {
    for (int tap = 0; tap < taps; tap++) {
      sums[at + tap] += weight * rows[row + tap];
    }
  }

  /** Adds a weighted sum of four rows that follow each other. */
  public void addFour(
      double[] sums,
      int at,
      double[] x,
      int row,
      int taps,
      double a,
      double b,
      double c,
      double d) {
    if (taps == DEFAULT_TAPS) {
      addRows(sums, at, x, row, DEFAULT_TAPS, a, b, c, d);
    } else {
      addRows(sums, at, x, row, taps, a, b, c, d);
    }
  }

  private static void addRows(
      double[] sums,
      int at,
      double[] x,
      int row,
      int taps,
      double a,
      double b,
      double c,
      double d) {
    for (int tap = 0; tap < taps; tap++) {
      int i = row + tap;
      sums[at + tap] += (a * x[i] + b * x[i + taps]) + (c * x[i + 2 * taps] + d * x[i + 3 * taps]);
    }
  }

  /** Adds Σ filter[k] × in[i + k] to each sums[i], with room from {@link #newScratch}. */
  public void convolve(
      double[] sums, int from, int to, double[] in, double[] filter, double[] scratch) {
    // The JIT vectorises a loop only if its indexes differ by whole vectors, and can align only one
    // array. So the sums and a shifted copy of the input are put side by side.
    for (int start = from; start < to; start += SPAN) {
      int count = Math.min(SPAN, to - start);
      System.arraycopy(sums, start, scratch, 0, count);
      for (int group = 0; group < filter.length; group += FILTER_GROUP) {
        for (int k = group; k < group + 8; k++) {
          System.arraycopy(in, start + k, scratch, SPAN, count + 24);
          addEveryEighth(scratch, count, filter[k], filter[k + 8], filter[k + 16], filter[k + 24]);
        }
      }
      System.arraycopy(scratch, 0, sums, start, count);
    }
  }

  private static void addEveryEighth(
      double[] x, int count, double w0, double w1, double w2, double w3) {
    for (int i = 0; i < count; i++) {
      x[i] +=
          (w0 * x[i + SPAN] + w1 * x[i + SPAN + 8])
              + (w2 * x[i + SPAN + 16] + w3 * x[i + SPAN + 24]);
    }
  }

  /** Returns room for {@link #convolve} to work in. */
  public static double[] newScratch() {
    return new double[2 * SPAN + FILTER_GROUP];
  }

  /** Returns taps as {@link #convolve} takes them: last first, after zeros that fill a group. */
  public static double[] filterOf(double[] taps) {
    double[] filter = new double[(taps.length + FILTER_GROUP - 1) / FILTER_GROUP * FILTER_GROUP];
    for (int tap = 0; tap < taps.length; tap++) {
      filter[filter.length - 1 - tap] = taps[tap];
    }
    return filter;
  }

  /** Returns a new set of short filters. */
  public Stencil newStencil() {
    return new Stencil(true);
  }

  /** Returns at least the largest difference between neighbours, and at most twice that. */
  public double stepBound(double[] in, int from, int to) {
    double bound = 0;
    double last = from < to ? in[from] : 0;
    for (int i = from + 1; i < to; i++) {
      double step = Math.abs(in[i] - last);
      last = in[i];
      if (step > bound) {
        bound = 2 * step;
      }
    }
    return bound;
  }

  /** Returns the first index whose value is NaN or outside the range, or else {@code to}. */
  public int firstOutside(double[] in, int from, int to, double low, double high) {
    for (int i = from; i < to; i++) {
      if (!(in[i] >= low && in[i] <= high)) {
        return i;
      }
    }
    return to;
  }

  /** Returns whether every value is in a range, and not within rounding of its ends. */
  public static boolean isWellWithin(
      double[] in, int from, int to, double low, double high, double[] scratch) {
    double middle = (low + high) / 2;
    double reach = (high - low) / 2 - 1e-12 * (Math.abs(low) + Math.abs(high));
    // With no branch the JIT vectorises this. It leaves 0 for a value that is within.
    for (int i = from; i < to; i++) {
      double excess = Math.abs(in[i] - middle) - reach;
      scratch[i] = excess + Math.abs(excess);
    }
    return Arrays.mismatch(scratch, from, to, Stencil.ZEROS, from, to) < 0;
  }

  /** Gives out naive samples plus corrections, and clears the corrections. */
  public void drain(double[] naive, double[] sums, int from, int to, double[] out, int offset) {
    for (int i = from; i < to; i++) {
      sums[i] += naive[i];
    }
    System.arraycopy(sums, from, out, offset, to - from);
    Arrays.fill(sums, from, to, 0);
  }
}
