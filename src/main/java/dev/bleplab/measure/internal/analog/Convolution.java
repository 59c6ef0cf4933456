package dev.bleplab.measure.internal.analog;

import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Kernel;
import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Convolves the analog wave with a kernel by Gaussian quadrature between its corners. */
public final class Convolution {
  private static final int PANELS_PER_SAMPLE = 8;
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(8, 0, 1);

  private Convolution() {}

  /** Returns the first samples of the result, from time 0. */
  public static double[] sample(Tone tone, Kernel kernel, double rate, int samples) {
    AnalogWave wave = new AnalogWave(tone, rate);
    double[] out = new double[samples];
    if (kernel.taps() == 0) {
      Arrays.setAll(out, wave::value);
      return out;
    }
    double speed = wave.phases.fastestHz() / rate;
    // No panel holds more than an eighth of a cycle, or than one cycle of a wavetable's top
    // harmonic.
    double cycles = Math.max(speed, speed * wave.harmonics() / PANELS_PER_SAMPLE);
    double panels = PANELS_PER_SAMPLE * Math.ceil(1e-9 + cycles);
    double[] breaks = wave.breaks(kernel.latency() - kernel.taps(), samples + kernel.latency());
    for (int i = 1; i < breaks.length; i++) {
      for (double from = breaks[i - 1]; from < breaks[i]; ) {
        double to = Math.min(breaks[i], (Math.floor(from * panels + 1e-9) + 1) / panels);
        spread(wave, kernel, from, to, out);
        from = to;
      }
    }
    return out;
  }

  private static void spread(AnalogWave wave, Kernel kernel, double from, double to, double[] out) {
    for (int node = 0; node < GAUSS.getNumberOfPoints(); node++) {
      double t = from + (to - from) * GAUSS.getPoint(node);
      double mass = (to - from) * GAUSS.getWeight(node) * wave.value(t);
      int first = (int) Math.ceil(t) - kernel.latency();
      for (int n = Math.max(0, first); n < Math.min(out.length, first + kernel.taps()); n++) {
        out[n] += mass * kernel.impulse(n - t);
      }
    }
  }
}
