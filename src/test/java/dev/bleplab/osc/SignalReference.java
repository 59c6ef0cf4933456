package dev.bleplab.osc;

import dev.bleplab.internal.math.Gauss;
import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.pulse.Kernel;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * The slow answer for a tone under control signals: the analog wave, convolved with the kernel by
 * numerical integration. It finds edges by scanning and bisection, and uses no pulses.
 */
final class SignalReference {
  private static final int SCANS_PER_SAMPLE = 32;

  /** From a reset on, the slave's phase is base + direction × its free-running cycles. */
  private record Run(double base, int direction) {}

  private final Tone tone;
  private final double[][] signals;
  private final double[] masterCycles;
  private final double[] slaveCycles;
  private final TreeMap<Double, Run> runs = new TreeMap<>(Map.of(0.0, new Run(0, 1)));

  /** The signals are pitch, ratio, width and offset. Any sync is one-way, at the master's wrap. */
  SignalReference(Tone tone, double[][] signals) {
    this.tone = tone;
    this.signals = signals;
    int length = signals[0].length;
    masterCycles = new double[length + 1];
    slaveCycles = new double[length + 1];
    for (int n = 0; n < length; n++) {
      masterCycles[n + 1] = masterCycles[n] + integral(n, n + 1, false);
      slaveCycles[n + 1] = slaveCycles[n] + integral(n, n + 1, true);
    }
    tone.sync().ifPresent(sync -> scan(length - 1, t -> Math.floor(cycles(t, false)), sync));
  }

  private double control(int which, double t) {
    double[] values = signals[which];
    int first = (int) t - 2;
    double sum = 0;
    for (int k = 0; k < 6; k++) {
      double value = values[Math.max(0, first + k - Oscillator.MODULATION_DELAY)];
      sum += value * Lagrange.weight(6, k, t - first);
    }
    return sum;
  }

  private double integral(double from, double to, boolean slave) {
    double sum = 0;
    for (int i = 0; i < Gauss.POINTS; i++) {
      double t = from + (to - from) * Gauss.node(i);
      sum += Gauss.weight(i) * control(0, t) * (slave ? control(1, t) : 1);
    }
    return sum * (to - from) / Samples.RATE;
  }

  private double cycles(double t, boolean slave) {
    return (slave ? slaveCycles : masterCycles)[(int) t] + integral((int) t, t, slave);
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
    double piece = 1e4 * runs.headMap(t, true).size();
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
    double[] out = new double[signals[0].length];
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
