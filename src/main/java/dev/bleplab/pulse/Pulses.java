package dev.bleplab.pulse;

/** The pulses that have a formula. The optimised ones are in {@code dev.bleplab.design}. */
public final class Pulses {
  private static final int MAX_POLYNOMIAL_POINTS = 16;
  private static final Kernel NAIVE = new Kernel(new Piecewise(0, 0, 1, 0));

  private Pulses() {}

  /** Returns no correction at all: the analog waveform is sampled as it stands. */
  public static Kernel naive() {
    return NAIVE;
  }

  /** Returns the two-point polyBLEP, which is the B-spline of two points. */
  public static Kernel polyBlep() {
    return bspline(2);
  }

  /** Returns the B-spline that spans {@code points} samples, from 1 to 16. */
  public static Kernel bspline(int points) {
    requirePoints(points);
    return Kernel.ofImpulse(points, t -> PolynomialKernels.bspline(points, t));
  }

  /** Returns the kernel of Lagrange interpolation through {@code points} samples, from 1 to 16. */
  public static Kernel lagrange(int points) {
    requirePoints(points);
    return Kernel.ofImpulse(points, t -> PolynomialKernels.lagrange(points, t));
  }

  /** Returns a Kaiser-windowed sinc, tuned to the rate for the audio band. */
  public static Pulse kaiser(int taps) {
    return kaiser(taps, Band.AUDIO);
  }

  /**
   * Returns the Kaiser-windowed sinc that aliases least while {@code band} stays within ±0.1 dB.
   * When {@code taps} is too few for that, it takes the least ripple that it can hold.
   */
  public static Pulse kaiser(int taps, Band band) {
    Kernel.requireTaps(taps);
    return Pulse.cached(
        rate -> KaiserTuning.best(taps, band.edge(rate), band.cleanEdge(rate)).at(rate));
  }

  private static void requirePoints(int points) {
    if (points < 1 || points > MAX_POLYNOMIAL_POINTS) {
      throw new IllegalArgumentException(
          "a polynomial pulse has 1 to " + MAX_POLYNOMIAL_POINTS + " points, not " + points);
    }
  }
}
