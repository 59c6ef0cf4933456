package dev.bleplab.osc;

/** A phase accumulator that knows its phase between samples, and when it passes a trigger. */
final class Accumulator {
  /** The phase over the present interval, not wrapped. */
  final Curve curve = new Curve();

  /** The phase at the start of the next interval, from 0 to 1. */
  double phase;

  private final double[] triggers;
  private int passed;
  private double passedCycle;
  private boolean rising;

  Accumulator(double[] triggers) {
    this.triggers = triggers;
  }

  /** Jumps to a phase between intervals, without triggering. */
  void place(double cycles) {
    phase = Curve.fraction(cycles);
    seek(phase);
  }

  /** Jumps to a phase within the interval, without triggering. */
  void resetAt(double time, double target) {
    double wrapped = Curve.fraction(target);
    curve.terms[0] += wrapped - curve.at(time);
    seek(wrapped);
  }

  private void seek(double wrapped) {
    passed = triggers.length - 1;
    passedCycle = -1;
    while (triggerAbove() <= wrapped) {
      pass(true);
    }
  }

  void begin(Curve increment, double scale) {
    curve.setIntegral(phase, increment, scale);
  }

  void finish() {
    double end = curve.at(1);
    phase = Curve.fraction(end);
    passedCycle -= Math.floor(end);
  }

  /** Returns when the next trigger comes, or infinity. The phase must not turn in between. */
  double nextTrigger(double from, double to) {
    double first = curve.at(from);
    double last = curve.at(to);
    rising = last > first;
    if (rising && last >= triggerAbove()) {
      return curve.timeOf(triggerAbove(), from, to);
    }
    if (last < first && last < triggerBelow()) {
      return curve.timeOf(triggerBelow(), from, to);
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Passes the trigger just found; see {@link #pass(boolean)}. */
  double passTrigger() {
    return pass(rising);
  }

  /**
   * Passes one trigger, and returns the cycles since the trigger below: none when running forward,
   * and the whole gap when running backward. A follower reset by that much retraces its own path.
   */
  double pass(boolean upward) {
    passed += upward ? 1 : -1;
    passedCycle += Math.floorDiv(passed, triggers.length);
    passed = Math.floorMod(passed, triggers.length);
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
