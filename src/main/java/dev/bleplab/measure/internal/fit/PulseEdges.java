package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Reads a tone as a pulse wave: one wave less itself at a later phase. Under PWM that needs two
 * slow curves, where each harmonic by itself would have to move faster than the pitch allows.
 *
 * <p>Harmonic k of a pulse of width w is in proportion to sin(πkw) ÷ k. So the first harmonic gives
 * the middle of the pulse, the second over the first is cos(πw), and the third is a check.
 */
public final class PulseEdges {
  private PulseEdges() {}

  /** Returns a motion with both edges, if the tone is a pulse wave whose width moves. */
  public static Optional<Motion> of(ToneFit fit, double hz) {
    Excerpt excerpt = fit.excerpt();
    double[] phase = fit.motion().phase(0);
    double period = excerpt.rate() / fit.range(0).meanHz();
    double[] window =
        Taper.hann((int) Math.round(period * Math.max(4, Math.ceil(excerpt.ramp() / period))));
    int count = (phase.length - window.length) / (window.length / 3 + 1);
    double[][] columns = new double[5][Math.max(0, count)];
    double turn = 0;
    for (int i = 0; i < count; i++) {
      int from = (int) ((long) (phase.length - window.length) * i / Math.max(1, count - 1));
      double[] values = Arrays.copyOfRange(excerpt.samples(), from, from + window.length);
      double[] sums = Wavetable.correlate(phase, from, 1, 3, Taper.times(values, window))[0];
      Complex first = new Complex(sums[2], -sums[3]);
      double cos =
          new Complex(sums[4], -sums[5]).divide(first.multiply(first)).getReal() * first.abs();
      double width = Math.acos(Math.max(-1, Math.min(1, cos))) / Math.PI;
      turn += Math.IEEEremainder(first.getArgument() / (2 * Math.PI) - turn, 1);
      columns[0][i] = from + (window.length - 1) / 2.0;
      columns[1][i] = Taper.valueAt(phase, columns[0][i]) + turn + width / 2;
      columns[2][i] = columns[1][i] - width;
      columns[3][i] = width;
      columns[4][i] =
          Math.abs(Math.hypot(sums[6], sums[7]) / first.abs() - Math.abs(4 * cos * cos - 1) / 3);
    }
    if (count < Spline.ORDER
        || !(StatUtils.variance(columns[3]) > 1e-5 && StatUtils.mean(columns[4]) < 0.05)) {
      return Optional.empty();
    }
    double[] weights = new double[count];
    Arrays.fill(weights, 1);
    Motion steady = Motion.steady(excerpt, List.of(fit.range(0).meanHz()));
    Motion rising =
        steady.through(new Points(columns[0], columns[1], weights), hz / excerpt.rate());
    Motion falling =
        steady.through(new Points(columns[0], columns[2], weights), hz / excerpt.rate());
    // The stiller edge stands for the pitch.
    boolean stiller =
        PitchRange.of(excerpt, rising, 0).wobble() < PitchRange.of(excerpt, falling, 0).wobble();
    return Optional.of(stiller ? rising.less(falling) : falling.less(rising))
        .filter(pulse -> pulse.isNear(excerpt, fit.pitches()));
  }
}
