package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Cycle;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.regression.MillerUpdatingRegression;

/**
 * The gain of a filter that has no name: the note's harmonics over those of the analog wave. It is
 * taken as zero well past Nyquist, so that what is found there must be explained by a flaw.
 */
final class MeasuredShape implements Shape {
  private static final double TOP = 0.8;

  private final double pitch;
  private final Complex[] products;
  private final double[] weights;

  /** The harmonics are A·H + B, where B is what the model's flaws let past the filter. */
  MeasuredShape(Cycle cycle, Model model) {
    pitch = cycle.pitch();
    Model blocked = model.with(model.filter().withoutTone());
    // An edge on a grid mixes H with its images, so it is taken as fitted, unless all are.
    Predicate<Edge> isOnGrid =
        edge -> edge.jumps().stream().anyMatch(jump -> jump.flaw().grid() > 0);
    boolean areAll = model.edges().stream().allMatch(isOnGrid);
    Model fitted =
        blocked.with(model.edges().stream().filter(isOnGrid.and(edge -> !areAll)).toList());
    Model plain =
        areAll
            ? blocked.map(jump -> jump.with(Flaw.NONE))
            : blocked.with(model.edges().stream().filter(isOnGrid.negate()).toList());
    Model analog = plain.with(KnownShape.naive());
    Model known = plain.with((Shape) frequency -> Complex.ZERO);
    int count = Math.min(cycle.harmonics(), (int) (TOP / pitch)) + 1;
    products = new Complex[count];
    weights = new double[count];
    for (int k = 1; k < count; k++) {
      Complex wanted = analog.line(k, pitch).subtract(known.line(k, pitch)).multiply(k);
      products[k] =
          cycle
              .line(k)
              .subtract(known.line(k, pitch))
              .subtract(fitted.line(k, pitch))
              .multiply(k)
              .multiply(wanted.conjugate());
      weights[k] = Cycle.norm(wanted);
    }
  }

  /** A weighted mean of the nearest harmonics, as the analog wave may lack some of them. */
  @Override
  public Complex gain(double frequency) {
    double position = Math.abs(frequency) / pitch;
    Complex sum = Complex.ZERO;
    double weight = Double.MIN_NORMAL;
    for (int k = Math.max(1, (int) position - 2); k < Math.min(weights.length, position + 3); k++) {
      double nearness = Math.exp(-3 * (k - position) * (k - position));
      sum = sum.add(products[k].multiply(nearness));
      weight += weights[k] * nearness;
    }
    Complex gain = position > weights.length ? Complex.ZERO : sum.divide(weight);
    return frequency < 0 ? gain.conjugate() : gain;
  }

  /** Returns the last frequency at which the gain is over one half. */
  double cutoff() {
    double frequency = TOP;
    while (frequency > 0.1 && gain(frequency).abs() < 0.5) {
      frequency -= 0.002;
    }
    return frequency;
  }

  /**
   * Returns the share of its power that another shape misses, in magnitude, at any level and tilt.
   */
  double distance(Shape other) {
    MillerUpdatingRegression regression = new MillerUpdatingRegression(2, false);
    double all = Double.MIN_NORMAL;
    for (int k = 1; k < weights.length; k += 1 + weights.length / 80) {
      double measured = Math.sqrt(Cycle.norm(products[k]) / (weights[k] + Double.MIN_NORMAL));
      double expected = Math.sqrt(Cycle.norm(other.gain(k * pitch)) * weights[k]);
      double tilted = expected * Math.cos(2 * Math.PI * k * pitch);
      regression.addObservation(new double[] {expected, tilted}, measured);
      all += measured * measured;
    }
    return regression.getN() < 4 ? 1 : regression.regress().getErrorSumSquares() / all;
  }
}
