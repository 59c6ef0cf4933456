package dev.bleplab.measure.internal.fit;

import dev.bleplab.internal.fft.Plans;
import dev.bleplab.measure.internal.spectrum.Taper;

/**
 * One fixed Fourier series at any phase, and its transpose. Each slot of its table is a Taylor
 * series, which is slower to fill than a {@link Wavetable} but four times as quick to read.
 */
final class Cycle {
  /** At 16 slots to a cycle of a harmonic, this many terms leave −217 dB of it. */
  private static final int TERMS = 8;

  private Cycle() {}

  static double[] play(double[] phase, double[] coefficients) {
    int slots = slots(coefficients.length / 2 - 1);
    double[] table = new double[TERMS * slots];
    double[] values = new double[slots];
    double[] derivative = coefficients;
    for (int j = 0; j < TERMS; j++) {
      Wavetable.synthesize(derivative, values, slots);
      for (int slot = 0; slot < slots; slot++) {
        table[TERMS * slot + j] = values[slot];
      }
      derivative = Wavetable.slope(derivative, 1.0 / slots / (j + 1));
    }
    return read(phase, table, slots);
  }

  private static double[] read(double[] phase, double[] table, double slots) {
    double[] sound = new double[phase.length];
    for (int n = 0; n < sound.length; n++) {
      double rounded = phase[n] * slots + Wavetable.ROUNDER;
      double x = phase[n] * slots - (rounded - Wavetable.ROUNDER);
      int at = TERMS * (int) Double.doubleToRawLongBits(rounded) & (table.length - 1);
      double high = table[at + 4] + x * (table[at + 5] + x * (table[at + 6] + x * table[at + 7]));
      double low = table[at] + x * (table[at + 1] + x * (table[at + 2] + x * table[at + 3]));
      sound[n] = low + (x * x) * (x * x) * high;
    }
    return sound;
  }

  static double[] correlate(double[] phase, int harmonics, double[] sound) {
    int slots = slots(harmonics);
    double[] table = spread(phase, sound, slots);
    double[] values = new double[slots];
    double[] sums = new double[2 * harmonics + 2];
    for (int j = TERMS - 1; j >= 0; j--) {
      for (int slot = 0; slot < slots; slot++) {
        values[slot] = table[TERMS * slot + j];
      }
      sums = Wavetable.slope(sums, -1.0 / slots / (j + 1));
      Taper.add(sums, 1, Wavetable.analyse(values, slots, harmonics));
    }
    return sums;
  }

  private static double[] spread(double[] phase, double[] sound, double slots) {
    double[] table = new double[TERMS * (int) slots];
    for (int n = 0; n < sound.length; n++) {
      double rounded = phase[n] * slots + Wavetable.ROUNDER;
      double x = phase[n] * slots - (rounded - Wavetable.ROUNDER);
      int at = TERMS * (int) Double.doubleToRawLongBits(rounded) & (table.length - 1);
      double term = sound[n];
      for (int j = 0; j < TERMS; j++) {
        table[at + j] += term;
        term *= x;
      }
    }
    return table;
  }

  private static int slots(int harmonics) {
    return Plans.sizeFor(16 * Math.max(32, harmonics));
  }
}
