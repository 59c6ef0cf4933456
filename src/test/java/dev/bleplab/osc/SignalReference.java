package dev.bleplab.osc;

import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.pulse.Kernel;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/**
 * The slow answer for a tone under control signals: the analog wave, convolved with the kernel by
 * numerical integration. It finds edges by scanning and bisection, and uses no pulses.
 */
final class SignalReference {
  private static final int SCANS_PER_SAMPLE = 32;
  private static final double[][] BASIS = Lagrange.polynomials(-2, -1, 0, 1, 2, 3);

  /** From a reset on, the slave's phase is base + direction × its free-running cycles. */
  private record Run(double base, int direction) {}

  private final Tone tone;
  private final int length;

  /** By signal, then interval: the Lagrange polynomial through the six nearest values. */
  private final PolynomialFunction[][] controls;

  // By interval: the cycles since its start.
  private final PolynomialFunction[] masterRise;
  private final PolynomialFunction[] slaveRise;

  private final double[] masterCycles;
  private final double[] slaveCycles;
  private final TreeMap<Double, Run> runs = new TreeMap<>(Map.of(0.0, new Run(0, 1)));

  /** The signals are pitch, ratio, width and offset. Any sync is one-way, at the master's wrap. */
  SignalReference(Tone tone, double[][] signals) {
    this.tone = tone;
    length = signals[0].length;
    controls = new PolynomialFunction[signals.length][length];
    for (int which = 0; which < signals.length; which++) {
      double[] values = signals[which];
      Arrays.setAll(controls[which], n -> curve(values, n));
    }
    masterRise = new PolynomialFunction[length];
    slaveRise = new PolynomialFunction[length];
    Arrays.setAll(masterRise, n -> integral(controls[0][n]));
    Arrays.setAll(slaveRise, n -> integral(controls[0][n].multiply(controls[1][n])));
    masterCycles = new double[length + 1];
    slaveCycles = new double[length + 1];
    for (int n = 0; n < length; n++) {
      masterCycles[n + 1] = masterCycles[n] + masterRise[n].value(1);
      slaveCycles[n + 1] = slaveCycles[n] + slaveRise[n].value(1);
    }
    tone.sync().ifPresent(sync -> scan(length - 1, t -> Math.floor(cycles(t, false)), sync));
  }

  private static PolynomialFunction curve(double[] values, int interval) {
    double[] terms = new double[6];
    for (int k = 0; k < 6; k++) {
      double value = values[Math.max(0, interval - 2 + k - Oscillator.MODULATION_DELAY)];
      for (int power = 0; power < 6; power++) {
        terms[power] += value * BASIS[k][power];
      }
    }
    return new PolynomialFunction(terms);
  }

  private static PolynomialFunction integral(PolynomialFunction hz) {
    double[] terms = hz.getCoefficients();
    double[] cycles = new double[terms.length + 1];
    Arrays.setAll(cycles, k -> k == 0 ? 0 : terms[k - 1] / k / Samples.RATE);
    return new PolynomialFunction(cycles);
  }

  private double control(int which, double t) {
    return controls[which][(int) t].value(t - (int) t);
  }

  private double cycles(double t, boolean slave) {
    int n = (int) t;
    return (slave ? slaveCycles : masterCycles)[n]
        + (slave ? slaveRise : masterRise)[n].value(t - n);
  }

  private void scan(int length, DoubleUnaryOperator wraps, Sync sync) {
    for (int i = 0; i < length * SCANS_PER_SAMPLE; i++) {
      double from = (double) i / SCANS_PER_SAMPLE;
      double to = (i + 1.0) / SCANS_PER_SAMPLE;
      double step = wraps.applyAsDouble(to) - wraps.applyAsDouble(from);
      if (step != 0) {
        double t = firstChange(wraps, from, to);
        double phase = slavePhase(t);
        int direction = sync.isReversing() ? -runs.lastEntry().getValue().direction() : 1;
        double target = sync.isReversing() ? phase : step > 0 ? 0 : control(1, t);
        if (sync.resetsAt(phase - Math.floor(phase))) {
          runs.put(t, new Run(target - direction * cycles(t, true), direction));
        }
      }
    }
  }

  private static double firstChange(DoubleUnaryOperator f, double from, double to) {
    double before = f.applyAsDouble(from);
    double low = from;
    double high = to;
    for (int i = 0; i < 36; i++) {
      double middle = (low + high) / 2;
      low = f.applyAsDouble(middle) == before ? middle : low;
      high = low == middle ? high : middle;
    }
    return high;
  }

  private double slavePhase(double t) {
    Run run = runs.floorEntry(t).getValue();
    return run.base() + run.direction() * cycles(t, true);
  }

  /** A number that changes at every edge. */
  private double piece(double t) {
    double piece = 1e4 * runs.floorKey(t);
    double phase = slavePhase(t) + control(3, t);
    double weight = 1;
    for (double corner : tone.waveform().corners(control(2, t))) {
      piece += weight * Math.floor(phase - corner);
      weight *= Math.E;
    }
    return piece;
  }

  /** Returns the samples from time 0. Those within a pulse's length of either end are not whole. */
  double[] render(Kernel kernel) {
    double[] out = new double[length];
    for (double from = 0; from < out.length - 1; ) {
      double to = (Math.floor(from * SCANS_PER_SAMPLE) + 1) / SCANS_PER_SAMPLE;
      to = piece(from) == piece(to) ? to : firstChange(this::piece, from, to);
      // Two Gauss points are enough for so short a stretch.
      for (int side = -1; side <= 1; side += 2) {
        double t = (from + to) / 2 + side * (to - from) / Math.sqrt(12);
        double value = tone.waveform().value(slavePhase(t) + control(3, t), control(2, t));
        int first = (int) Math.ceil(t) - kernel.latency();
        for (int n = Math.max(0, first); n < Math.min(out.length, first + kernel.taps()); n++) {
          out[n] += (to - from) / 2 * value * kernel.impulse(n - t);
        }
      }
      from = to;
    }
    return out;
  }
}
