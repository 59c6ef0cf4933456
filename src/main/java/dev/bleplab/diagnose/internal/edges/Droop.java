package dev.bleplab.diagnose.internal.edges;

import java.util.function.DoubleSupplier;
import org.apache.commons.math3.complex.Complex;

/** Any pulse, well below Nyquist: the first terms of the series of its log gain and its phase. */
record Droop(double square, double cube) implements Shape {
  @Override
  public Complex gain(double frequency) {
    return new Complex(-square, cube * frequency).multiply(frequency * frequency).exp();
  }

  @Override
  public double[] parameters() {
    return new double[] {square, cube};
  }

  @Override
  public Shape with(DoubleSupplier next) {
    return new Droop(next.getAsDouble(), next.getAsDouble());
  }
}
