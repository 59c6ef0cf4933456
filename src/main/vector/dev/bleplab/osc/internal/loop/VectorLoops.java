package dev.bleplab.osc.internal.loop;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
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
    double far = 8 * slope;
    for (int lane = 0; lane < 8; lane += LANES) {
      DoubleVector offsets = fromArray(SPECIES, STEPS, lane).mul(slope);
      for (int i = from; i < to; i += 8) {
        offsets.add(value + far * STEPS[(i - from) >> 3]).intoArray(out, i + lane);
      }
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
  public void convolve(
      double[] sums, int from, int to, double[] in, double[] filter, double[] scratch) {
    int whole = to - (to - from) % LANES;
    for (int group = 0; group < filter.length; group += FILTER_GROUP) {
      for (int k = group; k < group + 8; k += 2) {
        addTwoPasses(sums, from, whole, in, filter, k);
      }
      for (int i = whole; i < to; i++) {
        for (int k = group; k < group + 8; k++) {
          sums[i] +=
              (filter[k] * in[i + k] + filter[k + 8] * in[i + k + 8])
                  + (filter[k + 16] * in[i + k + 16] + filter[k + 24] * in[i + k + 24]);
        }
      }
    }
  }

  /** Two of the plain loop's passes at once, with the sums kept in a register between them. */
  private static void addTwoPasses(
      double[] sums, int from, int to, double[] in, double[] filter, int k) {
    double w0 = filter[k];
    double w1 = filter[k + 8];
    double w2 = filter[k + 16];
    double w3 = filter[k + 24];
    double w4 = filter[k + 1];
    double w5 = filter[k + 9];
    double w6 = filter[k + 17];
    double w7 = filter[k + 25];
    for (int at = from; at < to; at += LANES) {
      int i = at + k;
      DoubleVector a = fromArray(SPECIES, in, i).mul(w0).add(fromArray(SPECIES, in, i + 8).mul(w1));
      DoubleVector b =
          fromArray(SPECIES, in, i + 16).mul(w2).add(fromArray(SPECIES, in, i + 24).mul(w3));
      DoubleVector c =
          fromArray(SPECIES, in, i + 1).mul(w4).add(fromArray(SPECIES, in, i + 9).mul(w5));
      DoubleVector d =
          fromArray(SPECIES, in, i + 17).mul(w6).add(fromArray(SPECIES, in, i + 25).mul(w7));
      fromArray(SPECIES, sums, at).add(a.add(b)).add(c.add(d)).intoArray(sums, at);
    }
  }

  @Override
  public Stencil newStencil() {
    return new VectorStencil();
  }

  @Override
  public double stepBound(double[] in, int from, int to) {
    double bound = 0;
    int i = from;
    for (; i < to - LANES; i += LANES) {
      DoubleVector steps = fromArray(SPECIES, in, i + 1).sub(fromArray(SPECIES, in, i)).abs();
      if (steps.compare(VectorOperators.GT, bound).anyTrue()) {
        // With room to spare this is rare, and a comparison is far cheaper than a maximum.
        bound = 2 * steps.reduceLanes(VectorOperators.MAX);
      }
    }
    return Math.max(bound, super.stepBound(in, i, to));
  }

  @Override
  public int firstOutside(double[] in, int from, int to, double low, double high) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector values = fromArray(SPECIES, in, i);
      VectorMask<Double> within =
          values.compare(VectorOperators.GE, low).and(values.compare(VectorOperators.LE, high));
      if (!within.allTrue()) {
        return i + within.not().firstTrue();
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
