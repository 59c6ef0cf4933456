package dev.bleplab.osc.internal.control;

import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.wave.ControlLimits;

/** An oscillator's four controls, and the policy on their values. */
public final class Controls {
  /** Signals whose ratio grows by less than this in a block can be checked one at a time. */
  private static final double USUAL_GROWTH = 4;

  /** In Hz. */
  public final Control pitch;

  /** The slave's frequency over the master's. */
  public final Control ratio;

  /** The pulse's width, the triangle's skew or a wavetable's position. */
  public final Control width;

  /** Cycles added to the heard phase. */
  public final Control offset = new Control(0);

  /** Samples per second. */
  public final double rate;

  /** The frequency of a product's second oscillator over the pitch, or 0 without one. */
  public final double secondRatio;

  /** How many control samples were unusable. */
  public long rejected;

  /** Room for {@link Loops#isWellWithin}. */
  public final double[] scratch = SixPoint.newChunk();

  private final Control[] all;

  private final Lfo fm;
  private final double sweepHz;
  private final double deviationHz;
  private final double limitHz;

  /** Either modulator may be null. It refuses a pitch that is out of range at this rate. */
  public Controls(
      Sweep sweep, Lfo fm, double ratio, double secondRatio, double width, Lfo pwm, double rate) {
    this.rate = rate;
    this.fm = fm;
    this.secondRatio = secondRatio;
    pitch =
        new Control(
            sweep.fromHz(), fm, sweep.seconds() > 0 ? new SweepModulator(sweep, rate) : null);
    this.ratio = new Control(ratio);
    this.width = new Control(width, pwm);
    all = new Control[] {pitch, this.ratio, this.width, offset};
    sweepHz = sweep.offsetHz(Double.POSITIVE_INFINITY);
    deviationHz = fm == null ? 0 : Math.abs(fm.depth);
    limitHz = ControlLimits.MAX_CYCLES_PER_SAMPLE * rate;
    requireReachable(sweep.fromHz(), ratio);
  }

  /** Refuses a pitch and ratio at which some oscillator would pass its limit. */
  public void requireReachable(double hz, double slaveRatio) {
    if (!(fastestHz(hz, slaveRatio) <= limitHz)) {
      String fastest = ControlLimits.plain(fastestHz(hz, slaveRatio));
      throw new IllegalArgumentException(
          "an oscillator would run at %s Hz; the limit is 8 times the rate, %s Hz"
              .formatted(fastest, ControlLimits.plain(limitHz)));
    }
  }

  private double fastestHz(double hz, double slaveRatio) {
    double peak = Math.max(Math.abs(hz), Math.abs(hz + sweepHz)) + deviationHz;
    return peak * Math.max(1, Math.max(slaveRatio, secondRatio));
  }

  /** Goes to a time at or before 0, with each control held at its signal's value at an index. */
  public void startAt(long time, int index) {
    hold();
    wake(index, 0);
    take(index, 0, 1);
    hold();
    startChunk(time);
    rejected = 0;
  }

  private void hold() {
    for (Control control : all) {
      control.awake = false;
    }
  }

  /** Returns the master's cycles from time 0 back to an earlier time. */
  public double cyclesAt(long past) {
    return (pitch.newest * past + (fm == null ? 0 : fm.integral(past))) / rate;
  }

  /** Returns whether all four are constant for now. */
  public boolean areStill() {
    return pitch.isStill() && ratio.isStill() && width.isStill() && offset.isStill();
  }

  /** Moves on to the chunk that starts at {@code time}. */
  public void startChunk(long time) {
    for (Control control : all) {
      control.startChunk(time);
    }
  }

  /** Returns the first sample at which a signal wakes a resting control, or else {@code to}. */
  public int restUntil(int shift, int from, int to) {
    int until = to;
    for (Control control : all) {
      until = control.restsUntil(shift, from, until);
    }
    return until;
  }

  /** Wakes each control whose signal changes at this sample. */
  public void wake(int shift, int now) {
    for (Control control : all) {
      control.wakeIfChanged(shift, now);
    }
  }

  /** Takes the signals of the controls that are awake, holding over each unusable value. */
  public void take(int shift, int from, int to) {
    double highest =
        Math.min(ControlLimits.MAX_RATIO, ratio.newest * (ratio.awake ? USUAL_GROWTH : 1));
    double room =
        limitHz / Math.max(1, Math.max(highest, secondRatio)) - deviationHz - Math.abs(sweepHz);
    double reach = ControlLimits.MAX_PHASE_OFFSET;
    boolean areUsable = pitch.take(shift, from, to, -room, room, scratch);
    areUsable &= ratio.take(shift, from, to, ControlLimits.MIN_RATIO, highest, scratch);
    areUsable &= width.take(shift, from, to, -1, 2, scratch);
    areUsable &= offset.take(shift, from, to, -reach, reach, scratch);
    for (int n = from; !areUsable && n < to; n++) {
      // The limit is on the product of pitch and ratio, so when either is at fault both are held.
      double times = ratio.taken(n);
      boolean isReachable =
          times >= ControlLimits.MIN_RATIO
              && times <= ControlLimits.MAX_RATIO
              && fastestHz(pitch.taken(n), times) <= limitHz;
      ratio.check(n, isReachable);
      rejected += pitch.check(n, isReachable);
      rejected += width.check(n, width.taken(n) >= -1 && width.taken(n) <= 2);
      rejected += offset.check(n, Math.abs(offset.taken(n)) <= reach);
    }
  }
}
