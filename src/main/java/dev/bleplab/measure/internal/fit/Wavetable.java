package dev.bleplab.measure.internal.fit;

import dev.bleplab.internal.fft.Plans;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.Arrays;

/**
 * A Fourier series summed at any phase, and its transpose, at a cost that does not grow with the
 * number of harmonics. The series is tabulated by FFT and read through a B-spline, whose droop is
 * undone beforehand: a non-uniform FFT. It holds one phase at a time, and so serves one thread.
 *
 * <p>Coefficients come in pairs: element 2k multiplies cos 2πkφ, and the next sin 2πkφ.
 */
public final class Wavetable {
  /** The B-spline's order. With n slots to a cycle of a harmonic, its error is (n − 1)^−8. */
  private static final int TAPS = 8;

  /**
   * Adding this rounds a number, and leaves the result in the sum's low bits. Math.rint and a cast
   * would double the cost of a read.
   */
  static final double ROUNDER = 0x1.8p52;

  private final int slots;
  private final double size;
  private final double[] boost;

  // The first slot to read and the weights from there. In an array they would be read again after
  // each write to a table.
  private int slot;
  private double t0;
  private double t1;
  private double t2;
  private double t3;
  private double t4;
  private double t5;
  private double t6;
  private double t7;

  Wavetable(int harmonics, int slotsPerHarmonic) {
    slots = Plans.sizeFor(Math.max(4 * TAPS, harmonics) * slotsPerHarmonic);
    size = slots;
    boost = new double[2 * harmonics + 2];
    for (int k = 0; k <= harmonics; k++) {
      double angle = Math.PI * k / slots;
      double inverse = k == 0 ? 1 : angle / Math.sin(angle);
      inverse *= inverse;
      inverse *= inverse;
      // The weights add up to 7! × 2⁷.
      Arrays.fill(boost, 2 * k, 2 * k + 2, inverse * inverse / (5040 * 128));
    }
  }

  /**
   * Returns the sums of each row of values times the cosine and sine of each harmonic of a phase.
   * The values belong to the samples from {@code from}, and the phase is multiplied by {@code
   * scale}.
   */
  public static double[][] correlate(
      double[] phase, int from, double scale, int harmonics, double[]... values) {
    // Three slots to a cycle give −48 dB, which is enough to measure a remainder.
    Wavetable series = new Wavetable(harmonics, 3);
    double[][] tables = series.blanks(values.length);
    for (int i = 0; i < values[0].length; i++) {
      series.moveTo(scale * phase[from + i]);
      for (int v = 0; v < values.length; v++) {
        series.spread(tables[v], values[v][i]);
      }
    }
    return Arrays.stream(tables).map(series::sums).toArray(double[][]::new);
  }

  /** A table runs on past its last slot, so that no read has to wrap. */
  double[][] blanks(int count) {
    return new double[count][slots + TAPS];
  }

  /** Takes a phase in cycles. The B-spline is even, so its pieces share even and odd parts. */
  void moveTo(double phase) {
    double rounded = phase * size - 0.5 + ROUNDER;
    slot = ((int) Double.doubleToRawLongBits(rounded) - (TAPS / 2 - 1)) & (slots - 1);
    double u = 2 * (phase * size - (rounded - ROUNDER)) - 1;
    double square = u * u;
    double even = 259_723 + square * (-30_345 + square * (1505 - 35 * square));
    double odd = u * (91_035 + square * (-13_545 + square * (945 - 35 * square)));
    t3 = even - odd;
    t4 = even + odd;
    even = 60_657 + square * (25_389 + square * (-2205 + 63 * square));
    odd = u * (68_747 + square * (175 + square * (-399 + 21 * square)));
    t2 = even - odd;
    t5 = even + odd;
    even = 2179 + square * (4935 + square * (665 - 35 * square));
    odd = u * (5047 + square * (2555 + square * (21 - 7 * square)));
    t1 = even - odd;
    t6 = even + odd;
    even = 1 + square * (21 + square * (35 + 7 * square));
    odd = u * (7 + square * (35 + square * (21 + square)));
    t0 = even - odd;
    t7 = even + odd;
  }

  double read(double[] table) {
    double early = t0 * table[slot] + t1 * table[slot + 1] + t2 * table[slot + 2];
    double late = t7 * table[slot + 7] + t6 * table[slot + 6] + t5 * table[slot + 5];
    return (early + t3 * table[slot + 3]) + (late + t4 * table[slot + 4]);
  }

  /** The transpose of {@link #read}. */
  void spread(double[] table, double value) {
    table[slot] += value * t0;
    table[slot + 1] += value * t1;
    table[slot + 2] += value * t2;
    table[slot + 3] += value * t3;
    table[slot + 4] += value * t4;
    table[slot + 5] += value * t5;
    table[slot + 6] += value * t6;
    table[slot + 7] += value * t7;
  }

  /** Fills a table with the series. */
  void tabulate(double[] coefficients, double[] table) {
    synthesize(Taper.times(coefficients, boost), table, slots);
    System.arraycopy(table, 0, table, slots, TAPS);
  }

  /** The transpose of {@link #tabulate}. It leaves the table blank. */
  double[] sums(double[] table) {
    for (int t = 0; t < TAPS; t++) {
      table[t] += table[slots + t];
    }
    double[] sums = Taper.times(analyse(table, slots, boost.length / 2 - 1), boost);
    Arrays.fill(table, 0);
    return sums;
  }

  /** Writes a series at even steps of one cycle. */
  static void synthesize(double[] coefficients, double[] values, int count) {
    Arrays.fill(values, 0);
    values[0] = coefficients[0] * count;
    for (int i = 2; i < coefficients.length; i += 2) {
      values[i] = coefficients[i] * count / 2;
      values[i + 1] = -coefficients[i + 1] * count / 2;
    }
    Plans.of(count).realInverse(values, true);
  }

  /** The transpose of {@link #synthesize}. It spoils the values. */
  static double[] analyse(double[] values, int count, int harmonics) {
    Plans.of(count).realForward(values);
    double[] sums = Arrays.copyOf(values, 2 * harmonics + 2);
    for (int i = 1; i < sums.length; i += 2) {
      sums[i] = i == 1 ? 0 : -sums[i];
    }
    return sums;
  }

  /** The coefficients of a series' derivative by its phase, times a factor. */
  static double[] slope(double[] coefficients, double factor) {
    double[] slope = new double[coefficients.length];
    for (int i = 2; i < slope.length; i += 2) {
      slope[i] = factor * Math.PI * i * coefficients[i + 1];
      slope[i + 1] = -factor * Math.PI * i * coefficients[i];
    }
    return slope;
  }
}
