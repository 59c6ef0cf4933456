package dev.bleplab.measure.internal.fit;

import dev.bleplab.internal.fft.Plans;
import java.util.Arrays;

/**
 * A Fourier series summed at any phase, and its transpose, at a cost that does not grow with the
 * number of harmonics. The series is tabulated by FFT and read through a B-spline, whose droop is
 * undone beforehand: a non-uniform FFT.
 *
 * <p>Coefficients come in pairs: element 2k multiplies cos 2πkφ, and the next sin 2πkφ.
 */
public final class Wavetable {
  /** The B-spline's order. With n slots to a cycle of a harmonic, its error is (n − 1)^−8. */
  static final int TAPS = 8;

  private static final int FEWEST_SLOTS = 256;

  final int slots;
  private final int harmonics;
  private final double[] boost;

  Wavetable(int harmonics, int slotsPerHarmonic) {
    this.harmonics = harmonics;
    slots = Plans.sizeFor(Math.max(FEWEST_SLOTS, harmonics * slotsPerHarmonic));
    boost = new double[harmonics + 1];
    for (int k = 1; k <= harmonics; k++) {
      double angle = Math.PI * k / slots;
      double inverse = angle / Math.sin(angle);
      inverse *= inverse;
      inverse *= inverse;
      boost[k] = inverse * inverse;
    }
  }

  /**
   * Returns the sums of each row of values times the cosine and sine of each harmonic of a phase.
   * The values belong to the samples from {@code from}, and the phase is multiplied by {@code
   * scale}.
   */
  public static double[][] correlate(
      double[] phase, int from, double scale, int harmonics, double[]... values) {
    // Four slots to a cycle give −75 dB, which is enough to measure a remainder.
    Wavetable series = new Wavetable(harmonics, 4);
    double[][] tables = new double[values.length][series.slots + TAPS];
    double[] taps = new double[TAPS];
    for (int i = 0; i < values[0].length; i++) {
      int slot = series.locate(scale * phase[from + i], taps);
      for (int v = 0; v < values.length; v++) {
        for (int t = 0; t < TAPS; t++) {
          tables[v][slot + t] += values[v][i] * taps[t];
        }
      }
    }
    return Arrays.stream(tables).map(series::analyse).toArray(double[][]::new);
  }

  /** A table runs on past its last slot, so that no read has to wrap. */
  double[] blank() {
    return new double[slots + TAPS];
  }

  /** Returns the first slot to read for a phase in cycles, and writes the weights from there. */
  int locate(double phase, double[] taps) {
    double position = (phase - Math.floor(phase)) * slots;
    int slot = (int) position;
    double t = position - slot;
    pieces(t, taps, 3, 2, 1, TAPS - 1);
    pieces(1 - t, taps, 4, 5, 6, 0);
    return (slot - (TAPS / 2 - 1)) & (slots - 1);
  }

  /** The B-spline is even, so half of its eight pieces are the other half read backwards. */
  private static void pieces(double t, double[] taps, int near, int next, int far, int outer) {
    double t2 = t * t;
    double t4 = t2 * t2;
    double t7 = t4 * t2 * t;
    taps[near] = (2416 + t2 * (-1680 + t2 * (560 - 140 * t2)) + 35 * t7) * (1.0 / 5040);
    taps[next] =
        (1191 + t * (-1715 + t * (315 + t * 665)) + t4 * (-315 + t * (-105 + t * 105)) - 21 * t7)
            * (1.0 / 5040);
    taps[far] =
        (120 + t * (-392 + t * (504 - t * 280)) + t4 * t * (84 - t * 42) + 7 * t7) * (1.0 / 5040);
    taps[outer] = t7 * (1.0 / 5040);
  }

  /** Fills a table with the series. */
  void tabulate(double[] coefficients, double[] table) {
    Arrays.fill(table, 0);
    table[0] = coefficients[0] * slots;
    for (int k = 1; k <= harmonics; k++) {
      table[2 * k] = coefficients[2 * k] * boost[k] * slots / 2;
      table[2 * k + 1] = -coefficients[2 * k + 1] * boost[k] * slots / 2;
    }
    Plans.of(slots).realInverse(table, true);
    System.arraycopy(table, 0, table, slots, TAPS);
  }

  /** The transpose of {@link #tabulate}. It leaves the table blank. */
  double[] analyse(double[] table) {
    for (int t = 0; t < TAPS; t++) {
      table[t] += table[slots + t];
    }
    Plans.of(slots).realForward(table);
    double[] sums = new double[2 * harmonics + 2];
    sums[0] = table[0];
    for (int k = 1; k <= harmonics; k++) {
      sums[2 * k] = table[2 * k] * boost[k];
      sums[2 * k + 1] = -table[2 * k + 1] * boost[k];
    }
    Arrays.fill(table, 0);
    return sums;
  }
}
