package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;

import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.Quadrature;
import dev.bleplab.osc.internal.edge.Quadratures;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.phase.SyncedPhases;
import dev.bleplab.osc.internal.phase.WaveReader;
import java.util.Arrays;

/**
 * The general writer: any wave or product, however it moves. It chooses the cheapest {@link
 * Quadrature} that follows the wave, takes the wave at each of its points for a whole block, and
 * filters those values. An interval with an edge in it, or that no rule follows, goes to {@link
 * Cubics}.
 */
final class Curves implements Writer {
  private final Sampler first;

  /** Null without a product. */
  private final Sampler second;

  private final Sampler[] samplers;
  private final Factor factor;
  private final SyncedPhases phases;
  private final EdgeBuffer buffer;
  private final Quadratures rules;
  private final Cubics cubics;
  private final Seam before;
  private final Seam after;
  private final double[] impulses = new double[Seam.TERMS];
  private final boolean hasTable;
  private final boolean isCurved;

  /** Null while {@link Cubics} writes everything. */
  private Quadrature rule;

  private boolean mayUseRule;
  private boolean mayBeUniform;

  /** Whether the wave was stopped, and its end is yet to be corrected. */
  private boolean isOpen;

  // The runs of whole intervals that wait to be filtered lie between these samples.
  private int runsFrom;
  private int runsTo;

  // The phases are known up to the first of these, and are within the limits up to the second.
  private int knownTo;
  private int checkedTo;
  private double written;

  /** Without a product, the second reader and its factor are null. */
  Curves(
      WaveReader wave,
      WaveReader secondWave,
      Factor factor,
      SyncedPhases phases,
      EdgeBuffer buffer,
      Cubics cubics) {
    first = new Sampler(wave);
    second = secondWave == null ? null : new Sampler(secondWave);
    samplers = second == null ? new Sampler[] {first} : new Sampler[] {first, second};
    this.factor = factor;
    this.phases = phases;
    this.buffer = buffer;
    this.cubics = cubics;
    rules = buffer.pulse.rules;
    before = new Seam(wave, buffer);
    after = new Seam(wave, buffer);
    hasTable = wave.table != null || (second != null && secondWave.table != null);
    isCurved = !wave.shape.isStraight() || (second != null && !secondWave.shape.isStraight());
  }

  /** Forgets all that was played. */
  void clear() {
    isOpen = false;
    before.clear();
    after.clear();
    for (Sampler sampler : samplers) {
      sampler.clear();
    }
  }

  @Override
  public void start(int now, int to) {
    // An observer is owed the jumps at each edge, which only cubics have.
    mayUseRule = buffer.correctsEdges() && buffer.observer == null && !cubics.addsBias();
    for (Sampler sampler : samplers) {
      sampler.start(now);
      mayUseRule &= sampler.wave.followsTrack() || !sampler.wave.shape.isStraight();
    }
    // A seam costs as much as many samples, so a setter's step is not followed by another one.
    mayBeUniform = now == 0 && second == null && isCurved && !phases.mayReset();
    written = now;
    extend(now, to);
    cubics.start(now);
    chooseRule(now);
  }

  @Override
  public void extend(int from, int to) {
    runsFrom = to;
    runsTo = from;
    knownTo = to;
    for (Sampler sampler : samplers) {
      sampler.extend(from, to);
    }
  }

  private void chooseRule(int now) {
    checkedTo = now + 1;
    boolean usable = mayUseRule;
    for (Sampler sampler : samplers) {
      sampler.admit(now);
      usable &= !sampler.isRough;
    }
    // Two wavetables' harmonics beat with each other at any height, so a product keeps all it can.
    boolean keepsAll = second != null && second.wave.table != null;
    double needed = keepsAll ? Double.POSITIVE_INFINITY : Seam.CLEARANCE * rules.stopBand;
    rule = usable && mayBeUniform ? uniformRule(now, needed) : null;
    if (rule == null) {
      mayBeUniform = false;
      double bandwidth = 0;
      for (Sampler sampler : samplers) {
        sampler.chooseMipmap(
            needed, rules.usual / samplers.length, rules.highest / samplers.length);
        bandwidth += sampler.bandwidth(isCurved);
      }
      rule = usable ? rules.cheapest(bandwidth, false, hasTable) : null;
    }
    join(now);
  }

