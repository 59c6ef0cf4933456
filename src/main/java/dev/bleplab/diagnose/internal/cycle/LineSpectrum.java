package dev.bleplab.diagnose.internal.cycle;

import dev.bleplab.pulse.Window;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.jtransforms.fft.DoubleFFT_1D;

/** A power spectrum in which steady lines are looked up. Frequencies are in cycles per sample. */
public final class LineSpectrum {
  /** Half the width of the window's main lobe, in bins. */
  public static final int LOBE = 7;

  private static final Window WINDOW = Window.kaiser(22);

  private final double[] power;
  private final int length;

  /** A line's power summed over the points of the spectrum, against its power at its peak. */
  private final double spread;

  /** Transforms the samples. */
  public LineSpectrum(double[] samples) {
    length = samples.length;
    double[] window = window(length);
    double[] data = new double[4 * Integer.highestOneBit(length)];
    for (int n = 0; n < length; n++) {
      data[n] = samples[n] * window[n];
    }
    new DoubleFFT_1D(data.length).realForward(data);
    power = new double[data.length / 2];
    Arrays.setAll(power, i -> 2 * (data[2 * i] * data[2 * i] + data[2 * i + 1] * data[2 * i + 1]));
    spread = data.length * Arrays.stream(window).map(w -> w * w).sum();
  }

  /** Returns the window, which sums to 1. */
  static double[] window(int length) {
    double[] window = new double[length];
    Arrays.setAll(window, n -> WINDOW.at((2.0 * n + 1) / length - 1));
    double sum = Arrays.stream(window).sum();
    Arrays.setAll(window, n -> window[n] / sum);
    return window;
  }

  /** Returns where a frequency is heard once it has folded about Nyquist. */
  public static double fold(double frequency) {
    return Math.abs(frequency - Math.rint(frequency));
  }

  /** Returns the power of a line at this frequency, which may lie past Nyquist. */
  public double line(double frequency) {
    double position = fold(frequency) * 2 * power.length;
    int below = Math.min(power.length - 2, (int) position);
    return Math.pow(power[below], below + 1 - position)
        * Math.pow(power[below + 1], position - below);
  }

  /** Returns whether a peak lies within a small part of a bin of this frequency. */
  public boolean peaksAt(double frequency) {
    double below = line(frequency - 2.0 / length);
    double above = line(frequency + 2.0 / length);
    return Math.max(below, above) < Math.min(line(frequency) / 2, 1.25 * Math.min(below, above));
  }

  /** Returns the power at all the frequencies that pass a test. */
  public double power(DoublePredicate frequencies) {
    double sum = 0;
    for (int i = 1; i < power.length; i++) {
      sum += frequencies.test(0.5 * i / power.length) ? power[i] : 0;
    }
    return sum / spread;
  }

  /** Returns the frequency of the strongest line above {@code lowest}. */
  public double strongest(double lowest) {
    int best = power.length - 1;
    for (int i = (int) (2 * lowest * power.length); i < power.length; i++) {
      best = power[i] > power[best] ? i : best;
    }
    return 0.5 * best / power.length;
  }

  /** Returns what {@link #line} reads in white noise of this power. */
  double lineOfNoise(double noisePower) {
    return noisePower * spread / power.length;
  }
}
