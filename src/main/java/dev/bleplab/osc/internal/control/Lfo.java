package dev.bleplab.osc.internal.control;

import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.loop.Rotor;
import dev.bleplab.osc.internal.wave.Cycles;

/** A built-in sine modulator, zero and rising at time 0. */
final class Lfo implements Modulator {
  private static final int DEGREE = 7;

  /** A slow sine needs few terms, and every later step is quicker for it. */
  private static final double NEGLIGIBLE = 1e-14;

  /** Times ω⁶, the ripple in the integral of a six-point curve through a sine. */
  private static final double RIPPLE = 4e-4;

  private final double increment;
  private final double omega;
  private final double depth;
  private final double sampledDepth;
  private final Curve sine = new Curve();
  private final Curve cosine = new Curve();
  private final Rotor rotor = new Rotor();
  private final double[] samples = SixPoint.newChunk();
  private double phase;
  private long time;

  /** With {@code integrated}, the samples are sized so that their curve has the true integral. */
  Lfo(double increment, double depth, boolean integrated) {
    this.increment = increment;
    this.depth = depth;
    omega = Cycles.TURN * increment;
    sampledDepth = integrated && omega > 1e-3 && omega < 1 ? depth / integralGain() : depth;
    rotor.tune(Math.cos(omega), Math.sin(omega));
    // Taylor series about the middle of the interval, multiplied out once.
    Curve power = new Curve();
    Curve angle = new Curve();
    angle.setLine(-omega / 2, omega);
    power.setLine(1, 0);
    double factorial = 1;
    for (int k = 0; k <= DEGREE && Math.pow(omega / 2, k) > NEGLIGIBLE * factorial; k++) {
      (k % 2 == 0 ? cosine : sine).add(power, (k % 4 < 2 ? 1 : -1) / factorial);
      Curve next = new Curve();
      next.setProduct(power, angle);
      power = next;
      factorial *= k + 1;
    }
  }

  private double integralGain() {
    double[] wave = new double[SixPoint.POINTS];
    for (int i = 0; i < wave.length; i++) {
      wave[i] = Math.cos(omega * (i - 2.5));
    }
    Curve integral = new Curve();
    SixPoint.integrate(integral, 0, wave, 2);
    return integral.at(1) * omega / (2 * Math.sin(omega / 2));
  }

  /** The integral from time 0. */
  double integral(long until) {
    double half = Math.sin(omega * until / 2);
    return depth * 2 * half * half / omega;
  }

  @Override
  public void startChunk(long start) {
    // Added up chunk by chunk, as a product with a large time would lose the phase's last digits.
    boolean follows = start > 0 && start == time + Loops.CHUNK;
    phase = Cycles.fraction(follows ? phase + increment * Loops.CHUNK : increment * start);
    time = start;
    double first = phase - increment * SixPoint.LOOKAHEAD;
    rotor.fill(
        samples,
        0,
        Loops.CHUNK + SixPoint.POINTS,
        sampledDepth * Cycles.cos(first),
        sampledDepth * Cycles.sin(first));
  }

  @Override
  public boolean moves() {
    return true;
  }

  @Override
  public double rest() {
    return 0;
  }

  @Override
  public double[] samples() {
    return samples;
  }

  @Override
  public double samplingError() {
    double cube = omega * omega * omega;
    return RIPPLE * cube * cube * Math.abs(depth);
  }

  @Override
  public double bulge() {
    return Math.abs(depth) * omega * omega / 4;
  }

  @Override
  public void addTo(Curve curve, int interval, double scale) {
    double middle = phase + increment * (interval + 0.5);
    curve.add(cosine, scale * depth * Cycles.sin(middle));
    curve.add(sine, scale * depth * Cycles.cos(middle));
  }
}
