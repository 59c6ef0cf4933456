package dev.bleplab.osc;

import java.util.Arrays;

/** The inner loops in plain Java. A subclass repeats them with vectors, to the same bits. */
class Loops {
  static final Loops PLAIN = new Loops();
  static final Loops BEST = best();

  /** How far past its end a loop may write. */
  static final int SLACK = 32;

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
    double steps = 0;
    for (int i = from; i < to; i++) {
      naive[i] = value + slope * steps;
      steps++;
    }
  }

  /** Adds {@code size} times each tap's cubic at {@code u}. */
  void addCubic(double[] sums, int at, double[] rows, int row, int stride, double u, double size) {
    double w1 = size * u;
    double w2 = w1 * u;
    double w3 = w2 * u;
    for (int tap = 0; tap < stride; tap++) {
      int i = row + tap;
      sums[at + tap] +=
          (size * rows[i] + w1 * rows[i + stride])
              + (w2 * rows[i + 2 * stride] + w3 * rows[i + 3 * stride]);
    }
  }

  void addScaled(double[] sums, int at, double[] rows, int row, int stride, double weight) {
    for (int tap = 0; tap < stride; tap++) {
      sums[at + tap] += weight * rows[row + tap];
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
