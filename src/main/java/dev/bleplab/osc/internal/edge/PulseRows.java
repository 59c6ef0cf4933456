package dev.bleplab.osc.internal.edge;

import dev.bleplab.internal.math.Gauss;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.pulse.PulseTable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;

/**
 * A pulse table laid out for the inner loops. Each phase has the four coefficients of the pulse's
 * cubic, then the value at the phase's start of each integral of the pulse. A jump in any number of
 * derivatives is a weighted sum of those rows. Voices share one copy, so it stays in cache.
 */
public final class PulseRows {
  /**
   * The cubic's coefficients come highest first, so that its constant lies beside the integrals.
   */
  private static final int PULSE = 3;

  /** Enough for a sine of one cycle per sample. */
  static final int SINE_TERMS = 28;

  private static final int ROWS = PULSE + TaylorSeries.TERMS;
  private static final double[] INVERSE =
      IntStream.range(0, ROWS + 1).mapToDouble(n -> 1.0 / n).toArray();

  /**
   * Neighbouring intervals of an integrated six-point curve differ by the sixth difference times
   * ∫t(t² − 1)(t² − 4)/120. These are its derivatives at the knot where they meet.
   */
  private static final double[] KNOT = {0, 0, 1 / 30.0, 0, -1 / 4.0, 0, 1};

  private static final Map<PulseTable, PulseRows> SHARED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** How many samples an edge touches. */
  public final int taps;

  /** The taps, padded with zeros to whole vectors. */
  public final int rowLength;

  /** The weight of each derivative in what the kernel makes of a smooth wave. */
  public final double[] moments = new double[TaylorSeries.TERMS];

  /** The pulse for a knot whose sixth difference is 1. */
  public final double[] knotFilter;

  public final Slices slices;
  public final SmoothKernel kernel;

  /** The most that a unit jump in each derivative adds to a sample, but at least 1. */
  final double[] peaks = new double[TaylorSeries.TERMS];

  /** By j, then tap: the integral over the tap's interval of pulse(s) × (½ − s)ʲ ÷ j!. */
  final double[][] tapMoments;

  final int latency;

  private final int phases;
  private final double cell;

  /** By phase, then row, then tap. */
  private final double[] rows;

  private PulseRows(PulseTable table) {
    int lanes = Loops.BEST.lanes();
    taps = table.taps();
    rowLength = (taps + lanes - 1) / lanes * lanes;
    latency = table.latency();
    phases = table.phases();
    cell = 1.0 / phases;
    rows = new double[phases * ROWS * rowLength];
    double[] given = table.rows(0);
    int terms = table.degree() + 1;
    for (int row = 0; row < phases * terms; row++) {
      System.arraycopy(given, row * taps, rows, index(row / terms, PULSE - row % terms), taps);
    }
    moments[0] = 1;
    Arrays.fill(peaks, 1);
    for (int order = 1; order < TaylorSeries.TERMS; order++) {
      integrate(order, latency * phases);
    }
    double[] knot = new double[rowLength];
    add(knot, 0, 0, KNOT, TaylorSeries.TERMS - 1);
    knotFilter = Loops.filterOf(Arrays.copyOf(knot, taps));
    tapMoments = tapMoments();
    slices = new Slices(this, latency);
    kernel = new SmoothKernel(table, rowLength);
  }

  static PulseRows of(PulseTable table) {
    return SHARED.computeIfAbsent(table, PulseRows::new);
  }

  /** Summed inward from both ends, which keeps the small tails exact. What is left is the area. */
  private void integrate(int order, int origin) {
    double before = 0;
    for (int i = 0; i < origin; i++) {
      store(i, order, before);
      before += areaUnder(i, order - 1);
    }
    double after = 0;
    for (int i = taps * phases - 1; i >= origin; i--) {
      after += areaUnder(i, order - 1);
      store(i, order, -after);
    }
    moments[order] = before + after;
  }

  private void store(int i, int order, double value) {
    rows[index(i, PULSE + order)] = value;
    peaks[order] = Math.max(peaks[order], Math.abs(value));
  }

