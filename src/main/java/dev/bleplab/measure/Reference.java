package dev.bleplab.measure;

import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Kernel;
import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The slow, exact answer: the analog waveform convolved with the kernel by numerical integration,
 * then sampled. It uses no edges, pulses or tables, so it can judge the oscillator that does.
 */
public final class Reference {
  private static final int MAX_SAMPLES = 1 << 20;
  private static final int PANELS_PER_SAMPLE = 8;
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(8, 0, 1);

  private Reference() {}

  /**
   * Returns the first samples of {@code tone}, from time 0. A kernel with an area gives what its
   * DC-compensated table gives.
   */
  public static Signal render(Tone tone, Kernel kernel, double rate, int samples) {
    if (samples < 0 || samples > MAX_SAMPLES) {
      throw new IllegalArgumentException(
          "the reference renders 0 to " + MAX_SAMPLES + " samples, not " + samples);
    }
    var wave = new AnalogWave(tone, rate);
    double[] out = new double[samples];
    if (kernel.taps() == 0) {
      Arrays.setAll(out, wave::value);
      return Signal.of(out, rate);
    }
    double panels = PANELS_PER_SAMPLE * Math.ceil(1e-9 + wave.phases.fastestHz() / rate);
    double[] breaks = wave.breaks(kernel.latency() - kernel.taps(), samples + kernel.latency());
    for (int i = 1; i < breaks.length; i++) {
      for (double from = breaks[i - 1]; from < breaks[i]; ) {
        double to = Math.min(breaks[i], (Math.floor(from * panels + 1e-9) + 1) / panels);
        spread(wave, kernel, from, to, out);
        from = to;
      }
    }
    return Signal.of(out, rate);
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
