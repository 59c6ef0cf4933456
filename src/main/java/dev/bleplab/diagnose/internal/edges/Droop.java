package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.pulse.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * Any pulse, as far as its pass band shows it.
 *
 * @param top the end of the pass band, past which the gain is taken as zero
 * @param parameters up to {@link #TERMS} terms of the log gain
 */
record Droop(double top, List<Double> parameters) implements Shape {
  private static final int TERMS = 5;

  /** Where the stop band of a usual pulse starts. */
  private static final double STOP = 0.55;

  @Override
  public Complex gain(double frequency) {
    return Math.abs(frequency) > top ? Complex.ZERO : logGain(frequency).exp();
  }

  /** Returns the same gain with more terms for a fit to move. */
  Stream<Shape> freer() {
    return Stream.of(2, 4, TERMS)
        .filter(count -> count > parameters.size())
        .map(count -> with(Arrays.stream(terms(count)).boxed().toList()));
  }

  private double[] terms(int count) {
    return Arrays.copyOf(parameters.stream().mapToDouble(term -> term).toArray(), count);
  }

  private Complex logGain(double frequency) {
    double x = frequency / top;
    double[] terms = terms(TERMS);
    return new Complex(
        (terms[0] + (terms[2] + terms[4] * x * x) * x * x) * x * x,
        terms[1] * bend(frequency) + terms[3] * x * x * x);
  }

  /** The phase of a minimum-phase low-pass with a deep stop band, less and over its delay at DC. */
  private static double bend(double f) {
    return -Math.PI * (STOP * Math.log((STOP + f) / (STOP - f)) - 2 * f);
  }

  /** Returns the delay of a minimum-phase low-pass whose phase bends as this one's does. */
  double leastDelay() {
    return logGain(0.9 * top).getImaginary() / bend(0.9 * top);
  }

  @Override
  public Shape with(List<Double> others) {
    return new Droop(top, others);
  }

  @Override
  public String title() {
    return (leastDelay() > 1 ? "a pulse of about minimum phase" : "a pulse")
        + " that matches no known method";
  }

  @Override
  public Optional<String> method() {
    return Optional.empty();
  }

  @Override
  public Kernel kernel() {
    throw new IllegalStateException("a pulse with no name is read by Recovery");
  }
}
