package dev.bleplab.osc.internal.render;

import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.Quadrature;
import dev.bleplab.osc.internal.edge.Quadratures;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.Cycles;
import dev.bleplab.osc.internal.wave.Mipmap;
import dev.bleplab.osc.internal.wave.Wavetable;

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

  /**
   * If the wave runs on smoothly from another side to this one, and that saves work, makes the
   * change between their short cuts and returns true.
   */
  @SuppressWarnings("ReferenceEquality")
  boolean continues(Seam before, int interval) {
    double change = Math.abs(speed - before.speed) + Math.abs(gain - before.gain);
    if (change >= ROUNDING || !isAt(before.phase, before.position)) {
      return false;
    }
    if (uniformRule == before.uniformRule && mipmap == before.mipmap) {
      return true;
    }
    if (uniformRule == null || before.uniformRule == null || !isExact() || !before.isExact()) {
      return false;
    }
    addPast(interval, uniformRule, mipmap, 1);
    addPast(interval, before.uniformRule, before.mipmap, -1);
    return true;
  }

  /** Whether all that the mipmap lacks is above the kernel's band, as it is but under deep FM. */
  private boolean isExact() {
    return table == null
        || mipmap.top == table.harmonics()
        || (mipmap.top + 1) * Math.abs(speed) >= rules.stopBand;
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
      if (table != null && isExact()) {
        written = table.keeping(CLEARANCE * rules.stopBand / Math.abs(speed));
      }
      double bandwidth = fastest * (table == null ? 1 : written.top);
      addPast(interval, uniformRule, mipmap, sign);
      addPast(interval, rules.exact(bandwidth), written, -sign);
    }
    if (table != null && gain != 0 && written.top < table.harmonics()) {
      addMissingHarmonics(written.top + 1, sign * gain, impulses);
    }
  }

  /** Under deep FM it cannot be carried back over the kernel's length, and it matters little. */
  private double pastAcceleration() {
    return Math.abs(acceleration) * buffer.pulse.taps < Math.abs(speed) / 10 ? acceleration : 0;
  }

  /** Adds what the wave before a sample would still leave from that sample on. */
  private void addPast(int sample, Quadrature rule, Mipmap read, int sign) {
    double bend = pastAcceleration() / 2;
    for (int age = 1; age <= buffer.pulse.taps; age++) {
      for (int point = 0; point < rule.times.length; point++) {
        double time = rule.times[point] - age;
        double cycles = phase + time * (speed + time * bend);
        double value = read == null ? Cycles.sin(cycles) : read.at(cycles, position + time * drift);
        buffer.addPast(sample, age, rule, point, sign * value);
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
