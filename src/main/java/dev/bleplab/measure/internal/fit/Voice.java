package dev.bleplab.measure.internal.fit;

import java.util.Arrays;
import java.util.Collections;

/**
 * One oscillator of the model: a phase at each sample, and harmonics whose amplitudes follow a
 * spline. It is a wavetable oscillator that morphs through one table for each of the spline's
 * curves. Amplitudes are held apart from it, as one row of {@link Wavetable} coefficients a curve.
 */
@SuppressWarnings("ArrayRecordComponent")
record Voice(double[] phase, int terms, Spline spline) {
  double[][] silence() {
    return new double[spline.size()][2 * terms + 2];
  }

  /** This leaves an error of −153 dB of the top harmonic, and far less of the others. */
  private static Wavetable series(int harmonics) {
    return new Wavetable(harmonics, 10);
  }

  /** The sound at each sample. */
  double[] play(double[][] amplitudes) {
    if (spline.size() == 1) {
      return Cycle.play(phase, amplitudes[0]);
    }
    Wavetable series = series(amplitudes[0].length / 2 - 1);
    int order = spline.order;
    double[][] tables = series.blanks(order);
    double[] out = new double[phase.length];
    for (int interval = 0, row = 0; interval < spline.intervals; interval++) {
      for (; row < spline.first(interval) + order; row++) {
        Collections.rotate(Arrays.asList(tables), -1);
        series.tabulate(amplitudes[row], tables[order - 1]);
      }
      play(series, tables, interval, out);
    }
    return out;
  }

  private void play(Wavetable series, double[][] tables, int interval, double[] out) {
    double[] mix = spline.table();
    for (int n = spline.start(interval), end = spline.start(interval + 1); n < end; n++) {
      series.moveTo(phase[n]);
      double sum = 0;
      for (int q = 0; q < tables.length; q++) {
        sum += mix[n * tables.length + q] * series.read(tables[q]);
      }
      out[n] = sum;
    }
  }

  /** The transpose of {@link #play}. */
  double[][] correlate(double[] values) {
    if (spline.size() == 1) {
      return new double[][] {Cycle.correlate(phase, terms, values)};
    }
    Wavetable series = series(terms);
    double[][] tables = series.blanks(spline.order);
    double[][] sums = new double[spline.size()][];
    for (int row = 0, interval = 0; row < sums.length; row++) {
      if (interval < spline.intervals && spline.first(interval) == row) {
        spread(series, tables, interval++, values);
      }
      sums[row] = series.sums(tables[0]);
      Collections.rotate(Arrays.asList(tables), -1);
    }
    return sums;
  }

  private void spread(Wavetable series, double[][] tables, int interval, double[] values) {
    double[] mix = spline.table();
    for (int n = spline.start(interval), end = spline.start(interval + 1); n < end; n++) {
      series.moveTo(phase[n]);
      for (int q = 0; q < tables.length; q++) {
        series.spread(tables[q], values[n] * mix[n * tables.length + q]);
      }
    }
  }

  /** The amplitudes of some of the harmonics alone. */
  static double[][] between(double[][] amplitudes, int first, int last) {
    double[][] kept = new double[amplitudes.length][];
    for (int j = 0; j < kept.length; j++) {
      kept[j] = Arrays.copyOf(amplitudes[j], 2 * last + 2);
      Arrays.fill(kept[j], 0, Math.min(2 * first, kept[j].length), 0);
    }
    return kept;
  }
}
