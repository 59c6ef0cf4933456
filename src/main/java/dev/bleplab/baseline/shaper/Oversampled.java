package dev.bleplab.baseline.shaper;

import dev.bleplab.design.Designs;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A curve at a multiple of the rate. An optimised pulse's kernel filters on the way up and on the
 * way down, so every alias that is left was made at the high rate.
 */
final class Oversampled implements DoubleUnaryOperator {
  /** Ripple on the way up would change the drive, so the default pulse gets more taps and less. */
  private static final Pulse FILTER =
      Pulse.cached(
          rate -> {
            int taps = Math.min(Designs.MAX_TAPS, Designs.optimal().at(rate).taps() + 8);
            return Designs.optimal(taps, 0.001, Band.AUDIO).at(rate);
          });

  private final DoubleUnaryOperator curve;

  /** The filter in polyphase form: a row for each of the fast samples within a slow one. */
  private final double[][] phases;

  private final DelayLine input;
  private final DelayLine[] shaped;

  /** Each sample is stored twice, so that the newest always lie side by side. */
  private static final class DelayLine {
    private final double[] samples;
    private int newest;

    DelayLine(int taps) {
      samples = new double[2 * taps];
    }

    void push(double x) {
      int taps = samples.length / 2;
      newest = (newest == 0 ? taps : newest) - 1;
      samples[newest] = x;
      samples[newest + taps] = x;
    }

    /** Two sums at once, as a kernel's length is even. */
    double filtered(double[] filter) {
      double even = 0;
      double odd = 0;
      for (int k = 0; k < filter.length; k += 2) {
        even += filter[k] * samples[newest + k];
        odd += filter[k + 1] * samples[newest + k + 1];
      }
      return even + odd;
    }
  }

  Oversampled(DoubleUnaryOperator curve, int factor, double rate) {
    this.curve = curve;
    Kernel kernel = FILTER.at(rate).source();
    phases = new double[factor][kernel.taps()];
    for (int phase = 0; phase < factor; phase++) {
      double start = (double) phase / factor - kernel.latency();
      Arrays.setAll(phases[phase], k -> kernel.impulse(start + k));
    }
    input = new DelayLine(kernel.taps());
    shaped = new DelayLine[factor];
    Arrays.setAll(shaped, phase -> new DelayLine(kernel.taps()));
  }

  @Override
  public double applyAsDouble(double x) {
    input.push(x);
    double sum = 0;
    for (int phase = 0; phase < phases.length; phase++) {
      shaped[phase].push(curve.applyAsDouble(input.filtered(phases[phase])));
      // The later a fast sample is, the less it is delayed.
      sum += shaped[phase].filtered(phases[phases.length - 1 - phase]);
    }
    return sum / phases.length;
  }
}
