package dev.bleplab.osc;

import java.util.ArrayList;
import java.util.List;

/** What the oscillator tests do to samples again and again. */
public final class Samples {
  public static final double RATE = 48_000;

  /** One edge as the oscillator reported it. */
  record Edge(long sample, double lead, int order, double size) {
    double time() {
      return sample - lead;
    }
  }

  private Samples() {}

  public static double[] take(Generator generator, int count) {
    double[] out = new double[count];
    generator.process(out, 0, count);
    return out;
  }

  public static double largestGap(double[] a, double[] b) {
    return largestGap(a, b, 0);
  }

  /** NaN if any sample is, so that no comparison with it passes. */
  public static double largestGap(double[] a, double[] b, int from) {
    double gap = a.length == b.length && from < a.length ? 0 : Double.NaN;
    for (int i = from; i < a.length; i++) {
      gap = Math.max(gap, Math.abs(a[i] - b[i]));
    }
    return gap;
  }

  static double peak(double[] samples) {
    return largestGap(samples, new double[samples.length]);
  }

  /** Collects the jumps in value from now on, leaving out those made of rounding. */
  static List<Edge> recordSteps(Oscillator oscillator) {
    List<Edge> edges = new ArrayList<>();
    oscillator.setEdgeListener(
        (sample, lead, order, size) -> {
          if (order == 0 && Math.abs(size) > 1e-5) {
            edges.add(new Edge(sample, lead, order, size));
          }
        });
    return edges;
  }
}
