package dev.bleplab.survey;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Linear effects. Their delays are whole samples, so they differ a little from rate to rate. */
public final class Effects {
  /** The length of the resampler's filter, in samples of its input. */
  public static final int TAPS = 512;

  private static final int POINTS_PER_SAMPLE = 2048;

  private static final Map<Double, double[]> TABLES = new ConcurrentHashMap<>();

  private Effects() {}

  /** Adds a repeating echo in place. */
  public static void echo(double[] samples, double rate, double seconds) {
    int delay = (int) (seconds * rate);
    for (int n = delay; n < samples.length; n++) {
      samples[n] += 0.4 * samples[n - delay];
    }
  }

  /** Adds a Schroeder reverb in place, which takes this long to fall by 60 dB. */
  public static void reverb(double[] samples, double rate, double seconds) {
    double[] wet = new double[samples.length];
    for (double time : new double[] {0.0297, 0.0371, 0.0411, 0.0437}) {
      int delay = (int) (time * rate);
      double feedback = Math.pow(1e-3, time / seconds);
      double[] comb = new double[samples.length];
      for (int n = delay; n < samples.length; n++) {
        comb[n] = samples[n - delay] + feedback * comb[n - delay];
        wet[n] += comb[n];
      }
    }
    for (double time : new double[] {0.005, 0.0017}) {
      int delay = (int) (time * rate);
      double[] input = wet.clone();
      for (int n = 0; n < samples.length; n++) {
        wet[n] = -0.7 * input[n] + (n < delay ? 0 : input[n - delay] + 0.7 * wet[n - delay]);
      }
    }
    Arrays.setAll(samples, n -> samples[n] + 0.08 * wet[n]);
  }

  /**
   * Changes the rate, keeping what lies below 20.3 kHz and nothing past 22 kHz. The input needs
   * {@link #TAPS} samples to spare at its end.
   */
  public static double[] resample(double[] input, double from, double to, int length) {
    int half = (int) (from / 1000 * 2.6);
    double[] kernel = TABLES.computeIfAbsent(from, rate -> table(2 * 21_150 / rate, half));
    double[] output = new double[length];
    for (int n = 0; n < length; n++) {
      double time = n * from / to;
      int whole = (int) time;
      double point = (time - whole) * POINTS_PER_SAMPLE;
      double part = point - (int) point;
      int row = (int) point * 2 * half;
      double near = 0;
      double far = 0;
      for (int tap = Math.max(0, half - 1 - whole); tap < 2 * half; tap++) {
        near += kernel[row + tap] * input[whole - half + 1 + tap];
        far += kernel[row + 2 * half + tap] * input[whole - half + 1 + tap];
      }
      output[n] = near + part * (far - near);
    }
    return output;
  }

  private static double[] table(double cutoff, int half) {
    double[] table = new double[(POINTS_PER_SAMPLE + 1) * 2 * half];
    for (int i = 0; i < table.length; i++) {
      int row = i / (2 * half);
      double time = i % (2 * half) - half + 1 - (double) row / POINTS_PER_SAMPLE;
      double angle = Math.PI * cutoff * time;
      // The exponential of a semicircle is close to a Kaiser window.
      double window = Math.exp(15 * (Math.sqrt(Math.max(0, 1 - time * time / half / half)) - 1));
      table[i] = cutoff * window * (angle == 0 ? 1 : Math.sin(angle) / angle);
    }
    return table;
  }
}
