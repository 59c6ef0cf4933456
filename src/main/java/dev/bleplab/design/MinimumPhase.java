package dev.bleplab.design;

import dev.bleplab.pulse.Kernel;
import org.jtransforms.fft.DoubleFFT_1D;

/** Gives a kernel the least delay that its magnitude allows, by folding the real cepstrum. */
final class MinimumPhase {
  private static final int OVERSAMPLING = 32;

  /** Zeros on the unit circle make the cepstrum decay slowly, so it needs a great deal of room. */
  private static final int PADDING = 128;

  /** Keeps the logarithm finite at those zeros. */
  private static final double SMALLEST_GAIN = 1e-12;

  private MinimumPhase() {}

  static Kernel of(Kernel kernel) {
    int cells = kernel.taps() * OVERSAMPLING;
    int size = Math.min(1 << 20, Math.max(1 << 16, Integer.highestOneBit(cells * PADDING)));
    var fft = new DoubleFFT_1D(size);
    double[] data = new double[2 * size];
    for (int i = 0; i < cells; i++) {
      double t = (double) i / OVERSAMPLING - kernel.latency();
      data[2 * i] = kernel.step(t + 1.0 / OVERSAMPLING) - kernel.step(t);
    }
    fft.complexForward(data);
    for (int i = 0; i < data.length; i += 2) {
      data[i] = Math.log(SMALLEST_GAIN + Math.sqrt(data[i] * data[i] + data[i + 1] * data[i + 1]));
      data[i + 1] = 0;
    }
    fft.complexInverse(data, true);
    for (int i = 1; i < size; i++) {
      data[2 * i] *= 1 + Integer.signum(size / 2 - i);
      data[2 * i + 1] = 0;
    }
    fft.complexForward(data);
    for (int i = 0; i < data.length; i += 2) {
      double gain = Math.exp(data[i]);
      data[i] = gain * Math.cos(data[i + 1]);
      data[i + 1] = gain * Math.sin(data[i + 1]);
    }
    fft.complexInverse(data, true);
    double[] step = new double[cells + 1];
    for (int i = 0; i < cells; i++) {
      step[i + 1] = step[i] + data[2 * i];
    }
    for (int i = 0; i <= cells; i++) {
      step[i] /= step[cells];
    }
    return Kernel.ofTable(Kernel.Form.STEP, step, OVERSAMPLING, 0);
  }
}
