package dev.bleplab.measure.internal.fit;

import static dev.bleplab.measure.internal.fit.Wavetable.TAPS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One oscillator of the model: a phase at each sample, and harmonics whose amplitudes follow a
 * spline. It is a wavetable oscillator that morphs through one table for each of the spline's
 * curves. Amplitudes are held apart from it, as one row of {@link Wavetable} coefficients a curve.
 */
final class Voice {
  /** Long voices are worked in parts, side by side. Their number is the same on any machine. */
  private static final int MOST_PARTS = 4;

  /** Each part starts with a full set of tables, which this many intervals pay for. */
  private static final int INTERVALS_PER_PART = 60;

  final double[] phase;
  final int terms;
  final Spline spline;
  private final Wavetable series;
  private final int parts;

  Voice(double[] phase, int terms, Spline spline) {
    this.phase = phase;
    this.terms = terms;
    this.spline = spline;
    parts = Math.max(1, Math.min(MOST_PARTS, spline.intervals / INTERVALS_PER_PART));
    // A lone table costs next to nothing, so it can be finer still.
    series = new Wavetable(terms, spline.size() == 1 ? 4 * Wavetable.EXACT : Wavetable.EXACT);
  }

  double increment(int sample) {
    int n = Math.min(sample, phase.length - 2);
    return phase[n + 1] - phase[n];
  }

  double[][] silence() {
    return new double[spline.size()][2 * terms];
  }

  /** The sound at each sample. */
  double[] play(double[][] amplitudes) {
    double[] out = new double[phase.length];
    IntStream.range(0, parts)
        .parallel()
        .forEach(part -> play(amplitudes, first(part), first(part + 1), out));
    return out;
  }

  private int first(int part) {
    return spline.intervals * part / parts;
  }

  private void play(double[][] amplitudes, int from, int to, double[] out) {
    double[] taps = new double[TAPS];
    int order = spline.order;
    double[][] tables = new double[order][];
    for (int q = 0; q < order; q++) {
      tables[q] = series.blank();
      series.tabulate(amplitudes[from + q], tables[q]);
    }
    for (int interval = from; interval < to; interval++) {
      if (interval > from) {
        rotate(tables);
        series.tabulate(amplitudes[interval + order - 1], tables[order - 1]);
      }
      double[] mix = spline.table();
      int end = spline.start(interval + 1);
      for (int n = spline.start(interval), at = 0; n < end; n++, at += order) {
        out[n] = read(tables, series.locate(phase[n], taps), taps, mix, at);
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
        IntStream.range(0, parts)
            .parallel()
            .mapToObj(part -> correlate(values, first(part), first(part + 1)))
            .toList();
    double[][] sums = silence();
    for (int part = 0; part < parts; part++) {
      for (int j = 0; j < shares.get(part).length; j++) {
        NormalEquations.addScaled(sums[first(part) + j], 1, shares.get(part)[j]);
      }
    }
    return sums;
  }

  /** The sums for each curve that reaches into some intervals. */
  private double[][] correlate(double[] values, int from, int to) {
    double[] taps = new double[TAPS];
    int order = spline.order;
    double[][] sums = new double[to - from + order - 1][];
    double[][] tables = new double[order][];
    Arrays.setAll(tables, q -> series.blank());
    for (int j = 0; j < sums.length; j++) {
      double[] mix = spline.table();
      int end = spline.start(Math.min(to, from + j + 1));
      for (int n = spline.start(from + j), at = 0; n < end; n++, at += order) {
        spread(tables, series.locate(phase[n], taps), taps, mix, at, values[n]);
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

  /** The amplitudes of the harmonics up to {@code last} alone. */
  static double[][] upTo(double[][] amplitudes, int last) {
    double[][] kept = new double[amplitudes.length][];
    for (int j = 0; j < kept.length; j++) {
      kept[j] = amplitudes[j].clone();
      Arrays.fill(kept[j], Math.min(kept[j].length, 2 * last), kept[j].length, 0);
    }
    return kept;
  }

  /** The amplitudes of the sound's derivative by its phase. */
  static double[][] slope(double[][] amplitudes) {
    double[][] slope = new double[amplitudes.length][amplitudes[0].length];
    for (int j = 0; j < slope.length; j++) {
      for (int k = 1; 2 * k <= slope[j].length; k++) {
        slope[j][2 * k - 2] = 2 * Math.PI * k * amplitudes[j][2 * k - 1];
        slope[j][2 * k - 1] = -2 * Math.PI * k * amplitudes[j][2 * k - 2];
      }
    }
    return slope;
  }

  /** The power of each harmonic at a sample, from element 0 for the first. */
  double[] powers(double[][] amplitudes, int sample) {
    double[] pairs = spline.rowAt(amplitudes, sample);
    double[] powers = new double[terms];
    Arrays.setAll(
        powers, k -> (pairs[2 * k] * pairs[2 * k] + pairs[2 * k + 1] * pairs[2 * k + 1]) / 2);
    return powers;
  }
}
