package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.pulse.Kernel;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.complex.Complex;

/** A filter that may have smoothed an edge. */
public interface Shape {
  /** Returns the gain at a frequency in cycles per sample, with the {@link #delay} taken out. */
  Complex gain(double frequency);

  /** Returns what it is, in words. */
  default String title() {
    return "a pulse that is none of the known ones";
  }

  /** Returns its name as a method, if it is one of ours. */
  default Optional<String> method() {
    return Optional.empty();
  }

  /** Returns its kernel, unless it is known only by its measured gain. */
  default Optional<Kernel> kernel() {
    return Optional.empty();
  }

  /** Returns how many samples the middle of the smooth step comes after the edge. */
  default double delay() {
    return 0;
  }

  /** Returns the numbers that a fit may change. */
  default double[] parameters() {
    return new double[0];
  }

  /** Returns the shape with the next numbers as its parameters. */
  default Shape with(DoubleSupplier next) {
    return this;
  }
}