  private Quadrature uniformRule(int now, double needed) {
    if (first.chooseMipmap(needed, rules.usual, rules.highest)) {
      // Deep FM takes so many points that the controls' own roughness is no matter.
      return rules.cheapest(Math.max(first.bandwidth(true), rules.usual / 2), true, true);
    }
    first.chooseMipmap(rules.stopBand, rules.highest, rules.highest);
    Quadrature uniform = rules.cheapest(first.bandwidth(true), true, hasTable);
    return uniform != null && first.admitUniform(now, buffer.pulse.taps) ? uniform : null;
  }

  /** Corrects the end of what was written before and the start of what follows, if they differ. */
  private void join(double time) {
    if (isCurved && buffer.correctsEdges()) {
      read(after, time);
      int interval = (int) time;
      if (!isOpen || !after.continues(before, interval)) {
        after.add(interval, 1, impulses);
        close(time);
      }
    }
    isOpen = false;
  }

  /** Corrects the end of the wave, if it was stopped: another writer may be taking over. */
  void close(double time) {
    int interval = (int) time;
    if (isOpen) {
      before.add(interval, -1, impulses);
    }
    if (hasTable) {
      buffer.addImpulses(interval, time - interval, impulses);
      Arrays.fill(impulses, 0);
    }
    isOpen = false;
  }

  private void open(double time) {
    isOpen = isCurved && buffer.correctsEdges();
    if (isOpen) {
      read(before, time);
    }
  }

  private void read(Seam seam, double time) {
    int interval = Math.min((int) time, knownTo - 1);
    double gain = 1;
    if (second != null) {
      second.wave.load(interval);
      gain = factor.offset() + factor.gain() * second.wave.valueAt(time - interval);
    }
    seam.read(interval, time - interval, rule, gain);
  }

  @Override
  public void writeTo(double time) {
    int end = (int) Math.ceil(time);
    while (checkedTo < end && (mayUseRule || hasTable)) {
      checkedTo = withinLimits(checkedTo, end);
      if (checkedTo < end) {
        int now = checkedTo;
        write(now);
        filterRuns();
        open(now);
        chooseRule(now);
      }
    }
    write(time);
    if (time == knownTo) {
      filterRuns();
    } else if (hasTable) {
      open(time);
    }
  }

  private int withinLimits(int from, int to) {
    int end = first.within(from, to);
    return second == null ? end : second.within(from, end);
  }

  private void write(double time) {
    int from = (int) Math.ceil(written);
    int to = (int) time;
    if (rule != null && from < to) {
      cubics.writeTo(from);
      cubics.skipTo(to);
      for (Sampler sampler : samplers) {
        sampler.addRun(from, to);
      }
      runsFrom = Math.min(runsFrom, from);
      runsTo = to;
    }
    cubics.writeTo(time);
    written = time;
  }

  private void filterRuns() {
    for (int point = 0; runsFrom < runsTo && point < rule.times.length; point++) {
      first.sample(runsFrom, runsTo, rule, point);
      if (second != null) {
        second.sample(runsFrom, runsTo, rule, point);
        Loops.multiply(
            first.values,
            runsFrom + LOOKAHEAD,
            runsTo + LOOKAHEAD,
            second.values,
            factor.offset(),
            factor.gain());
      }
      buffer.addPoints(runsFrom, runsTo, rule, point, first.values, runsFrom + LOOKAHEAD);
    }
    runsFrom = knownTo;
    runsTo = 0;
  }

  @Override
  public void turn(double time) {
    cubics.turn();
    if (hasTable) {
      join(time);
    }
  }

  @Override
  public void stop(int now) {
    open(now);
    for (Sampler sampler : samplers) {
      sampler.stop(now, hasTable && !sampler.wave.track().isSteady());
    }
  }
}
