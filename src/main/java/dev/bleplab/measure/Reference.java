package dev.bleplab.measure;

import dev.bleplab.measure.internal.analog.Convolution;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Kernel;

/**
 * The slow, exact answer: the analog waveform convolved with the kernel by numerical integration,
 * then sampled. It uses no edges, pulses or tables, so it can judge the oscillator that does.
 *
 * <pre>{@code
 * Signal exact = Reference.render(Tone.saw(1237).syncRatio(2.37), Pulses.bspline(4), 48_000, 512);
 * }</pre>
 */
public final class Reference {
  private static final int MAX_SAMPLES = 1 << 20;

  private Reference() {}

  /**
   * Returns the first samples of {@code tone}, from time 0 and without latency. A kernel with an
   * area gives what its DC-compensated table gives.
   *
   * @param rate the sample rate in Hz
   * @param samples how many to render, from 0 to 1,048,576
   * @throws IllegalArgumentException if the tone is synced to samples, and so has no analog form
   */
  public static Signal render(Tone tone, Kernel kernel, double rate, int samples) {
    if (samples < 0 || samples > MAX_SAMPLES) {
      throw new IllegalArgumentException(
          "the reference renders 0 to " + MAX_SAMPLES + " samples, not " + samples);
    }
    return Signal.of(Convolution.sample(tone, kernel, rate, samples), rate);
  }
}
