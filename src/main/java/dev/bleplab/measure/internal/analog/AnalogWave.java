package dev.bleplab.measure.internal.analog;

import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.Waveform;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/** A tone as a function of continuous time, counted in samples. One thread at a time. */
final class AnalogWave {
  final AnalogPhases phases;

  private final Tone tone;
  private final double rate;
  private final Tone.Product product;
  private final boolean divides;
  private final boolean hearsMaster;
  private final Waveform waveform;

  AnalogWave(Tone tone, double rate) {
    this.tone = tone;
    this.rate = rate;
    phases = new AnalogPhases(tone, rate);
    product = tone.product().orElse(null);
    divides = tone.octavesDown() > 0;
    hearsMaster = tone.sync().map(Sync::hearsMaster).orElse(false);
    Waveform master = tone.sync().flatMap(Sync::masterWave).orElse(tone.waveform());
    waveform = divides ? Waveform.pulse() : hearsMaster ? master : tone.waveform();
  }

  /** Returns the first time after {@code from}, to the last bit, at which {@code changed} holds. */
  static double firstChange(double from, double to, DoublePredicate changed) {
    double low = from;
    double high = to;
    for (int i = 0; i < 70; i++) {
      double middle = (low + high) / 2;
      if (changed.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** The highest harmonic of the smooth waves in it, added together for a product. */
  int harmonics() {
    return waveform.harmonics() + (product == null ? 0 : product.waveform().harmonics());
  }

  double value(double t) {
    double first = waveform.value(heard(t), divides ? 0.5 : width(t));
    return product == null
        ? first
        : first
            * (product.offset() + product.gain() * product.waveform().value(second(t), width(t)));
  }

  /** Every phase that shapes the output: the wave repeats when they all do. */
  double[] state(double t) {
    boolean slaveMatters =
        !hearsMaster || tone.sync().orElseThrow().direction() != Sync.Direction.MASTER_RESETS_SLAVE;
    return new double[] {
      phases.master(t),
      slaveMatters ? phases.slave(t) : 0,
      // Facing the other way counts as a quarter of a cycle off.
      phases.direction(t, true) / 8.0,
      slaveMatters ? phases.direction(t, false) / 8.0 : 0,
      second(t),
      tone.fm().depth() == 0 ? 0 : tone.fm().hz() * t / rate,
      tone.pwm().depth() == 0 ? 0 : tone.pwm().hz() * t / rate
    };
  }

  /** Returns {@code from}, each later time at which the wave may not be smooth, and {@code to}. */
  double[] breaks(double from, double to) {
    DoubleStream.Builder breaks = DoubleStream.builder().add(from);
    for (double t = from; t < to; ) {
      double[] before = piece(t);
      double end = Math.min(to, t + phases.scanStep);
      DoublePredicate changed = at -> !Arrays.equals(before, piece(at));
      boolean found = changed.test(end);
      t = found ? firstChange(t, end, changed) : end;
      if (found && t < to) {
        breaks.add(t);
      }
    }
    return breaks.add(to).build().toArray();
  }

  private double[] piece(double t) {
    return new double[] {
      phases.epoch(t),
      cornersUpTo(waveform, heard(t), divides ? 0.5 : width(t)),
      product == null ? 0 : cornersUpTo(product.waveform(), second(t), width(t))
    };
  }

  private static double cornersUpTo(Waveform shape, double phase, double width) {
    double count = 0;
    for (double corner : shape.corners(width)) {
      count += Math.floor(phase - corner);
    }
    return count;
  }

  private double heard(double t) {
    return hearsMaster ? phases.master(t) : phases.slave(t);
  }

  private double second(double t) {
    return product == null ? 0 : product.ratio() * phases.cycles(t);
  }

  private double width(double t) {
    Tone.Modulator pwm = tone.pwm();
    return tone.width()
        + (pwm.depth() == 0 ? 0 : pwm.depth() * Math.sin(2 * Math.PI * pwm.hz() * t / rate));
  }
}
