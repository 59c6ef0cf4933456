package dev.bleplab.osc.internal.render;

import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.Quadrature;
import dev.bleplab.osc.internal.edge.Quadratures;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.Cycles;
import dev.bleplab.osc.internal.wave.Mipmap;
import dev.bleplab.osc.internal.wave.Wavetable;
import java.util.Arrays;

/**
 * One side of a break in a smooth wave. {@link Curves} takes two short cuts that are right only
 * while the wave runs on: a uniform rule, and a mipmap. This adds what they miss where it does not.
 */
final class Seam {
  /** The terms of the series for the harmonics that a mipmap lacks. */
  static final int TERMS = 8;

  /** Those harmonics begin this many times above the stop band, so that the series converges. */
  static final double CLEARANCE = 2.2;

  /** A phase, speed or position that differs by less than this has only been rounded. */
  private static final double ROUNDING = 1e-10;

  /** The acceleration is taken over this long each way, in samples. */
  private static final double STEP = 0.01;

  private final WaveReader wave;
  private final Wavetable table;
  private final EdgeBuffer buffer;
  private final Quadratures rules;
  private final double[] past;

  // The wave's motion at the break, and how it was being written.
  private double phase;
  private double speed;
  private double acceleration;
  private double position;
  private double drift;
  private double gain;
  private Quadrature uniformRule;
  private Mipmap mipmap;

  /** The missing harmonics' integrals. Sync asks for the same ones at every reset. */
  private final double[] integrals = new double[TERMS + 1];

  private int summedFrom;
  private double summedPhase;
  private double summedPosition;

  Seam(WaveReader wave, EdgeBuffer buffer) {
    this.wave = wave;
    this.buffer = buffer;
    table = wave.table;
    rules = buffer.pulse.rules;
    past = new double[2 * buffer.pulse.taps + 1];
  }

  /** Forgets the integrals. */
  void clear() {
    summedFrom = 0;
  }

  /** Notes the wave at a time within an interval, with its rule and what multiplies it. */
  void read(int interval, double time, Quadrature rule, double factor) {
    Curve count = wave.load(interval);
    phase = Cycles.fraction(wave.scale() * count.at(time) + wave.base());
    speed = wave.scale() * count.slope(time);
    acceleration =
        wave.scale() * (count.slope(time + STEP) - count.slope(time - STEP)) / (2 * STEP);
    position = wave.widthCurve.at(time);
    drift = wave.widthCurve.slope(time);
    gain = factor;
    uniformRule = rule != null && rule.isUniform ? rule : null;
    mipmap = wave.mipmap;
  }

  /** Returns whether the two sides would cancel. */
  @SuppressWarnings("ReferenceEquality")
  boolean matches(Seam other) {
    return uniformRule == other.uniformRule
        && mipmap == other.mipmap
        && isAt(other.phase, other.position)
        && Math.abs(speed - other.speed) + Math.abs(gain - other.gain) < ROUNDING;
  }

  private boolean isAt(double otherPhase, double otherPosition) {
    double cycles = phase - otherPhase;
    return Math.abs(cycles - Math.rint(cycles)) + Math.abs(position - otherPosition) < ROUNDING;
  }

  /**
   * Corrects the wave's start, with a sign of 1, or its end, with −1. What a mipmap misses is added
   * to the sizes of an impulse and its derivatives.
   */
  void add(int interval, int sign, double[] impulses) {
    Mipmap written = mipmap;
    if (uniformRule != null) {
      // Over a wave that ran through this moment, the uniform rule and a Gauss rule would agree.
      // So what the first misses here is what the two would leave differently from the past.
      double fastest = Math.abs(speed) + Math.abs(pastAcceleration()) * buffer.pulse.taps;
      if (table != null && (mipmap.top + 1) * Math.abs(speed) >= rules.stopBand) {
        written = table.keeping(CLEARANCE * rules.stopBand / Math.abs(speed));
      }
      double bandwidth = fastest * (table == null ? 1 : written.top);
      Arrays.fill(past, 0);
      addPast(uniformRule, mipmap, sign);
      addPast(rules.exact(bandwidth), written, -sign);
      buffer.addTail(interval, past, buffer.pulse.taps);
    }
    if (table != null && gain != 0 && written.top < table.harmonics()) {
      addMissingHarmonics(written.top + 1, sign * gain, impulses);
    }
  }

  /** Under deep FM it cannot be carried back over the kernel's length, and it matters little. */
  private double pastAcceleration() {
    return Math.abs(acceleration) * buffer.pulse.taps < Math.abs(speed) / 10 ? acceleration : 0;
  }

  private void addPast(Quadrature rule, Mipmap read, int sign) {
    int taps = buffer.pulse.taps;
    for (int interval = 0; interval < taps; interval++) {
      for (int point = 0; point < rule.times.length; point++) {
        double time = interval - taps + rule.times[point];
        double cycles = phase + time * (speed + time * pastAcceleration() / 2);
        double value = read == null ? Cycles.sin(cycles) : read.at(cycles, position + time * drift);
        rule.add(past, interval, point, sign * value);
      }
    }
  }

  /**
   * Harmonics far above the kernel's band are heard only where they start or stop. Integrating by
   * parts turns them into an impulse and its derivatives, sized by their repeated integrals.
   */
  private void addMissingHarmonics(int lowest, double size, double[] impulses) {
    if (lowest != summedFrom || !isAt(summedPhase, summedPosition)) {
      table.sumHarmonics(lowest, phase, position, integrals);
      summedFrom = lowest;
      summedPhase = phase;
      summedPosition = position;
    }
    // Deep FM can slow them into the band, where the series would diverge: it is faded out there.
    double slowest = Math.min(CLEARANCE * rules.stopBand, 1) / lowest;
    double perRadian = speed / Math.max(speed * speed, slowest * slowest) / Cycles.TURN;
    // A change of speed moves a little of each term to the one before it.
    double chirp = Math.max(-1, Math.min(1, acceleration * perRadian * Cycles.TURN));
    double weight = size;
    for (int order = 0; order < TERMS; order++) {
      weight *= -perRadian;
      double term = weight * integrals[order + 1];
      impulses[order] += term;
      impulses[Math.max(0, order - 1)] -= order * (order + 1) / 2.0 * chirp * term;
    }
  }
}
