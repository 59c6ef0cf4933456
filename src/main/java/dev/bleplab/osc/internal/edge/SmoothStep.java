package dev.bleplab.osc.internal.edge;

import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.wave.Cycles;
import dev.bleplab.pulse.Window;
import java.util.Arrays;

/** The integral of a Kaiser-windowed sinc, at evenly spaced points with any offset. */
public final class SmoothStep {
  /** How many points it spans. */
  public final int length;

  /** The half width of the window's main lobe, in cycles over its length. */
  final double spread;

  /** By power of the offset from one half, then by point. */
  private final double[] rows;

  /** The cutoff is in cycles per point. At 0, it is the integral of the window alone. */
  SmoothStep(int length, double cutoff, double spread) {
    this.length = length;
    this.spread = spread;
    Window window = Window.kaiser(Math.PI * spread);
    int terms = cutoff == 0 ? 8 : 12;
    rows = new double[terms * length];
    double[] nodes = Lagrange.chebyshevNodes(terms - 1, 0.5);
    double[][] basis = Lagrange.polynomials(nodes);
    double area = 0;
    for (int point = 0; point < length; point++) {
      rows[point] = area;
      for (int node = 0; node < nodes.length; node++) {
        double t = point - length / 2.0 + 0.5 + nodes[node];
        double slope =
            window.at(2 * t / length) * (cutoff == 0 ? 1 : Math.sin(Cycles.TURN * cutoff * t) / t);
        for (int power = 1; power < terms; power++) {
          double term = slope * basis[node][power - 1] / power;
          rows[power * length + point] += term;
          rows[point] -= term * Math.pow(-0.5, power);
          area += term * (Math.pow(0.5, power) - Math.pow(-0.5, power));
        }
      }
    }
    double height = area;
    Arrays.setAll(rows, i -> rows[i] / height);
  }

  /**
   * Writes its values. The step's middle lies {@code lead}, from 0 to 1, before point length ÷ 2.
   */
  public void write(double[] out, double lead) {
    Arrays.fill(out, 0, length, 0);
    double x = lead - 0.5;
    double square = x * x;
    double weight = 1;
    for (int row = 0; row < rows.length; row += 4 * length) {
      Loops.BEST.addFour(
          out, 0, rows, row, length, weight, weight * x, weight * square, weight * square * x);
      weight *= square * square;
    }
  }
}
