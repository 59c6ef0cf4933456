package dev.bleplab.osc.internal.phase;

import dev.bleplab.osc.internal.control.Controls;
import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.control.SyncInput;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.loop.Stencil;
import dev.bleplab.osc.internal.wave.ControlLimits;
import dev.bleplab.osc.internal.wave.Cycles;

/** The accumulators of one tone, and every way in which one resets another. */
public final class SyncedPhases {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final double[] WRAP = {0};

  /** Times the most triggers that two free oscillators can make in a sample. */
  private static final int RUNAWAY = 32;

  private enum Event {
    MASTER,
    SLAVE,
    EXTERNAL,
    PENDING
  }

  /** Runs at the pitch. */
  public final Accumulator master;

  /** Runs at the sync ratio times the pitch. */
  public final Accumulator slave;

  /** A product's second oscillator, which nothing resets. */
  public final Accumulator second = new Accumulator(WRAP);

  /** Whether resets are obeyed. It may change only while stopped. */
  public boolean enabled;

  /** Before time 0 all sync is hard and one-way, so that it arrives where {@link #place} says. */
  public boolean beforeStart;

  public final SyncRule rule;
  public final Controls controls;

  /** The short filters that the clocks use in turn. */
  public final Stencil stencil = Loops.BEST.newStencil();

  private final SyncInput input;
  private final double secondRatio;
  private final double allowance;
  private final boolean masterLeads;
  private final boolean slaveLeads;
  private final boolean isHard;
  private final int mostTriggersPerSample;
  private final Clock masterClock;
  private final Clock slaveClock;
  private final PendingResets pending;
  private final Curve scratch = new Curve();

  private boolean ratioMoves;
  private boolean watching;
  private Event found;
  private int busySample;
  private int triggersInSample;

  /** The clocks may have {@code allowance} times their usual error. */
  public SyncedPhases(SyncRule rule, Controls controls, double allowance) {
    this.rule = rule;
    this.controls = controls;
    this.allowance = allowance;
    secondRatio = controls.secondRatio;
    input = rule.input();
    masterLeads = rule.masterTriggers().length > 0;
    slaveLeads = rule.slaveTriggers().length > 0;
    master = new Accumulator(masterLeads ? rule.masterTriggers() : WRAP);
    slave = new Accumulator(slaveLeads ? rule.slaveTriggers() : WRAP);
    masterClock = new Clock(controls, false, stencil);
    slaveClock = new Clock(controls, true, stencil);
    int triggers = Math.max(1, Math.max(rule.masterTriggers().length, rule.slaveTriggers().length));
    mostTriggersPerSample = 2 * ((int) ControlLimits.MAX_CYCLES_PER_SAMPLE + 1) * triggers;
    int delay = rule.delaySamples();
    boolean oneTrigger = rule.masterTriggers().length == 1 && !slaveLeads;
    isHard = oneTrigger && delay == 0 && rule.resetsAt() == null && !rule.reverses();
    pending = new PendingResets(delay == 0 ? 0 : (delay + 1) * mostTriggersPerSample);
  }

  /** Moves on to the next chunk: while stopped, or with a clock that is steady. */
  public void startNextChunk() {
    masterClock.carryOn();
    pending.startNextChunk();
    triggersInSample = 0;
    if (input != null) {
      input.startNextChunk();
    }
  }

  /** Puts all where steady hard sync has them when the master has run {@code cycles}. */
  public void place(int now, double cycles) {
    double ratio = controls.ratio.newest();
    double increment = controls.pitch.newest() / controls.rate;
    master.place(cycles);
    slave.place(cycles * ratio);
    second.place(cycles * secondRatio);
    pending.clear();
    triggersInSample = 0;
    if (enabled && slaveLeadsAtFirst()) {
      follow(now, slave, increment * ratio, master, 1 / ratio);
    } else if (enabled && masterLeads) {
      follow(now, master, increment, slave, ratio);
    }
  }

  /**
   * Replays the leader over the delay, to find the follower's phase and the resets on their way.
   */
  private void follow(
      int sample, Accumulator leader, double increment, Accumulator follower, double ratio) {
    double present = leader.phase;
    double travel = increment * rule.delaySamples();
    leader.place(present - travel);
    double start = leader.phase;
    follower.place(rule.resetPhase() + ratio * (start - leader.triggerBelow()));
    boolean forward = increment > 0;
    // Rounded so that a trigger at the present phase is counted once, as place() will count it.
    double end = present + Math.rint(start + travel - present);
    while (travel != 0 && (forward ? leader.triggerAbove() <= end : leader.triggerBelow() > end)) {
      double trigger = forward ? leader.triggerAbove() : leader.triggerBelow();
      // At a tiny pitch the rounding of a phase is worth many samples, either way.
      double due = Math.max(0, Math.min(rule.delaySamples(), (trigger - start) / increment));
      double target = rule.resetPhase() + ratio * leader.pass(forward);
      pending.add(sample + due, target, follower);
    }
    leader.place(present);
  }

