package dev.bleplab.osc;

import dev.bleplab.osc.Sync.Direction;

/** The master and slave accumulators, and every way in which one resets the other. */
final class SyncedPhases {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private enum Event {
    MASTER,
    SLAVE,
    EXTERNAL,
    PENDING
  }

  final Accumulator master;
  final Accumulator slave;
  final Sync sync;
  boolean enabled;

  /** Before time 0 all sync is hard and one-way, so that it arrives where {@link #place} says. */
  boolean beforeStart;

  private final Controls controls;
  private final boolean masterLeads;
  private final boolean slaveLeads;
  private final PendingResets pending;
  private final Curve slaveIncrement = new Curve();
  private final Curve input = new Curve();
  private long sample;
  private double externalTime;
  private Event found;

  SyncedPhases(Tone tone, Controls controls) {
    this.controls = controls;
    sync = tone.sync().orElse(Sync.hard(1));
    enabled = tone.sync != null;
    Direction direction = sync.direction();
    masterLeads = direction == Direction.MASTER_RESETS_SLAVE || direction == Direction.BOTH;
    slaveLeads = direction == Direction.SLAVE_RESETS_MASTER || direction == Direction.BOTH;
    double[] triggers = triggers(tone);
    master = new Accumulator(triggers);
    slave = new Accumulator(triggers);
    int perSample = 2 * ((int) Limits.MAX_CYCLES_PER_SAMPLE + 1) * triggers.length;
    pending =
        new PendingResets(sync.delaySamples() == 0 ? 0 : (sync.delaySamples() + 1) * perSample);
  }

  private double[] triggers(Tone tone) {
    if (sync.threshold().isEmpty() || sync.direction() == Direction.EXTERNAL) {
      return new double[] {0};
    }
    double level = sync.threshold().getAsDouble();
    double[] crossings = tone.waveform.risingCrossings(level, tone.width);
    if (crossings.length == 0) {
      throw new IllegalArgumentException(
          "the "
              + tone.waveform
              + " wave never rises through the sync threshold, "
              + Limits.plain(level));
    }
    return crossings;
  }

  /** Puts both where steady hard sync has them when the master has run {@code cycles}. */
  void place(double cycles) {
    double ratio = controls.ratioWindow.newest();
    double increment = controls.frequencyWindow.newest() / controls.rate;
    master.place(cycles);
    slave.place(cycles * ratio);
    pending.clear();
    if (enabled && slaveLeadsAtFirst()) {
      follow(slave, increment * ratio, master, 1 / ratio);
    } else if (enabled && masterLeads) {
      follow(master, increment, slave, ratio);
    }
  }

  /**
   * Replays the leader over the delay, to find the follower's phase and the resets on their way.
   */
  private void follow(Accumulator leader, double increment, Accumulator follower, double ratio) {
    double present = leader.phase;
    double travel = increment * sync.delaySamples();
    leader.place(present - travel);
    double start = leader.phase;
    follower.place(sync.resetPhase() + ratio * (start - leader.triggerBelow()));
    boolean forward = increment > 0;
    // Rounded so that a trigger at the present phase is counted once, as place() will count it.
    double end = present + Math.rint(start + travel - present);
    while (travel != 0 && (forward ? leader.triggerAbove() <= end : leader.triggerBelow() > end)) {
      double due = ((forward ? leader.triggerAbove() : leader.triggerBelow()) - start) / increment;
      double target = sync.resetPhase() + ratio * leader.pass(forward);
      pending.add(sample + (long) due, due % 1, target, follower.equals(master));
    }
    leader.place(present);
  }

  private boolean slaveLeadsAtFirst() {
    return slaveLeads && (!masterLeads || controls.ratioWindow.newest() > 1);
  }

  void begin() {
    master.begin(controls.increment, 1);
    slaveIncrement.setProduct(controls.increment, controls.ratio);
    slave.begin(slaveIncrement, 1);
    externalTime = NEVER;
    if (sync.direction() == Direction.EXTERNAL) {
      double level = sync.threshold().orElse(0);
      if (controls.syncWindow.atStart() < level && controls.syncWindow.atEnd() >= level) {
        Controls.fit(input, controls.syncWindow);
        externalTime = input.timeOf(level, 0, 1);
      }
    }
  }

  void finish() {
    master.finish();
    slave.finish();
    sample++;
  }

  /** Returns when the next event comes, up to {@code to}; {@link #fire} then applies it, if any. */
  double nextEvent(double from, double to) {
    found = null;
    double until = to;
    if (masterLeads) {
      until = master.curve.monotonicUntil(from, until);
    }
    if (slaveLeads) {
      until = slave.curve.monotonicUntil(from, until);
    }
    double first = until;
    first = earliest(first, Event.SLAVE, slaveLeads ? slave.nextTrigger(from, until) : NEVER);
    first = earliest(first, Event.MASTER, masterLeads ? master.nextTrigger(from, until) : NEVER);
    first = earliest(first, Event.EXTERNAL, externalTime);
    first = earliest(first, Event.PENDING, pending.dueIn(sample));
    return Math.max(from, first);
  }

  private double earliest(double best, Event event, double time) {
    if (time > best) {
      return best;
    }
    found = event;
    return time;
  }

  /** Returns whether there was an event. */
  boolean fire(double time) {
    if (found == null) {
      return false;
    }
    double ratio = Math.max(Limits.MIN_RATIO, controls.ratio.at(time));
    switch (found) {
      case MASTER -> trigger(time, ratio * master.passTrigger(), false);
      case SLAVE -> trigger(time, slave.passTrigger() / ratio, true);
      case EXTERNAL -> {
        externalTime = NEVER;
        trigger(time, 0, false);
      }
      case PENDING -> {
        reset(time, pending.target(), pending.resetsMaster());
        pending.remove();
      }
    }
    return true;
  }

  private void trigger(double time, double cyclesSinceReset, boolean resetsMaster) {
    double target = sync.resetPhase() + cyclesSinceReset;
    if (sync.delaySamples() == 0) {
      reset(time, target, resetsMaster);
    } else if (!pending.add(sample + sync.delaySamples(), time, target, resetsMaster)) {
      controls.rejected++;
    }
  }

  private void reset(double time, double target, boolean resetsMaster) {
    Accumulator follower = resetsMaster ? master : slave;
    boolean resets =
        beforeStart
            ? resetsMaster == slaveLeadsAtFirst()
            : sync.resetsAt(Curve.fraction(follower.curve.at(time)));
    if (enabled && resets) {
      follower.resetAt(time, target);
    }
  }
}
