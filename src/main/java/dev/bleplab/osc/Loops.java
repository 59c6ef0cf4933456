package dev.bleplab.osc;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The inner loops in plain Java. A subclass repeats them with vectors, to the same bits. */
class Loops {
  /** How far past its end a loop may write. */
  static final int SLACK = 32;

  /** 0, 1, 2 and so on: loading them is quicker than converting or counting. */
  static final double[] STEPS =
      IntStream.range(0, EdgeBuffer.CHUNK + SLACK).asDoubleStream().toArray();

  static final Loops PLAIN = new Loops();
  static final Loops BEST = best();

  private static Loops best() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return PLAIN;
    }
    try {
      Class<? extends Loops> type =
          Class.forName("dev.bleplab.osc.VectorLoops").asSubclass(Loops.class);
      Loops vector = type.getDeclaredConstructor().newInstance();
      return vector.lanes() > 1 ? vector : PLAIN;
    } catch (ReflectiveOperationException | LinkageError e) {
      // The module is still incubating, so a later JDK may change it; the samples are the same.
      return PLAIN;
    }
  }

  int lanes() {
    return 1;
  }

  /** Writes a line that has {@code value} at {@code from}. */
  void ramp(double[] naive, int from, int to, double value, double slope) {
    // Like the vector loop, it runs past the end: the next ramp overwrites the excess.
    for (int i = 0; i < to - from; i += 4) {
      naive[from + i] = value + slope * STEPS[i];
      naive[from + i + 1] = value + slope * STEPS[i + 1];
      naive[from + i + 2] = value + slope * STEPS[i + 2];
      naive[from + i + 3] = value + slope * STEPS[i + 3];
    }
  }

  /** Adds a weighted sum of four rows, such as a cubic's; see {@link EdgeRows} for the layout. */
  void addFour(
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
      int i = row + 4 * tap;
      sums[at + tap] += (w0 * rows[i] + w1 * rows[i + 1]) + (w2 * rows[i + 2] + w3 * rows[i + 3]);
    }
  }

  /** Adds {@code size} times each tap's polynomial at {@code u}. */
  void addPolynomial(
      double[] sums, int at, double[] rows, int row, int taps, int terms, double u, double size) {
    int top = u == 0 ? 0 : terms - 1;
    for (int tap = 0; tap < taps; tap++) {
      int i = row + terms * tap;
      double value = rows[i + top];
      for (int power = top - 1; power >= 0; power--) {
        value = value * u + rows[i + power];
      }
      sums[at + tap] += value * size;
    }
  }

  /** Gives out naive samples plus corrections, and clears the corrections. */
  void drain(double[] naive, double[] sums, int from, int to, double[] out, int offset) {
    for (int i = from; i < to; i++) {
      sums[i] += naive[i];
    }
    System.arraycopy(sums, from, out, offset, to - from);
    Arrays.fill(sums, from, to, 0);
  }
}
