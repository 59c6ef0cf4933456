package dev.bleplab.osc;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The inner loops on {@code jdk.incubator.vector}. Loaded only when that module is present. */
final class VectorLoops extends Loops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final double[] STEPS =
      IntStream.range(0, EdgeBuffer.CHUNK + SLACK).asDoubleStream().toArray();

  private static DoubleVector load(double[] values, int at) {
    return DoubleVector.fromArray(SPECIES, values, at);
  }

  @Override
  int lanes() {
    return LANES;
  }

  /** Runs past {@code to} rather than mask: the next ramp overwrites the excess. */
  @Override
  void ramp(double[] naive, int from, int to, double value, double slope) {
    for (int i = 0; i < to - from; i += LANES) {
      load(STEPS, i).mul(slope).add(value).intoArray(naive, from + i);
    }
  }

  @Override
  void addCubic(double[] sums, int at, double[] rows, int row, int stride, double u, double size) {
    double w1 = size * u;
    double w2 = w1 * u;
    double w3 = w2 * u;
    for (int tap = 0; tap < stride; tap += LANES) {
      int i = row + tap;
      DoubleVector low = load(rows, i).mul(size).add(load(rows, i + stride).mul(w1));
      DoubleVector high =
          load(rows, i + 2 * stride).mul(w2).add(load(rows, i + 3 * stride).mul(w3));
      load(sums, at + tap).add(low.add(high)).intoArray(sums, at + tap);
    }
  }

  @Override
  void addScaled(double[] sums, int at, double[] rows, int row, int stride, double weight) {
    for (int tap = 0; tap < stride; tap += LANES) {
      load(sums, at + tap).add(load(rows, row + tap).mul(weight)).intoArray(sums, at + tap);
    }
  }
}
