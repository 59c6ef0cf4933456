package dev.bleplab.osc.internal.control;

import dev.bleplab.osc.internal.wave.ControlLimits;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * An oscillator's four controls, and the policy on their values. Wherever a method takes signals,
 * the chunk's sample n is at index n + {@code shift} of their arrays.
 */
public final class Controls {
  /** Signals whose ratio grows by less than this in a block can be checked one at a time. */
  private static final double USUAL_GROWTH = 4;

  /** In Hz. */
  public final Control pitch;

  /** The slave's frequency over the master's. */
  public final Control ratio;

  /** The pulse's width or the triangle's skew. */
  public final Control width;

  /** Cycles added to the heard phase. */
  public final Control offset = new Control(0);

  /** Samples per second. */
  public final double rate;

  /** How many control samples were unusable. */
  public long rejected;

  private final double[] scratch = SixPoint.newChunk();
  private final Lfo fm;
  private final double sweepHz;
  private final double deviationHz;
  private final double secondRatio;
  private final double limitHz;

  /** Refuses settings that are out of range at this rate. */
  public Controls(ControlSettings settings, double rate) {
    this.rate = ControlLimits.rate(rate);
    Sweep sweep = settings.pitch();
    fm = lfo("FM", settings.fmHz(), settings.fmDeviationHz(), true);
    Modulator glide = sweep.seconds() > 0 ? new SweepModulator(sweep, rate) : null;
    pitch = control(sweep.fromHz(), fm, glide);
    ratio = control(settings.ratio());
    width = control(settings.width(), lfo("PWM", settings.pwmHz(), settings.pwmDepth(), false));
    sweepHz = sweep.offsetHz(Double.POSITIVE_INFINITY);
    deviationHz = Math.abs(settings.fmDeviationHz());
    secondRatio = Math.max(1, settings.secondRatio());
    limitHz = ControlLimits.MAX_CYCLES_PER_SAMPLE * rate;
    requireReachable(sweep.fromHz(), settings.ratio());
  }

  private Lfo lfo(String name, double hz, double depth, boolean integrated) {
    double increment =
        ControlLimits.within("the " + name + " frequency in Hz", hz, 0, rate / 2) / rate;
    return increment == 0 || depth == 0 ? null : new Lfo(increment, depth, integrated);
  }

  private static Control control(double value, Modulator... modulators) {
    return new Control(
        value, Stream.of(modulators).filter(Objects::nonNull).toArray(Modulator[]::new));
  }

  /** Refuses a pitch and ratio at which some oscillator would pass its limit. */
  public void requireReachable(double hz, double slaveRatio) {
    if (!(fastestHz(hz, slaveRatio) <= limitHz)) {
      throw new IllegalArgumentException(
          "an oscillator would run at "
              + ControlLimits.plain(fastestHz(hz, slaveRatio))
              + " Hz; the limit is 8 times the rate, "
              + ControlLimits.plain(limitHz)
              + " Hz");
    }
  }

  private double fastestHz(double hz, double slaveRatio) {
    return peakHz(hz) * Math.max(slaveRatio, secondRatio);
  }

  private double peakHz(double hz) {
    return Math.max(Math.abs(hz), Math.abs(hz + sweepHz)) + deviationHz;
  }

  /** Goes to a time at or before 0, with each control held at its signal's value at an index. */
  public void startAt(long time, Signals signals, int index) {
    hold();
    wake(signals, index, 0);
    take(signals, index, 0, 1);
    hold();
    startChunk(time);
    rejected = 0;
  }

  private void hold() {
    pitch.jumpTo(pitch.newest());
    ratio.jumpTo(ratio.newest());
    width.jumpTo(width.newest());
    offset.jumpTo(offset.newest());
  }

  /** Returns the master's cycles from time 0 back to an earlier time. */
  public double cyclesAt(long past) {
    return (pitch.newest() * past + (fm == null ? 0 : fm.integral(past))) / rate;
  }

  /** Returns whether all four are constant for now. */
  public boolean areStill() {
    return pitch.isStill() && ratio.isStill() && width.isStill() && offset.isStill();
  }

  /** Moves on to the chunk that starts at {@code time}. */
  public void startChunk(long time) {
    pitch.startChunk(time);
    ratio.startChunk(time);
    width.startChunk(time);
    offset.startChunk(time);
  }

  /** Returns the first sample at which a signal wakes a resting control, or else {@code to}. */
  public int restUntil(Signals signals, int shift, int from, int to) {
    int until = pitch.restsUntil(signals.frequencyHz, shift, from, to);
    until = ratio.restsUntil(signals.syncRatio, shift, from, until);
    until = width.restsUntil(signals.width, shift, from, until);
    return offset.restsUntil(signals.phaseOffset, shift, from, until);
  }

  /** Wakes each control whose signal changes at this sample. */
  public void wake(Signals signals, int shift, int now) {
    pitch.wakeIfChanged(signals.frequencyHz, shift, now);
    ratio.wakeIfChanged(signals.syncRatio, shift, now);
    width.wakeIfChanged(signals.width, shift, now);
    offset.wakeIfChanged(signals.phaseOffset, shift, now);
  }

  /** Takes the signals of the controls that are awake. */
  public void take(Signals signals, int shift, int from, int to) {
    if (pitch.isAwake() && ratio.isAwake()) {
      takePitchAndRatio(signals, shift, from, to);
    } else if (pitch.isAwake()) {
      double room = limitHz / Math.max(ratio.newest(), secondRatio) - deviationHz;
      double low = -room - Math.min(0, sweepHz);
      double high = room - Math.max(0, sweepHz);
      rejected += pitch.take(signals.frequencyHz, shift, from, to, low, high, scratch);
    } else if (ratio.isAwake()) {
      double high = Math.min(ControlLimits.MAX_RATIO, limitHz / peakHz(pitch.newest()));
      rejected +=
          ratio.take(signals.syncRatio, shift, from, to, ControlLimits.MIN_RATIO, high, scratch);
    }
    double reach = ControlLimits.MAX_PHASE_OFFSET;
    rejected += width.take(signals.width, shift, from, to, -1, 2, scratch);
    rejected += offset.take(signals.phaseOffset, shift, from, to, -reach, reach, scratch);
  }

  /** The limit is on their product, so when either is at fault both are held. */
  private void takePitchAndRatio(Signals signals, int shift, int from, int to) {
    double room =
        limitHz / Math.max(USUAL_GROWTH * ratio.newest(), secondRatio)
            - deviationHz
            - Math.abs(sweepHz);
    double highest = Math.min(ControlLimits.MAX_RATIO, USUAL_GROWTH * ratio.newest());
    if (pitch.isWithin(signals.frequencyHz, from + shift, to + shift, -room, room)
        && ratio.isWithin(
            signals.syncRatio, from + shift, to + shift, ControlLimits.MIN_RATIO, highest)) {
      pitch.copy(signals.frequencyHz, shift, from, to);
      ratio.copy(signals.syncRatio, shift, from, to);
      return;
    }
    for (int n = from; n < to; n++) {
      double hz = signals.frequencyHz == null ? pitch.newest() : signals.frequencyHz[n + shift];
      double times = signals.syncRatio == null ? ratio.newest() : signals.syncRatio[n + shift];
      boolean valid =
          times >= ControlLimits.MIN_RATIO
              && times <= ControlLimits.MAX_RATIO
              && fastestHz(hz, times) <= limitHz;
      rejected += valid ? 0 : 1;
      pitch.push(n, valid ? hz : pitch.newest());
      ratio.push(n, valid ? times : ratio.newest());
    }
  }
}
