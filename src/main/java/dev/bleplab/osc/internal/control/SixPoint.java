package dev.bleplab.osc.internal.control;

import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.osc.internal.loop.Loops;

/**
 * What a control signal means between its samples: the Lagrange polynomial through the six nearest.
 * An array of such samples holds the chunk's time n at index n + {@link #LOOKAHEAD}.
 */
public final class SixPoint {
  /** How many samples the newest value lies ahead of the interval's start. */
  public static final int LOOKAHEAD = 3;

  /** The samples that fix one interval's curve. */
  public static final int POINTS = 2 * LOOKAHEAD;

  /** By sample, then power: the sample's weight in that coefficient of the curve. */
  public static final double[][] BASIS = Lagrange.polynomials(-2, -1, 0, 1, 2, 3);

  private SixPoint() {}

  /** Returns an array for one chunk's samples and their neighbours. */
  public static double[] newChunk() {
    return new double[Loops.CHUNK + POINTS + Loops.SLACK];
  }

  /**
   * Writes the weights of the six samples in the curve at a time, or in its integral up to then.
   */
  public static void weights(double[] weights, double time, boolean integrated) {
    for (int point = 0; point < POINTS; point++) {
      double sum = 0;
      for (int power = POINTS - 1; power >= 0; power--) {
        sum = sum * time + BASIS[point][power] * (integrated ? time / (power + 1) : 1);
      }
      weights[point] = sum;
    }
  }

  /** Adds the curve of the interval that starts at {@code index}. */
  public static void addTo(Curve curve, double[] samples, int index, double scale) {
    // Differences from the start, so that a constant signal gives exactly a constant.
    double start = samples[index];
    double back2 = samples[index - 2] - start;
    double back1 = samples[index - 1] - start;
    double on1 = samples[index + 1] - start;
    double on2 = samples[index + 2] - start;
    double on3 = samples[index + 3] - start;
    // Stirling's form of the same polynomial: even and odd central differences.
    double second = on1 + back1;
    double fourth = (on2 + back2) - 4 * second;
    double first = 0.5 * (on1 - back1);
    double third = 0.5 * (on2 - back2) - 2 * first;
    double fifth = (on3 - back2) + 5 * (back1 - on2) + 10 * on1;
    double[] c = curve.terms;
    c[0] += scale * start;
    c[1] += scale * (first - third * (1 / 6.0) + fifth * (1 / 30.0));
    c[2] += scale * (0.5 * second - fourth * (1 / 24.0));
    c[3] += scale * (third * (1 / 6.0) - fifth * (1 / 24.0));
    c[4] += scale * (fourth * (1 / 24.0));
    c[5] += scale * (fifth * (1 / 120.0));
  }

  /** Makes {@code curve} the integral, from {@code start}, of the curve at {@code index}. */
  public static void integrate(Curve curve, double start, double[] samples, int index) {
    curve.setLine(0, 0);
    addTo(curve, samples, index, 1);
    double[] c = curve.terms;
    c[6] = c[5] * (1 / 6.0);
    c[5] = c[4] * (1 / 5.0);
    c[4] = c[3] * (1 / 4.0);
    c[3] = c[2] * (1 / 3.0);
    c[2] = c[1] * (1 / 2.0);
    c[1] = c[0];
    c[0] = start;
  }
}
