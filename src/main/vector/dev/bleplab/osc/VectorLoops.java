package dev.bleplab.osc;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops on {@code jdk.incubator.vector}. Loaded only when that module is present. No
 * method here may take or return a vector: wherever the JIT declined to inline it, it would
 * allocate.
 */
final class VectorLoops extends Loops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int DEFAULT_TAPS = 32;

  @Override
  int lanes() {
    return LANES;
  }

  /** Runs past {@code to} rather than mask: the next ramp overwrites the excess. */
  @Override
  void ramp(double[] naive, int from, int to, double value, double slope) {
    for (int i = 0; i < to - from; i += LANES) {
      fromArray(SPECIES, STEPS, i).mul(slope).add(value).intoArray(naive, from + i);
    }
  }

  @Override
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
    if (taps == DEFAULT_TAPS) {
      // With a constant length the JIT drops the loop's set-up, which costs as much as its body.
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
    for (int tap = 0; tap < taps; tap += LANES) {
      int i = row + 4 * tap;
      DoubleVector low =
          fromArray(SPECIES, rows, i).mul(w0).add(fromArray(SPECIES, rows, i + LANES).mul(w1));
      DoubleVector high =
          fromArray(SPECIES, rows, i + 2 * LANES)
              .mul(w2)
              .add(fromArray(SPECIES, rows, i + 3 * LANES).mul(w3));
      fromArray(SPECIES, sums, at + tap).add(low.add(high)).intoArray(sums, at + tap);
    }
  }

  @Override
  void addPolynomial(
      double[] sums, int at, double[] rows, int row, int taps, int terms, double u, double size) {
    int top = u == 0 ? 0 : terms - 1;
    for (int tap = 0; tap < taps; tap += LANES) {
      int i = row + terms * tap;
      DoubleVector value = fromArray(SPECIES, rows, i + top * LANES);
      for (int power = top - 1; power >= 0; power--) {
        value = value.mul(u).add(fromArray(SPECIES, rows, i + power * LANES));
      }
      fromArray(SPECIES, sums, at + tap).add(value.mul(size)).intoArray(sums, at + tap);
    }
  }

  @Override
  void drain(double[] naive, double[] sums, int from, int to, double[] out, int offset) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      fromArray(SPECIES, sums, i)
          .add(fromArray(SPECIES, naive, i))
          .intoArray(out, offset + i - from);
      DoubleVector.zero(SPECIES).intoArray(sums, i);
    }
    for (; i < to; i++) {
      out[offset + i - from] = sums[i] + naive[i];
      sums[i] = 0;
    }
  }
}
