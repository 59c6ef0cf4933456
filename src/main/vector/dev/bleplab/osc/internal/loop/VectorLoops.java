package dev.bleplab.osc.internal.loop;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops on {@code jdk.incubator.vector}. Loaded only when that module is present. No
 * method here may take or return a vector: wherever the JIT declined to inline it, it would
 * allocate. What is left over after the last whole vector goes to the plain loop.
 */
final class VectorLoops extends Loops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void ramp(double[] out, int from, int to, double value, double slope) {
    for (int i = 0; i < to - from; i += LANES) {
      fromArray(SPECIES, STEPS, i).mul(slope).add(value).intoArray(out, from + i);
    }
  }

  @Override
  public void scale(
      double[] out, int at, double[] in, int from, int count, double value, double gain) {
    for (int i = 0; i < count; i += LANES) {
      fromArray(SPECIES, in, from + i).mul(gain).add(value).intoArray(out, at + i);
    }
  }

  @Override
  public void addOne(double[] sums, int at, double[] rows, int row, int taps, double weight) {
    for (int tap = 0; tap < taps; tap += LANES) {
      DoubleVector share = fromArray(SPECIES, rows, row + tap).mul(weight);
      fromArray(SPECIES, sums, at + tap).add(share).intoArray(sums, at + tap);
    }
  }

  @Override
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
    for (int tap = 0; tap < taps; tap += LANES) {
      int i = row + tap;
      DoubleVector low =
          fromArray(SPECIES, rows, i).mul(w0).add(fromArray(SPECIES, rows, i + taps).mul(w1));
      DoubleVector high =
          fromArray(SPECIES, rows, i + 2 * taps)
              .mul(w2)
              .add(fromArray(SPECIES, rows, i + 3 * taps).mul(w3));
      fromArray(SPECIES, sums, at + tap).add(low.add(high)).intoArray(sums, at + tap);
    }
  }

  @Override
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
    for (int tap = 0; tap < taps; tap += LANES) {
      int i = row + tap;
      DoubleVector low =
          fromArray(SPECIES, rows, i).mul(w0).add(fromArray(SPECIES, rows, i + taps).mul(w1));
      DoubleVector middle =
          fromArray(SPECIES, rows, i + 2 * taps)
              .mul(w2)
              .add(fromArray(SPECIES, rows, i + 3 * taps).mul(w3));
      DoubleVector high =
          fromArray(SPECIES, rows, i + 4 * taps)
              .mul(w4)
              .add(fromArray(SPECIES, rows, i + 5 * taps).mul(w5))
              .add(fromArray(SPECIES, rows, i + 6 * taps).mul(w6));
      fromArray(SPECIES, sums, at + tap).add(low.add(middle)).add(high).intoArray(sums, at + tap);
    }
  }

  @Override
  public void convolve(
      double[] sums, int from, int to, double[] in, double[] filter, double[] scratch) {
    int whole = to - (to - from) % LANES;
    for (int group = 0; group < filter.length; group += FILTER_GROUP) {
      for (int k = group; k < group + 8; k++) {
        double w0 = filter[k];
        double w1 = filter[k + 8];
        double w2 = filter[k + 16];
        double w3 = filter[k + 24];
        addEveryEighth(sums, from, whole, in, k, w0, w1, w2, w3);
        for (int i = whole + k; i < to + k; i++) {
          sums[i - k] += (w0 * in[i] + w1 * in[i + 8]) + (w2 * in[i + 16] + w3 * in[i + 24]);
        }
      }
    }
  }

  private static void addEveryEighth(
      double[] sums,
      int from,
      int to,
      double[] in,
      int shift,
      double w0,
      double w1,
      double w2,
      double w3) {
    for (int at = from; at < to; at += LANES) {
      int i = at + shift;
      DoubleVector low =
          fromArray(SPECIES, in, i).mul(w0).add(fromArray(SPECIES, in, i + 8).mul(w1));
      DoubleVector high =
          fromArray(SPECIES, in, i + 16).mul(w2).add(fromArray(SPECIES, in, i + 24).mul(w3));
      fromArray(SPECIES, sums, at).add(low.add(high)).intoArray(sums, at);
    }
  }

  @Override
  public Stencil newStencil() {
    return new VectorStencil();
  }

  @Override
  public double largestStep(double[] in, int from, int to) {
    DoubleVector largest = DoubleVector.zero(SPECIES);
    int i = from;
    for (; i < to - LANES; i += LANES) {
      largest = largest.max(fromArray(SPECIES, in, i + 1).sub(fromArray(SPECIES, in, i)).abs());
    }
    return Math.max(largest.reduceLanes(VectorOperators.MAX), super.largestStep(in, i, to));
  }

  @Override
  public int firstOutside(double[] in, int from, int to, double low, double high) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector values = fromArray(SPECIES, in, i);
      if (!values
          .compare(VectorOperators.GE, low)
          .and(values.compare(VectorOperators.LE, high))
          .allTrue()) {
        break;
      }
    }
    return super.firstOutside(in, i, to, low, high);
  }

  @Override
  public void drain(double[] naive, double[] sums, int from, int to, double[] out, int offset) {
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
