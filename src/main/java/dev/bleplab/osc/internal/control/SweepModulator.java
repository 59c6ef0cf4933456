package dev.bleplab.osc.internal.control;

import dev.bleplab.osc.internal.loop.Loops;

/** A {@link Sweep}, as an addition to the pitch in Hz. */
final class SweepModulator implements Modulator {
  /** Each sample is made from the one this far back, so that the multiplications overlap. */
  private static final int STRIDE = 8;

  /** Six samples follow an exponential to the last digits while it grows by less than this. */
  private static final double STEEPEST_GROWTH = 0.005;

  private final Sweep sweep;
  private final double rate;
  private final double length;
  private final double growth;
  private final double strideGain;
  private final double strideHz;
  private final double[] samples = SixPoint.newChunk();
  private long start;

  SweepModulator(Sweep sweep, double rate) {
    this.sweep = sweep;
    this.rate = rate;
    length = sweep.seconds() * rate;
    growth = sweep.growth() / length;
    strideGain = Math.expm1(STRIDE * growth);
    strideHz = sweep.offsetHz(STRIDE / rate);
  }

  @Override
  public void startChunk(long time) {
    start = time;
    if (isSmooth()) {
      for (int i = 0; i < STRIDE; i++) {
        samples[i] = offsetAt(i - SixPoint.LOOKAHEAD);
      }
      for (int i = STRIDE; i < Loops.CHUNK + SixPoint.POINTS; i++) {
        samples[i] = samples[i - STRIDE] + (samples[i - STRIDE] * strideGain + strideHz);
      }
    }
  }

  /** Whether the chunk and its neighbouring samples keep clear of the kinks at the two ends. */
  private boolean isSmooth() {
    return start >= SixPoint.LOOKAHEAD
        && start + Loops.CHUNK + SixPoint.LOOKAHEAD <= length
        && Math.abs(growth) < STEEPEST_GROWTH;
  }

  private double offsetAt(double time) {
    return sweep.offsetHz((start + time) / rate);
  }

  @Override
  public boolean moves() {
    return start < length;
  }

  @Override
  public double rest() {
    return sweep.offsetHz(Double.POSITIVE_INFINITY);
  }

  @Override
  public double[] samples() {
    return samples;
  }

  @Override
  public double samplingError() {
    return isSmooth() ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double bulge() {
    return Math.abs(rest());
  }

  /** The parabola through the interval's ends and middle. */
  @Override
  public void addTo(Curve curve, int interval, double scale) {
    double first = scale * offsetAt(interval);
    double middle = scale * offsetAt(interval + 0.5);
    double last = scale * offsetAt(interval + 1.0);
    curve.terms[0] += first;
    curve.terms[1] += 4 * (middle - first) - (last - first);
    curve.terms[2] += 2 * (last - first) - 4 * (middle - first);
  }
}
