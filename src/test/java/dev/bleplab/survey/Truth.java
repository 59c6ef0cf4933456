package dev.bleplab.survey;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** The true level of aliases that are known sample by sample, by Parseval's theorem. */
public final class Truth {
  /** A note's attack and release, which are not judged. */
  private static final double EDGE_SECONDS = 0.03;

  private Truth() {}

  /** Returns the power of the aliases over that of the rest of the sound, from 20 Hz to 20 kHz. */
  public static double aliasDb(double[] sound, double[] aliases, double rate) {
    double[] rest = new double[sound.length];
    Arrays.setAll(rest, n -> sound[n] - aliases[n]);
    return 10 * Math.log10(energy(aliases, rate) / energy(rest, rate));
  }

  private static double energy(double[] samples, double rate) {
    int size = Integer.highestOneBit(samples.length) * 2;
    double[] spectrum = new double[size];
    for (int n = 0; n < samples.length; n++) {
      double fromEnd = Math.min(n, samples.length - 1 - n) / rate;
      // A fade of 10 ms keeps what lies above the band from leaking into it.
      spectrum[n] = samples[n] * Saw.fade(0.5 + (EDGE_SECONDS - fromEnd) / 0.01);
    }
    new DoubleFFT_1D(size).realForward(spectrum);
    double sum = 0;
    for (int bin = (int) Math.ceil(20 * size / rate); bin <= 20_000 * (size / rate); bin++) {
      sum += spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
    }
    return sum;
  }
}
