package dev.bleplab.osc.internal.control;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;
import static dev.bleplab.osc.internal.control.SixPoint.POINTS;
import static dev.bleplab.osc.internal.loop.Loops.CHUNK;

import dev.bleplab.osc.internal.wave.Cycles;

/** A built-in sine modulator, zero and rising at time 0. */
public final class Lfo extends Modulator {
  private static final int DEGREE = 7;

  /** The samples are made this many at a time, by turning a short table of them. */
  private static final int STRIDE = 16;

  /** A slow sine needs few terms, and every later step is quicker for it. */
  private static final double NEGLIGIBLE = 1e-14;

  /** Times ω⁶, the ripple in the integral of a six-point curve through a sine. */
  private static final double RIPPLE = 4e-4;

  final double depth;

  private final double increment;
  private final double omega;

  private final double sampledDepth;
  private final Curve sine = new Curve();
  private final Curve cosine = new Curve();
  private final double[] cosines = new double[STRIDE + 1];
  private final double[] sines = new double[STRIDE + 1];

  private double phase;
  private long time;

  /** With {@code integrated}, the samples are sized so that their curve has the true integral. */
  public Lfo(double increment, double depth, boolean integrated) {
    this.increment = increment;
    this.depth = depth;
    omega = Cycles.TURN * increment;
    sampledDepth = integrated && omega > 1e-3 && omega < 1 ? depth / integralGain() : depth;
    samplingError = RIPPLE * Math.pow(omega, 6) * Math.abs(depth);
    bulge = Math.abs(depth) * omega * omega / 4;
    for (int i = 0; i <= STRIDE; i++) {
      cosines[i] = Math.cos(omega * i);
      sines[i] = Math.sin(omega * i);
    }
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
    double[] wave = new double[POINTS];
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
  void startChunk(long start) {
    // Added up chunk by chunk, as a product with a large time would lose the phase's last digits.
    boolean follows = start > 0 && start == time + CHUNK;
    phase = Cycles.fraction(follows ? phase + increment * CHUNK : increment * start);
    time = start;
    double first = phase - increment * LOOKAHEAD;
    double re = sampledDepth * Cycles.cos(first);
    double im = sampledDepth * Cycles.sin(first);
    for (int at = 0; at < CHUNK + POINTS; at += STRIDE) {
      for (int i = 0; i < STRIDE; i++) {
        samples[at + i] = re * sines[i] + im * cosines[i];
      }
      double turned = re * sines[STRIDE] + im * cosines[STRIDE];
      re = re * cosines[STRIDE] - im * sines[STRIDE];
      im = turned;
    }
  }

  @Override
  void addTo(Curve curve, int interval, double scale) {
    double middle = phase + increment * (interval + 0.5);
    curve.add(cosine, scale * depth * Cycles.sin(middle));
    curve.add(sine, scale * depth * Cycles.cos(middle));
  }
}
