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
  static final double[] STEPS = IntStream.range(0, CHUNK + SLACK).asDoubleStream().toArray();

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

  /** Writes {@code value + slope × n} for n between two numbers, and a few more. */
  public final void count(double[] out, int at, int from, int to, double value, double slope) {
    scale(out, at, STEPS, from, to - from, value, slope);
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
      double[] rows,
      int row,
      int taps,
      double w0,
      double w1,
      double w2,
      double w3) {
    if (taps == DEFAULT_TAPS) {
      addWeighted(sums, at, rows, row, DEFAULT_TAPS, w0, w1, w2, w3);
    } else {
      addWeighted(sums, at, rows, row, taps, w0, w1, w2, w3);
    }
  }

  private static void addWeighted(
      double[] sums,
      int at,
      double[] rows,
      int row,
      int taps,
      double w0,
      double w1,
      double w2,
      double w3) {
    for (int tap = 0; tap < taps; tap++) {
      int i = row + tap;
      sums[at + tap] +=
          (w0 * rows[i] + w1 * rows[i + taps])
              + (w2 * rows[i + 2 * taps] + w3 * rows[i + 3 * taps]);
    }
  }

  /** Adds a weighted sum of seven rows that follow each other. */
  public void addSeven(
      double[] sums,
      int at,
      double[] rows,
      int row,
      int taps,
      double w0,
      double w1,
      double w2,
      double w3,
      double w4,
      double w5,
      double w6) {
    addFour(sums, at, rows, row, taps, w0, w1, w2, w3);
    int row4 = row + 4 * taps;
    int row5 = row4 + taps;
    int row6 = row5 + taps;
    for (int tap = 0; tap < taps; tap++) {
      sums[at + tap] += (w4 * rows[row4 + tap] + w5 * rows[row5 + tap]) + w6 * rows[row6 + tap];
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

  /** Writes polynomials of eight terms, which are given by power and then index, at one time. */
  public static void polynomials(double[] out, int from, int to, double[][] terms, double t) {
    System.arraycopy(terms[7], from, out, from, to - from);
    horner(out, from, to, terms[6], terms[5], terms[4], t);
    horner(out, from, to, terms[3], terms[2], terms[1], t);
    double[] constants = terms[0];
    for (int i = from; i < to; i++) {
      out[i] = out[i] * t + constants[i];
    }
  }

  private static void horner(
      double[] out, int from, int to, double[] a, double[] b, double[] c, double t) {
    for (int i = from; i < to; i++) {
      out[i] = ((out[i] * t + a[i]) * t + b[i]) * t + c[i];
    }
  }

  /** Turns each x into {@code scale × x + base}. */
  public static void lines(double[] values, int from, int to, double[] scales, double[] bases) {
    for (int i = from; i < to; i++) {
      values[i] = scales[i] * values[i] + bases[i];
    }
  }

  /** Multiplies each value by {@code offset + gain × y}. */
  public static void multiply(
      double[] values, int from, int to, double[] y, double offset, double gain) {
    for (int i = from; i < to; i++) {
      values[i] *= offset + gain * y[i];
    }
  }

  /**
   * Returns the first index whose value's size is outside a range, or whose first or second
   * difference is larger than its limit; or else {@code to}.
   */
  public static int firstAbrupt(
      double[] in, int from, int to, double least, double most, double step, double secondStep) {
    double last = in[from - 1];
    double lastChange = last - in[from - 2];
    for (int i = from; i < to; i++) {
      double size = Math.abs(in[i]);
      double change = in[i] - last;
      if (size < least
          || size > most
          || Math.abs(change) > step
          || Math.abs(change - lastChange) > secondStep) {
        return i;
      }
      last = in[i];
      lastChange = change;
    }
    return to;
  }

  /** Turns each x into the sine of {@code scale × x + base} cycles, to 1e-11. */
  public static void sines(double[] values, int from, int to, double[] scales, double[] bases) {
    // Three loops, as the JIT vectorises only short ones. The first folds into ±π/2.
    for (int i = from; i < to; i++) {
      double phase = scales[i] * values[i] + bases[i] - 0.25;
      values[i] = 2 * Math.PI * (0.25 - Math.abs(phase - Math.rint(phase)));
    }
    for (int i = from; i < to; i++) {
      double x = values[i] * (1 / 3.0);
      double y = x * x;
      values[i] =
          x
              * (1
                  + y
                      * (-1 / 6.0
                          + y
                              * (1 / 120.0
                                  + y
                                      * (-1 / 5040.0
                                          + y * (1 / 362_880.0 - y * (1 / 39_916_800.0))))));
    }
    // From a third of the angle to the whole of it.
    for (int i = from; i < to; i++) {
      values[i] *= 3 - 4 * values[i] * values[i];
    }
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
