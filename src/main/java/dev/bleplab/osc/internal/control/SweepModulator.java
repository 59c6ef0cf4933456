package dev.bleplab.osc.internal.control;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;
import static dev.bleplab.osc.internal.control.SixPoint.POINTS;
import static dev.bleplab.osc.internal.loop.Loops.CHUNK;

/** A {@link Sweep}, as an addition to the pitch in Hz. */
final class SweepModulator extends Modulator {
  /** Six samples follow an exponential to the last digits while it grows by less than this. */
  private static final double STEEPEST_GROWTH = 0.005;

  private final Sweep sweep;
  private final double rate;
  private long start;

  SweepModulator(Sweep sweep, double rate) {
    this.sweep = sweep;
    this.rate = rate;
    rest = sweep.offsetHz(Double.POSITIVE_INFINITY);
    bulge = Math.abs(rest);
  }

  @Override
  void startChunk(long time) {
    double length = sweep.seconds() * rate;
    double growth = sweep.growth() / length;
    start = time;
    moves = time < length;
    // The chunk and its neighbouring samples must keep clear of the kinks at the two ends.
    boolean isSmooth =
        time >= LOOKAHEAD
            && time + CHUNK + LOOKAHEAD <= length
            && Math.abs(growth) < STEEPEST_GROWTH;
    samplingError = isSmooth ? 0 : Double.POSITIVE_INFINITY;
    double gain = Math.expm1(growth);
    double stepHz = sweep.offsetHz(1 / rate);
    double hz = offsetAt(-LOOKAHEAD);
    for (int i = 0; isSmooth && i < CHUNK + POINTS; i++) {
      samples[i] = hz;
      hz += hz * gain + stepHz;
    }
  }

  private double offsetAt(double time) {
    return sweep.offsetHz((start + time) / rate);
  }

  /** The parabola through the interval's ends and middle. */
  @Override
  void addTo(Curve curve, int interval, double scale) {
    double first = scale * offsetAt(interval);
    double middle = scale * offsetAt(interval + 0.5);
    double last = scale * offsetAt(interval + 1.0);
    curve.terms[0] += first;
    curve.terms[1] += 4 * (middle - first) - (last - first);
    curve.terms[2] += 2 * (last - first) - 4 * (middle - first);
  }
}
