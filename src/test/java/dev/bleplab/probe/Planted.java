package dev.bleplab.probe;

import java.util.Arrays;

/**
 * Oscillators with known faults, written here so that the probe is tested on no code of its own.
 */
public final class Planted {
  private Planted() {}

  /** A saw with no correction, whose worst aliasing is known in closed form. */
  public static double[] naiveSaw(Case note) {
    double[] samples = new double[note.length()];
    Arrays.setAll(samples, n -> (n * note.hz() / note.rate() + 0.1) % 1 - 0.5);
    return samples;
  }

  /** A sine, with its 29th harmonic added at a level. Above 828 Hz at 48 kHz, that is an alias. */
  public static double[] sine(Case note, double hz, double aliasDb) {
    double[] samples = new double[note.length()];
    double step = 2 * Math.PI * hz / note.rate();
    double gain = Math.pow(10, aliasDb / 20);
    Arrays.setAll(samples, n -> 0.5 * (Math.sin(step * n) + gain * Math.sin(29 * step * n)));
    return samples;
  }

  /**
   * A hard-synced saw, with each step smoothed by a Gaussian, which is clean to about −100 dB. With
   * the bug, a wrap that shares its sample with a reset is left raw.
   */
  public static double[] syncedSaw(Case note, boolean bug) {
    double period = note.rate() / note.hz();
    double ratio = note.syncRatio();
    double[] samples = new double[note.length()];
    Arrays.setAll(samples, n -> ((n + 0.25) / period % 1 * ratio) % 1 - 0.5);
    for (int cycle = -2; cycle * period < samples.length + 2 * period; cycle++) {
      double reset = (cycle + 1) * period - 0.25;
      int wraps = (int) Math.ceil(ratio) - 1;
      for (int wrap = 1; wrap <= wraps; wrap++) {
        double time = (cycle + wrap / ratio) * period - 0.25;
        if (!bug || Math.ceil(time) != Math.ceil(reset)) {
          smooth(samples, time, 1);
        }
      }
      smooth(samples, reset, ratio - wraps);
    }
    return samples;
  }

  private static void smooth(double[] samples, double time, double fall) {
    int end = Math.min(samples.length, (int) time + 9);
    for (int n = Math.max(0, (int) time - 8); n < end; n++) {
      double tail = org.apache.commons.math3.special.Erf.erfc(Math.abs(n - time) / 2) / 2;
      samples[n] += n < time ? -fall * tail : fall * tail;
    }
  }
}
