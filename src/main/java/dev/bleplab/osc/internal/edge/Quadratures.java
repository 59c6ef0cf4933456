package dev.bleplab.osc.internal.edge;

import dev.bleplab.internal.math.Gauss;
import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.osc.internal.wave.Cycles;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.PulseTable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The quadrature rules for one kernel, each tried against a much finer one to find its range. */
public final class Quadratures {
  /** The most that a unit sinusoid's output may be off for a rule to be exact. */
  private static final double EXACT = 1e-7;

  /** The same for a wavetable, whose top harmonics are a small part of it. */
  private static final double CLOSE = 1e-5;

  /** Eight uniform points reach this far, in cycles per sample. */
  private static final double USUAL = 7.3;

  private static final int FINEST_POINTS = 32;

  /** The most terms in the kernel's polynomial over an interval. */
  static final int MOST_TERMS = 12;

  /** The frequencies that are tried, in cycles per sample: from 0.004 to 8, 3% apart. */
  private static final double[] TRIED =
      IntStream.range(0, 258).mapToDouble(i -> 0.004 * Math.pow(1.03, i)).toArray();

  /** The frequency from which the kernel lets no wavetable's harmonic through, or else 8. */
  public final double stopBand;

  /** The highest frequency of a wavetable that a rule follows at a fair price. */
  public final double usual;

  /** The highest that any rule follows. */
  public final double highest;

  /**
   * By power of the time from an interval's middle, then by tap from the second: the kernel as a
   * polynomial.
   */
  final double[] polynomial;

  /** Cheapest first. */
  private final Quadrature[] rules;

  /** A row of the polynomial has {@code rowLength} values. */
  Quadratures(PulseTable table, int rowLength) {
    double[][] moments = moments(table);
    rules =
        Stream.concat(
                IntStream.of(1, 2, 3, 4, 6, 8, 12, 16, 24)
                    .mapToObj(n -> new Quadrature(moments, n, true)),
                IntStream.of(3, 4, 5, 6, 7, 8, 9, 10, 12, 16, 20, 28, 40, 52)
                    .mapToObj(n -> new Quadrature(moments, n, false)))
            .toArray(Quadrature[]::new);
    Quadrature finest = new Quadrature(moments, FINEST_POINTS, false);
    double[][][] truths =
        Arrays.stream(TRIED).mapToObj(finest::response).toArray(double[][][]::new);
    int passes = TRIED.length - 2;
    while (passes > 0 && size(truths[passes], TRIED[passes], true) <= CLOSE) {
      passes--;
    }
    // Without a pulse every harmonic is heard, and no rule is used.
    boolean isNaive = table.taps() == 0;
    stopBand = isNaive ? Double.POSITIVE_INFINITY : TRIED[passes + 1];
    for (Quadrature rule : rules) {
      findRange(rule, truths);
    }
    usual = isNaive ? stopBand : USUAL;
    highest = isNaive ? stopBand : rules[rules.length - 1].closeUpTo;
    polynomial = polynomial(moments, rowLength);
  }

  private void findRange(Quadrature rule, double[][][] truths) {
    int points = rule.times.length;
    if (points > (rule.isUniform ? 4 : 20)) {
      // Only deep FM needs these, and they reach past what is tried. Oversampling is right until it
      // folds into the band. A Gauss rule gains a cycle a sample for every two points.
      boolean folds = rule.isUniform && stopBand > 2;
      rule.closeUpTo = folds ? 0 : rule.isUniform ? points - stopBand : (points - 6) / 2.0;
      return;
    }
    double worst = 0;
    for (int i = 0; i < TRIED.length && worst <= CLOSE; i++) {
      worst = Math.max(worst, error(rule, truths[i], TRIED[i]));
      rule.exactUpTo = worst <= EXACT ? TRIED[i] : rule.exactUpTo;
      rule.closeUpTo = worst <= CLOSE ? TRIED[i] : rule.closeUpTo;
    }
  }

