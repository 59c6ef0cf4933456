package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Cycle;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;

/**
 * A cycle and the model that fits it.
 *
 * @param leftDb the share of the aliases that the model leaves
 * @param nearest the known pulse that is most like the model's
 * @param distanceDb how far that is from it, in gain
 */
public record Explanation(
    Cycle cycle, Model model, double leftDb, Shape nearest, double distanceDb) {
  /**
   * Returns the delay of a minimum-phase low-pass whose phase bends as this pulse's does. A deep
   * stop band from f0 on gives the phase −π·delay·f0·ln((f0 + f) / (f0 − f)).
   */
  public double leastDelay() {
    double stop = 0.55;
    int top = Math.max(2, (int) (0.38 / cycle.pitch()));
    double first = model.steps().gain(cycle.pitch()).getArgument();
    double bend = 0;
    for (int k = 2; k <= top; k++) {
      Complex turn =
          model.steps().gain(k * cycle.pitch()).divide(model.steps().gain((k - 1) * cycle.pitch()));
      bend += turn.getArgument() - first;
    }
    DoubleUnaryOperator phase = f -> -Math.PI * stop * Math.log((stop + f) / (stop - f));
    return bend
        / (phase.applyAsDouble(top * cycle.pitch()) - top * phase.applyAsDouble(cycle.pitch()));
  }

  /** Returns the rise of the wave's straight parts per sample, which its steps take back. */
  public double slope() {
    return -model.edges().stream().mapToDouble(edge -> edge.size(true)).sum() * cycle.pitch();
  }

  /**
   * Returns one cycle of the analog wave as phase, value, phase, value, with two points for each
   * edge. Its mean is zero.
   */
  public double[] analog() {
    List<Edge> edges =
        model.edges().stream()
            .sorted(Comparator.comparingDouble(e -> cycle.phase(e.time())))
            .toList();
    double[] points = new double[4 * edges.size()];
    for (int i = 0; i < points.length; i += 4) {
      double phase = cycle.phase(edges.get(i / 4).time());
      double after = 0;
      for (Edge edge : edges) {
        // Bernoulli polynomials are the periodic step and corner.
        double since = phase - cycle.phase(edge.time());
        double u = since - Math.floor(since);
        after +=
            edge.size(true) * (0.5 - u)
                - edge.size(false) / cycle.pitch() * (u * u - u + 1 / 6.0) / 2;
      }
      points[i] = phase;
      points[i + 1] = after - edges.get(i / 4).size(true);
      points[i + 2] = phase;
      points[i + 3] = after;
    }
    return points;
  }

  /** Returns whether the pulse is a known one. */
  public boolean isNamed() {
    return !(model.steps() instanceof MeasuredShape);
  }
}
