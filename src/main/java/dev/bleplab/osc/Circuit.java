package dev.bleplab.osc;

import dev.bleplab.osc.Sync.Direction;
import dev.bleplab.osc.internal.control.Controls;
import dev.bleplab.osc.internal.control.Lfo;
import dev.bleplab.osc.internal.control.SyncInput;
import dev.bleplab.osc.internal.phase.Accumulator;
import dev.bleplab.osc.internal.phase.SyncRule;
import dev.bleplab.osc.internal.phase.SyncedPhases;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.BreakpointWave;
import dev.bleplab.osc.internal.wave.ControlLimits;
import dev.bleplab.osc.internal.wave.Shape;

/** Turns a {@link Tone} into the parts that the engine takes. */
final class Circuit {
  private static final double[] NO_TRIGGERS = {};

  /** A wavetable is held in floats, so its clocks may have this many times the usual error. */
  private static final double TABLE_ALLOWANCE = 10;

  private Circuit() {}

  static Controls controls(Tone tone, double rate) {
    Lfo fm = lfo("FM", tone.fm, ControlLimits.rate(rate), true);
    Lfo pwm = lfo("PWM", tone.pwm, rate, false);
    double ratio = tone.sync == null ? Math.scalb(1.0, -tone.octavesDown) : tone.sync.ratio();
    double secondRatio = tone.product == null ? 0 : tone.product.ratio();
    return new Controls(tone.sweep, fm, ratio, secondRatio, tone.width, pwm, rate);
  }

  private static Lfo lfo(String name, Tone.Modulator sine, double rate, boolean integrated) {
    double hz = ControlLimits.within("the " + name + " frequency in Hz", sine.hz(), 0, rate / 2);
    return hz / rate == 0 || sine.depth() == 0
        ? null
        : new Lfo(hz / rate, sine.depth(), integrated);
  }

  static SyncedPhases phases(Tone tone, Shape heard, double rate) {
    double allowance = heard.asHarmonics() == null ? 1 : TABLE_ALLOWANCE;
    Controls controls = controls(tone, rate);
    return new SyncedPhases(syncRule(tone, rate), controls, allowance);
  }

  /** The wave of the master's output, or of the slave's. */
  static Shape shape(Tone tone, boolean master) {
    Shape slave = tone.octavesDown > 0 ? BreakpointWave.SQUARE : tone.waveform.shape;
    return master ? tone.masterWave().shape : slave;
  }

  static WaveReader reader(
      Tone tone, SyncedPhases phases, boolean master, Shape shape, boolean lagsByWidth) {
    Controls controls = phases.controls;
    Accumulator source = master ? phases.master : phases.slave;
    WaveReader wave = new WaveReader(shape, source, controls.offset, controls.width, lagsByWidth);
    if (tone.product != null) {
      wave.factor =
          new WaveReader(tone.product.waveform().shape, phases.second, null, controls.width, false);
      wave.factorOffset = tone.product.offset();
      wave.factorGain = tone.product.gain();
    }
    return wave;
  }

  private static SyncRule syncRule(Tone tone, double rate) {
    Sync sync = tone.sync().orElse(Sync.hard(1));
    Direction direction = sync.direction();
    boolean masterLeads = direction == Direction.MASTER_RESETS_SLAVE || direction == Direction.BOTH;
    boolean slaveLeads = direction == Direction.SLAVE_RESETS_MASTER || direction == Direction.BOTH;
    return new SyncRule(
        masterLeads ? triggers(tone.masterWave(), tone.width, sync) : NO_TRIGGERS,
        slaveLeads ? triggers(tone.waveform, tone.width, sync) : NO_TRIGGERS,
        direction == Direction.EXTERNAL ? input(tone.syncInput, sync, rate) : null,
        sync.isSoft() ? sync::resetsAt : null,
        sync.resetPhase(),
        sync.isReversing(),
        sync.delaySamples());
  }

  private static double[] triggers(Waveform wave, double width, Sync sync) {
    if (sync.threshold().isEmpty()) {
      return new double[] {0};
    }
    double level = sync.threshold().getAsDouble();
    double[] crossings = wave.risingCrossings(level, width);
    if (crossings.length == 0) {
      throw new IllegalArgumentException(
          "the %s wave never rises through the sync threshold, %s"
              .formatted(wave, ControlLimits.plain(level)));
    }
    return crossings;
  }

  private static SyncInput input(Signal stored, Sync sync, double rate) {
    double level = sync.threshold().orElse(0);
    if (stored == null) {
      return new SyncInput(null, level, sync.lookahead(), rate);
    }
    if (stored.rate() != rate) {
      throw new IllegalArgumentException(
          "the sync signal is at %s Hz, but the rate is %s"
              .formatted(ControlLimits.plain(stored.rate()), ControlLimits.plain(rate)));
    }
    return new SyncInput(stored.samples, level, SyncInput.STORED_LOOKAHEAD, rate);
  }
}
