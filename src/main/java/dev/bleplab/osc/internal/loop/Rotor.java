package dev.bleplab.osc.internal.loop;

/** Writes the samples of a steady sinusoid, by turning a short table of it. */
public final class Rotor {
  private static final int STRIDE = 16;

  private final double[] cosines = new double[STRIDE + 1];
  private final double[] sines = new double[STRIDE + 1];

  /** Sets the turn from one sample to the next. */
  public void tune(double cos, double sin) {
    cosines[0] = 1;
    for (int i = 1; i <= STRIDE; i++) {
      cosines[i] = cosines[i - 1] * cos - sines[i - 1] * sin;
      sines[i] = sines[i - 1] * cos + cosines[i - 1] * sin;
    }
  }

  /** Writes the imaginary part of a phasor that is as given at {@code from}, and a little more. */
  public void fill(double[] out, int from, int to, double real, double imaginary) {
    double re = real;
    double im = imaginary;
    for (int at = from; at < to; at += STRIDE) {
      for (int i = 0; i < STRIDE; i++) {
        out[at + i] = re * sines[i] + im * cosines[i];
      }
      double turned = re * sines[STRIDE] + im * cosines[STRIDE];
      re = re * cosines[STRIDE] - im * sines[STRIDE];
      im = turned;
    }
  }
}
