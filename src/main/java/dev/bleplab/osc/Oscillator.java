package dev.bleplab.osc;

import dev.bleplab.osc.internal.control.Controls;
import dev.bleplab.osc.internal.control.SixPoint;
import dev.bleplab.osc.internal.control.SyncInput;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.phase.SyncedPhases;
import dev.bleplab.osc.internal.render.Engine;
import dev.bleplab.osc.internal.wave.ControlLimits;
import dev.bleplab.osc.internal.wave.Shape;
import dev.bleplab.pulse.PulseTable;
import java.util.Objects;

/**
 * The streaming, alias-free oscillator; get one from {@link Tone#oscillator}. Its output is the
 * analog waveform as the pulse's kernel filters it, {@link #latency()} samples late.
 *
 * <pre>{@code
 * Oscillator voice = Tone.saw(110).oscillator(Designs.optimal(), 48_000);
 * voice.process(block, 0, block.length, new Modulation().frequencyHz(pitches));
 * }</pre>
 *
 * <p>Setters are steps, and the edges that they cause are corrected. For controls that move at
 * audio rate, pass a {@link Modulation}: those are followed between samples. No oscillator may run
 * faster than 8 times the rate, which bounds the work per sample.
 */
public final class Oscillator implements Generator {
  /** How many samples later than a setter a {@link Modulation} acts, as it is interpolated. */
  public static final int MODULATION_DELAY = SixPoint.LOOKAHEAD;

  private final Tone tone;
  private final int latency;
  private final Controls controls;
  private final SyncInput input;
  private final Engine engine;
  private final double[] single = new double[1];

  /** Listens to the master or the slave through a shape, which may be read one width late. */
  Oscillator(
      Tone tone,
      PulseTable table,
      double rate,
      int latency,
      boolean master,
      Shape shape,
      boolean lagsByWidth) {
    this.tone = tone;
    this.latency = latency;
    SyncedPhases phases = Circuit.phases(tone, shape, rate);
    phases.enabled = tone.sync != null;
    controls = phases.controls;
    input = phases.rule.input();
    engine =
        new Engine(
            phases, Circuit.reader(tone, phases, master, shape, lagsByWidth), table, latency);
  }

  Oscillator(Tone tone, PulseTable table, double rate, int latency, boolean master) {
    this(tone, table, rate, latency, master, Circuit.shape(tone, master), false);
  }

  /**
   * Returns whether the inner loops use {@code jdk.incubator.vector}, as they do when it is there.
   */
  public static boolean usesVectors() {
    return Loops.BEST.lanes() > 1;
  }

  /** Returns one sample. Blocks are faster. */
  public double next() {
    engine.process(single, 0, 1, false);
    return single[0];
  }

  @Override
  public void process(double[] out, int offset, int count) {
    process(out, offset, count, null);
  }

  /**
   * Overwrites {@code count} samples of {@code out}, following {@code signals}, which may be null.
   * A control value that is NaN, infinite or out of range is replaced by the last good one, and
   * counted in {@link #rejectedControls()}. A sync ratio switches sync on if the tone had none, as
   * {@link #setSyncRatio} does.
   */
  public void process(double[] out, int offset, int count, Modulation signals) {
    Objects.checkFromIndexSize(offset, count, out.length);
    if (signals == null) {
      engine.process(out, offset, count, false);
      return;
    }
    signals.requireLength(offset + count);
    if (signals.syncRatio != null && tone.sync == null) {
      setSyncEnabled(true);
    }
    connect(signals);
    try {
      engine.process(out, offset, count, true);
    } finally {
      connect(Modulation.NONE);
    }
    controls.rejected += SyncInput.unusable(signals.syncInput, offset, offset + count);
  }

  private void connect(Modulation signals) {
    controls.pitch.signal = signals.frequencyHz;
    controls.ratio.signal = signals.syncRatio;
    controls.width.signal = signals.width;
    controls.offset.signal = signals.phaseOffset;
    if (input != null) {
      input.signal = signals.syncInput;
    }
  }

  @Override
  public int latency() {
    return latency;
  }

  @Override
  public void setFrequency(double hz) {
    controls.requireReachable(hz, controls.ratio.newest());
    engine.set(controls.pitch, hz);
  }

  @Override
  public void setWidth(double width) {
    engine.set(controls.width, ControlLimits.within("the width", width, 0, 1));
  }

  @Override
  public void setSyncRatio(double ratio) {
    controls.requireReachable(
        controls.pitch.newest(), ControlLimits.ratio("the sync ratio", ratio));
    if (tone.sync == null) {
      setSyncEnabled(true);
    }
    engine.set(controls.ratio, ratio);
  }

  /** Switches the resets on or off. While they are off, the slave runs free at the sync ratio. */
  public void setSyncEnabled(boolean enabled) {
    if (enabled && tone.octavesDown > 0) {
      throw new IllegalArgumentException("a divider cannot be synced");
    }
    engine.setSyncEnabled(enabled);
  }

  /** Sets the cycles, within ±16, that are added to the heard oscillator's phase. */
  public void setPhaseOffset(double cycles) {
    double reach = ControlLimits.MAX_PHASE_OFFSET;
    engine.set(controls.offset, ControlLimits.within("the phase offset", cycles, -reach, reach));
  }

  /**
   * Jumps both accumulators, from 0 to 1, and faces them forward. Without sync, the slave is the
   * one that is heard.
   */
  public void setPhases(double master, double slave) {
    engine.setPhases(
        ControlLimits.within("the master's phase", master, 0, 1),
        ControlLimits.within("the slave's phase", slave, 0, 1));
  }

  /** Goes back to time 0. What follows equals a new oscillator with the present settings. */
  public void reset() {
    engine.reset();
  }

  /** Returns how many control samples were unusable since time 0. */
  public long rejectedControls() {
    return controls.rejected;
  }

  /** Reports each later edge to {@code listener}; null stops that. */
  public void setEdgeListener(EdgeListener listener) {
    engine.setObserver(listener == null ? null : listener::edge);
  }
}