  private double areaUnder(int i, int order) {
    double area = 0;
    for (int power = 0; power <= PULSE; power++) {
      double term = rows[index(i, PULSE - power)];
      for (int n = 1; n <= order + 1; n++) {
        term *= cell * INVERSE[power + n];
      }
      area += term;
    }
    double weight = 1;
    for (int lower = order; lower > 0; lower--) {
      weight *= cell * INVERSE[order + 1 - lower];
      area += weight * rows[index(i, PULSE + lower)];
    }
    return area;
  }

  private double[][] tapMoments() {
    double[][] sums = new double[SINE_TERMS][taps];
    double[] values = new double[rowLength];
    for (int phase = 0; phase < phases; phase++) {
      for (int node = 0; node < Gauss.POINTS; node++) {
        double lead = (phase + Gauss.node(node)) * cell;
        Arrays.fill(values, 0);
        add(values, 0, lead, 1, 0);
        double weight = Gauss.weight(node) * cell;
        for (int j = 0; j < SINE_TERMS; j++) {
          Loops.addScaled(sums[j], 0, taps, values, weight);
          weight *= (0.5 - lead) / (j + 1);
        }
      }
    }
    return sums;
  }

  /** Returns one tap of the pulse for an edge that falls on a sample. */
  double atSample(int tap) {
    return rows[PULSE * rowLength + tap];
  }

  private int index(int i, int row) {
    return (i % phases * ROWS + row) * rowLength + i / phases;
  }

  /** Adds the taps for a jump in value and slope that lies {@code lead} before a sample. */
  void add(double[] sums, int at, double lead, double step, double kink) {
    int phase = Math.min((int) (lead * phases), phases - 1);
    int row = phase * ROWS * rowLength;
    double u = lead * phases - phase;
    double rise = kink * u * cell;
    double cubic = u * u * u * (step + rise * 0.25);
    double square = u * u * (step + rise * (1 / 3.0));
    Loops.BEST.addFour(
        sums, at, rows, row, rowLength, cubic, square, u * (step + rise * 0.5), step + rise);
    if (kink != 0) {
      Loops.BEST.addOne(sums, at, rows, row + (PULSE + 1) * rowLength, rowLength, kink);
    }
  }

  /** Adds the taps for jumps in the derivatives up to {@code top}; any above it must be 0. */
  void add(double[] sums, int at, double lead, double[] jumps, int top) {
    int phase = Math.min((int) (lead * phases), phases - 1);
    int row = phase * ROWS * rowLength;
    double u = lead * phases - phase;
    double v = u * cell;
    // At the start of a phase, the cubic is only its constant.
    int first = u == 0 ? 0 : 1;
    if (first > 0) {
      double cubic = u * u * u * weight(jumps, 0, top, v, 3);
      double square = u * u * weight(jumps, 0, top, v, 2);
      double linear = u * weight(jumps, 0, top, v, 1);
      Loops.BEST.addFour(
          sums, at, rows, row, rowLength, cubic, square, linear, weight(jumps, 0, top, v, 0));
    }
    row += (PULSE + first) * rowLength;
    double w0 = weight(jumps, first, top, v, 0);
    double w1 = weight(jumps, first + 1, top, v, 0);
    double w2 = weight(jumps, first + 2, top, v, 0);
    double w3 = weight(jumps, first + 3, top, v, 0);
    Loops.BEST.addFour(sums, at, rows, row, rowLength, w0, w1, w2, w3);
    for (int order = first + 4; order <= top; order++) {
      double weight = weight(jumps, order, top, v, 0);
      Loops.BEST.addOne(sums, at, rows, row + (order - first) * rowLength, rowLength, weight);
    }
  }

  /** Σ jumps[first + n] × vⁿ × power! ÷ (power + n)!, which n integrations make of that power. */
  private static double weight(double[] jumps, int first, int top, double v, int power) {
    double sum = 0;
    for (int order = top; order >= first; order--) {
      sum = jumps[order] + sum * (v * INVERSE[power + order - first + 1]);
    }
    return sum;
  }
}