  /**
   * The integral over an interval of the kernel times each Legendre polynomial, for each tap. It is
   * taken by parts from the step, so that a table with raw jumps in it is served too.
   */
  private static double[][] moments(PulseTable table) {
    Kernel kernel = table.kernel();
    int taps = table.taps() + 1;
    int cells = table.phases() * ((FINEST_POINTS - 1) / table.phases() + 1);
    double[][] ofStep = new double[FINEST_POINTS][taps];
    double[] steps = new double[taps];
    for (int i = 0; i < cells * Gauss.POINTS; i++) {
      double time = (Math.floorDiv(i, Gauss.POINTS) + Gauss.node(i % Gauss.POINTS)) / cells;
      Arrays.setAll(steps, tap -> kernel.step(tap - table.latency() - time));
      double before = 0;
      double weight = Gauss.weight(i % Gauss.POINTS) / cells;
      for (int j = 0; j < FINEST_POINTS; j++) {
        for (int tap = 0; tap < taps; tap++) {
          ofStep[j][tap] += weight * steps[tap];
        }
        // Bonnet's recurrence, for the next Legendre polynomial.
        double next = ((2 * j + 1) * (2 * time - 1) * weight - j * before) / (j + 1);
        before = weight;
        weight = next;
      }
    }
    double[][] moments = new double[FINEST_POINTS][taps];
    for (int j = 0; j < FINEST_POINTS; j++) {
      for (int tap = 0; tap < taps; tap++) {
        int lag = tap - table.latency();
        moments[j][tap] = (j % 2 == 0 ? 1 : -1) * kernel.step(lag) - kernel.step(lag - 1);
        for (int k = j - 1; k >= 0; k -= 2) {
          moments[j][tap] += 2 * (2 * k + 1) * ofStep[k][tap];
        }
      }
    }
    return moments;
  }

  /** It takes terms while they shrink: those after that are a table's roughness. */
  private static double[] polynomial(double[][] moments, int rowLength) {
    double[] sizes =
        Stream.of(moments).mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum()).toArray();
    int terms = 2;
    while (terms < MOST_TERMS && sizes[terms] < sizes[terms - 1] / 2) {
      terms++;
    }
    Quadrature rule = new Quadrature(moments, terms, false);
    double[][] basis = Lagrange.polynomials(Arrays.stream(rule.times).map(t -> t - 0.5).toArray());
    double[] rows = new double[MOST_TERMS * rowLength];
    for (int power = 0; power < terms; power++) {
      for (int point = 0; point < terms; point++) {
        rule.add(rows, power * rowLength - 1, point, basis[point][power] / rule.weights[point], 1);
      }
    }
    return rows;
  }

  private static double error(Quadrature rule, double[][] truth, double frequency) {
    double[][] miss = rule.response(frequency);
    for (int tap = 0; tap < miss[0].length; tap++) {
      miss[0][tap] -= truth[0][tap];
      miss[1][tap] -= truth[1][tap];
    }
    return size(miss, frequency, rule.isUniform);
  }

  /**
   * The largest output: of a phasor that runs on, or else of one with any phase in each interval.
   */
  private static double size(double[][] response, double frequency, boolean runsOn) {
    double real = 0;
    double imaginary = 0;
    double total = 0;
    double cos = Cycles.cos(frequency);
    double sin = Cycles.sin(frequency);
    for (int tap = 0; tap < response[0].length; tap++) {
      double re = response[0][tap];
      double im = response[1][tap];
      double turned = real * cos - imaginary * sin + re;
      imaginary = imaginary * cos + real * sin + im;
      real = turned;
      total += Math.sqrt(re * re + im * im);
    }
    return runsOn ? Math.hypot(real, imaginary) : total;
  }

  /** Returns the cheapest rule of a kind that follows a wave up to a frequency, or null. */
  public Quadrature cheapest(double frequency, boolean isUniform, boolean forTable) {
    for (Quadrature rule : rules) {
      if (rule.isUniform == isUniform && frequency < (forTable ? rule.closeUpTo : rule.exactUpTo)) {
        return rule;
      }
    }
    return null;
  }

  /** Returns the cheapest Gauss rule that is exact up to a frequency, or else the finest. */
  public Quadrature exact(double frequency) {
    Quadrature rule = cheapest(frequency, false, false);
    rule = rule == null ? cheapest(2 * frequency, false, true) : rule;
    return rule == null ? rules[rules.length - 1] : rule;
  }
}
