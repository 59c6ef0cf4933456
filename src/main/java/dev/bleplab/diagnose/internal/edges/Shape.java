package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.pulse.Kernel;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/** A filter that may have smoothed an edge. */
public interface Shape {
  /** Returns the gain at a frequency in cycles per sample, with the {@link #delay} taken out. */
  Complex gain(double frequency);

  /** Returns what it is, in words. */
  String title();

  /** Returns its name as a method, if it is one of ours. */
  Optional<String> method();

  Kernel kernel();

  /** Returns how many samples the middle of the smooth step comes after the edge. */
  default double delay() {
    return 0;
  }

  /** Returns the numbers that a fit may change. */
  default List<Double> parameters() {
    return List.of();
  }

  /** Returns the shape with other numbers. */
  default Shape with(List<Double> parameters) {
    return this;
  }
}
