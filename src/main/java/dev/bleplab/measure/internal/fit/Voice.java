package dev.bleplab.measure.internal.fit;

import static dev.bleplab.measure.internal.fit.Wavetable.TAPS;

import dev.bleplab.internal.work.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * One oscillator of the model: a phase at each sample, and harmonics whose amplitudes follow a
 * spline. It is a wavetable oscillator that morphs through one table for each of the spline's
 * curves. Amplitudes are held apart from it, as one row of {@link Wavetable} coefficients a curve.
 */
final class Voice {
  /** Long voices are worked in parts, side by side. Their number is the same on any machine. */
  private static final int MOST_PARTS = 4;

  final double[] phase;
  final int terms;
  final Spline spline;
  private final Wavetable series;
  private final int parts;

  Voice(double[] phase, int terms, Spline spline) {
    this.phase = phase;
    this.terms = terms;
    this.spline = spline;
    // Each part starts with a full set of tables, which it must be long enough to pay for.
    parts = Math.max(1, Math.min(MOST_PARTS, spline.intervals / (4 * spline.order)));
    // These give errors of −290 and −167 dB of the top harmonic. A lone table costs next to
    // nothing.
    series = new Wavetable(terms, spline.size() == 1 ? 64 : 12);
  }

  double increment(int sample) {
    int n = Math.min(sample, phase.length - 2);
    return phase[n + 1] - phase[n];
  }

  double[][] silence() {
    return new double[spline.size()][2 * terms + 2];
  }

  /** The sound at each sample. */
  double[] play(double[][] amplitudes) {
    double[] out = new double[phase.length];
    Workers.shared(
        parts,
        part -> {
          play(amplitudes, first(part), first(part + 1), out);
          return part;
        });
    return out;
  }

  private int first(int part) {
    return spline.intervals * part / parts;
  }

  private void play(double[][] amplitudes, int from, int to, double[] out) {
    double[] taps = new double[TAPS];
    int order = spline.order;
    double[] mix = spline.table();
    double[][] tables = new double[order][];
    Arrays.setAll(tables, q -> series.blank());
    for (int interval = from, row = spline.first(from); interval < to; interval++) {
      for (; row < spline.first(interval) + order; row++) {
        rotate(tables);
        series.tabulate(amplitudes[row], tables[order - 1]);
      }
      for (int n = spline.start(interval), end = spline.start(interval + 1); n < end; n++) {
        out[n] = read(tables, series.locate(phase[n], taps), taps, mix, n * order);
      }
    }
  }

  private static double read(double[][] tables, int slot, double[] taps, double[] mix, int at) {
    double sum = 0;
    for (int q = 0; q < tables.length; q++) {
      double[] table = tables[q];
      double early = taps[0] * table[slot] + taps[1] * table[slot + 1];
      double late = taps[6] * table[slot + 6] + taps[7] * table[slot + 7];
      early += taps[2] * table[slot + 2] + taps[3] * table[slot + 3];
      late += taps[4] * table[slot + 4] + taps[5] * table[slot + 5];
      sum += mix[at + q] * (early + late);
    }
    return sum;
  }

  /** The transpose of {@link #play}. */
  double[][] correlate(double[] values) {
    List<double[][]> shares =
        Workers.shared(parts, part -> correlate(values, first(part), first(part + 1)));
    double[][] sums = silence();
    for (int part = 0; part < parts; part++) {
      for (int j = 0; j < shares.get(part).length; j++) {
        NormalEquations.addScaled(sums[spline.first(first(part)) + j], 1, shares.get(part)[j]);
      }
    }
    return sums;
  }

  /** The sums for each curve that reaches into some intervals. */
  private double[][] correlate(double[] values, int from, int to) {
    double[] taps = new double[TAPS];
    int order = spline.order;
    double[] mix = spline.table();
    double[][] sums = new double[spline.first(to - 1) + order - spline.first(from)][];
    double[][] tables = new double[order][];
    Arrays.setAll(tables, q -> series.blank());
    for (int j = 0, interval = from; j < sums.length; j++) {
      if (interval < to && spline.first(interval) == spline.first(from) + j) {
        for (int n = spline.start(interval), end = spline.start(++interval); n < end; n++) {
          spread(tables, series.locate(phase[n], taps), taps, mix, n * order, values[n]);
        }
      }
      sums[j] = series.analyse(tables[0]);
      rotate(tables);
    }
    return sums;
  }

  private static void spread(
      double[][] tables, int slot, double[] taps, double[] mix, int at, double value) {
    // In locals, the taps need not be read again after each write to a table.
    double t0 = taps[0];
    double t1 = taps[1];
    double t2 = taps[2];
    double t3 = taps[3];
    double t4 = taps[4];
    double t5 = taps[5];
    double t6 = taps[6];
    double t7 = taps[7];
    for (int q = 0; q < tables.length; q++) {
      double[] table = tables[q];
      double share = value * mix[at + q];
      table[slot] += share * t0;
      table[slot + 1] += share * t1;
      table[slot + 2] += share * t2;
      table[slot + 3] += share * t3;
      table[slot + 4] += share * t4;
      table[slot + 5] += share * t5;
      table[slot + 6] += share * t6;
      table[slot + 7] += share * t7;
    }
  }

  private static void rotate(double[][] tables) {
    double[] first = tables[0];
    System.arraycopy(tables, 1, tables, 0, tables.length - 1);
    tables[tables.length - 1] = first;
  }

  /** The amplitudes of some of the harmonics alone. */
  static double[][] between(double[][] amplitudes, int first, int last) {
    double[][] kept = new double[amplitudes.length][amplitudes[0].length];
    int count = Math.min(kept[0].length, 2 * last + 2) - 2 * first;
    for (int j = 0; j < kept.length && count > 0; j++) {
      System.arraycopy(amplitudes[j], 2 * first, kept[j], 2 * first, count);
    }
    return kept;
  }

  /** Moves a row of amplitudes ahead by some cycles, in place. */
  static double[] shifted(double[] row, double cycles) {
    for (int k = 1; 2 * k < row.length && cycles != 0; k++) {
      double cos = Math.cos(2 * Math.PI * k * cycles);
      double sin = Math.sin(2 * Math.PI * k * cycles);
      double first = row[2 * k];
      row[2 * k] = first * cos + row[2 * k + 1] * sin;
      row[2 * k + 1] = row[2 * k + 1] * cos - first * sin;
    }
    return row;
  }

  /** The amplitudes of the sound's derivative by its phase. */
  static double[][] slope(double[][] amplitudes) {
    double[][] slope = new double[amplitudes.length][amplitudes[0].length];
    for (int j = 0; j < slope.length; j++) {
      for (int k = 1; 2 * k < slope[j].length; k++) {
        slope[j][2 * k] = 2 * Math.PI * k * amplitudes[j][2 * k + 1];
        slope[j][2 * k + 1] = -2 * Math.PI * k * amplitudes[j][2 * k];
      }
    }
    return slope;
  }
}