  private boolean slaveLeadsAtFirst() {
    return slaveLeads && (!masterLeads || controls.ratio.newest() > 1);
  }

  /** Starts to run, by the controls as they move now. */
  public void start(int now) {
    ratioMoves = !controls.ratio.isStill();
    double ratio = controls.ratio.at(now, scratch);
    double fastest = Math.max(1, Math.max(ratio, secondRatio)) / allowance;
    masterClock.restart(now, fastest);
    master.start(now, masterClock, 1);
    if (ratioMoves) {
      slaveClock.restart(now, fastest);
      slave.start(now, slaveClock, 1);
    } else {
      slave.start(now, masterClock, ratio);
    }
    if (secondRatio != 0) {
      second.start(now, masterClock, secondRatio);
    }
    watching = enabled || rule.delaySamples() > 0 || input != null;
  }

  /** Runs the clocks on toward {@code to}; returns the sample at which they need a new start. */
  public int extend(int from, int to) {
    int until = ratioMoves ? slaveClock.extend(from, to) : to;
    return masterClock.extend(from, until);
  }

  /** Returns whether a reset may come before the next stop. */
  public boolean mayReset() {
    return watching;
  }

  /** Returns whether no sync events come, or only hard resets of the slave once a cycle. */
  public boolean isPlain(Accumulator heard) {
    return !watching || (isHard && enabled && heard.equals(slave));
  }

  /** Passes all the resets of plain sync up to the one at this time. */
  public void skipToReset(double time) {
    master.resetAt(time, rule.masterTriggers()[0]);
    slave.resetAt(time, rule.resetPhase());
  }

  /** Stops, so that anything may be changed. */
  public void stop(int now) {
    master.stop(now, watching && masterLeads);
    slave.stop(now, watching && slaveLeads);
    if (secondRatio != 0) {
      second.stop(now, false);
    }
  }

  /** Returns when the next sync event comes, or some time from {@code end} on. */
  public double nextEvent(int end) {
    if (!watching) {
      return NEVER;
    }
    double first = NEVER;
    if (slaveLeads) {
      first = earliest(first, Event.SLAVE, slave.nextTrigger(end));
    }
    if (masterLeads) {
      first = earliest(first, Event.MASTER, master.nextTrigger(end));
    }
    if (input != null) {
      first = earliest(first, Event.EXTERNAL, input.nextCrossing(end));
    }
    return earliest(first, Event.PENDING, pending.due());
  }

  private double earliest(double best, Event event, double time) {
    if (time > best) {
      return best;
    }
    found = event;
    return time;
  }

  /** Applies the event just found, and returns the accumulator that it reset, or null. */
  public Accumulator fire(double time) {
    if (found == Event.MASTER) {
      double back = master.passTrigger();
      return trigger(time, back == 0 ? 0 : back * ratioAt(time), slave);
    }
    if (found == Event.SLAVE) {
      double back = slave.passTrigger();
      return trigger(time, back == 0 ? 0 : back / ratioAt(time), master);
    }
    if (found == Event.EXTERNAL) {
      input.pass();
      return trigger(time, 0, slave);
    }
    Accumulator follower = pending.follower();
    return reset(time, pending.remove(), follower);
  }

  private double ratioAt(double time) {
    return Math.max(ControlLimits.MIN_RATIO, controls.ratio.at(time, scratch));
  }

  private Accumulator trigger(double time, double cyclesSinceReset, Accumulator follower) {
    double target = rule.resetPhase() + cyclesSinceReset;
    if (rule.delaySamples() > 0) {
      controls.rejected += pending.add(time + rule.delaySamples(), target, follower) ? 0 : 1;
      return null;
    }
    return masterLeads && slaveLeads && isRunaway(time) ? null : reset(time, target, follower);
  }

  /** Two that each reset the other to just short of its trigger would do so without end. */
  private boolean isRunaway(double time) {
    int sample = (int) time;
    triggersInSample = sample == busySample ? triggersInSample + 1 : 1;
    busySample = sample;
    return triggersInSample > RUNAWAY * mostTriggersPerSample;
  }

  private Accumulator reset(double time, double target, Accumulator follower) {
    boolean obeys =
        beforeStart
            ? follower.equals(master) == slaveLeadsAtFirst()
            : rule.resetsAt() == null
                || rule.resetsAt().test(Cycles.fraction(follower.running.at(time)));
    if (!enabled || !obeys) {
      return null;
    }
    if (rule.reverses() && !beforeStart) {
      follower.reverseAt(time);
    } else {
      follower.resetAt(time, target);
    }
    return follower;
  }
}
