package dev.bleplab.osc.internal.phase;

import dev.bleplab.osc.internal.wave.Cycles;

/** A phase accumulator that knows its phase between samples, and when it passes a trigger. */
public final class Accumulator {
  /** The phase while running, not wrapped. */
  final Phase running = new Phase();

  /** The phase while stopped, from 0 to 1. */
  double phase;

  private final double[] triggers;
  private boolean reversed;
  private int passed;
  private double passedCycle;

  Accumulator(double[] triggers) {
    this.triggers = triggers;
  }

  /** Jumps to a phase while stopped, without triggering, and faces forward. */
  public void place(double cycles) {
    phase = Cycles.fraction(cycles);
    reversed = false;
    seek(phase);
  }

  /** Starts to run at a multiple of a clock that has just restarted. */
  void start(int now, Clock clock, double scale) {
    running.follow(clock, reversed ? -scale : scale);
    running.base = phase;
    running.watchFrom(now);
  }

  /** Stops. If its triggers were watched, one that is due at this very moment is still to come. */
  void stop(int now, boolean watched) {
    double end = running.at(now);
    phase = Cycles.fraction(end);
    if (watched) {
      passedCycle -= Math.floor(end);
    } else {
      seek(phase);
    }
  }

  /** Jumps to a phase while running, without triggering. */
  void resetAt(double time, double target) {
    double wrapped = Cycles.fraction(target);
    running.set(time, wrapped);
    running.watchFrom(time);
    seek(wrapped);
  }

  /** Turns round while running. */
  void reverseAt(double time) {
    double turningPoint = running.at(time);
    reversed = !reversed;
    running.follow(running.track, -running.scale);
    running.set(time, turningPoint);
    running.watchFrom(time);
  }

  private void seek(double wrapped) {
    int below = triggers.length - 1;
    while (below >= 0 && triggers[below] > wrapped) {
      below--;
    }
    passed = below < 0 ? triggers.length - 1 : below;
    passedCycle = below < 0 ? -1 : 0;
  }

  /** Returns when the next trigger comes, or some time from {@code horizon} on. */
  double nextTrigger(int horizon) {
    return running.nextExit(triggerBelow(), triggerAbove(), horizon);
  }

  /** Passes the trigger just found; see {@link #pass(boolean)}. */
  double passTrigger() {
    boolean upward = running.direction > 0;
    running.watchFrom(running.exit);
    return pass(upward);
  }

  /**
   * Passes one trigger, and returns the cycles since the trigger below: none when running forward,
   * and the whole gap when running backward. A follower reset by that much retraces its own path.
   */
  double pass(boolean upward) {
    passed += upward ? 1 : -1;
    if (passed < 0 || passed == triggers.length) {
      passedCycle += upward ? 1 : -1;
      passed = upward ? 0 : triggers.length - 1;
    }
    return upward ? 0 : triggerAbove() - triggerBelow();
  }

  double triggerBelow() {
    return passedCycle + triggers[passed];
  }

  double triggerAbove() {
    return passed + 1 < triggers.length
        ? passedCycle + triggers[passed + 1]
        : passedCycle + 1 + triggers[0];
  }
}
