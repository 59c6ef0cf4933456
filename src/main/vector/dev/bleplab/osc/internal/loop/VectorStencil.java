package dev.bleplab.osc.internal.loop;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The short filters on vectors, which need no copies, to the same bits. */
final class VectorStencil extends Stencil {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  VectorStencil() {
    super(false);
  }

  @Override
  public void weigh(double[] out, int from, int to, double[] base, double[] weights) {
    double[] x = in;
    double w0 = weights[0];
    double w1 = weights[1];
    double w2 = weights[2];
    double w3 = weights[3];
    double w4 = weights[4];
    double w5 = weights[5];
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector early =
          fromArray(SPECIES, x, i - 2)
              .mul(w0)
              .add(fromArray(SPECIES, x, i - 1).mul(w1))
              .add(fromArray(SPECIES, x, i).mul(w2))
              .add(fromArray(SPECIES, base, i));
      DoubleVector late =
          fromArray(SPECIES, x, i + 1)
              .mul(w3)
              .add(fromArray(SPECIES, x, i + 2).mul(w4))
              .add(fromArray(SPECIES, x, i + 3).mul(w5));
      early.add(late).intoArray(out, i);
    }
    for (; i < to; i++) {
      out[i] =
          ((w0 * x[i - 2] + w1 * x[i - 1]) + w2 * x[i] + base[i])
              + ((w3 * x[i + 1] + w4 * x[i + 2]) + w5 * x[i + 3]);
    }
  }

  @Override
  void roundedSixthDifferences(double[] out, int from, int to, double large) {
    double[] x = in;
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector third = fromArray(SPECIES, x, i - 3).add(fromArray(SPECIES, x, i + 3));
      DoubleVector second = fromArray(SPECIES, x, i - 2).add(fromArray(SPECIES, x, i + 2));
      DoubleVector first = fromArray(SPECIES, x, i - 1).add(fromArray(SPECIES, x, i + 1));
      DoubleVector inner = first.mul(15.0).sub(fromArray(SPECIES, x, i).mul(20.0));
      third.sub(second.mul(6.0)).add(inner).add(large).sub(large).intoArray(out, i);
    }
    for (; i < to; i++) {
      double outer = (x[i - 3] + x[i + 3]) - 6 * (x[i - 2] + x[i + 2]);
      out[i] = outer + (15 * (x[i - 1] + x[i + 1]) - 20 * x[i]) + large - large;
    }
  }
}
