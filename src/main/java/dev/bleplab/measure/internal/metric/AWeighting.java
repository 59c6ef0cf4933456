package dev.bleplab.measure.internal.metric;

import dev.bleplab.internal.fft.Plans;
import java.util.Arrays;

/** The A-weighting of IEC 61672-1. */
final class AWeighting {
  /** A sound is faded in and out, or its cut ends would outweigh a low note's fundamental. */
  private static final double FADE_SECONDS = 0.05;

  private static final double AT_1_KHZ = response(1000);

  private AWeighting() {}

  /** Returns the gain in power, which is 1 at 1 kHz. */
  static double gain(double hz) {
    return response(hz) / AT_1_KHZ;
  }

  /** Four zeros at 0 Hz, and the standard's six poles. */
  private static double response(double hz) {
    double f2 = hz * hz;
    double doubled = (f2 + 20.599 * 20.599) * (f2 + 12_194.2 * 12_194.2);
    return f2
        * f2
        * f2
        * f2
        / (doubled * doubled * (f2 + 107.653 * 107.653) * (f2 + 737.862 * 737.862));
  }

  /** Returns the weighted power in a band, on a scale that sounds of one length share. */
  static double power(double[] samples, double rate, double lowHz, double highHz) {
    int size = Plans.sizeFor(samples.length);
    double[] bins = Arrays.copyOf(samples, size);
    int fade = (int) Math.min(FADE_SECONDS * rate, samples.length / 4.0);
    for (int i = 0; i < fade; i++) {
      double gain = (1 - Math.cos(Math.PI * (i + 0.5) / fade)) / 2;
      bins[i] *= gain;
      bins[samples.length - 1 - i] *= gain;
    }
    Plans.of(size).realForward(bins);
    double sum = 0;
    for (int k = 1; k < size / 2; k++) {
      double hz = k * rate / size;
      if (hz >= lowHz && hz <= highHz) {
        sum += gain(hz) * (bins[2 * k] * bins[2 * k] + bins[2 * k + 1] * bins[2 * k + 1]);
      }
    }
    return sum;
  }
}
