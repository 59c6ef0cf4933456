package dev.bleplab.osc;

import dev.bleplab.osc.Sync.Direction;
import dev.bleplab.osc.internal.control.ControlSettings;
import dev.bleplab.osc.internal.control.Controls;
import dev.bleplab.osc.internal.control.SyncInput;
import dev.bleplab.osc.internal.phase.SyncRule;
import dev.bleplab.osc.internal.render.Factor;
import dev.bleplab.osc.internal.render.Wiring;
import dev.bleplab.osc.internal.wave.BreakpointWave;
import dev.bleplab.osc.internal.wave.ControlLimits;
import dev.bleplab.osc.internal.wave.Shape;

/** Turns a {@link Tone} into the plain records that the engine takes. */
final class Circuit {
  private static final double[] NO_TRIGGERS = {};

  private Circuit() {}

  static Controls controls(Tone tone, double rate) {
    return new Controls(
        new ControlSettings(
            tone.sweep(),
            tone.fmHz,
            tone.fmDeviationHz,
            tone.slaveRatio(),
            tone.product == null ? 1 : tone.product.ratio(),
            tone.width,
            tone.pwmHz,
            tone.pwmDepth),
        rate);
  }

  /** The output that the tone itself listens to. */
  static Wiring wiring(Tone tone, int latency) {
    return wiring(tone, tone.hearsMaster(), latency);
  }

  static Wiring wiring(Tone tone, boolean master, int latency) {
    Shape slave = tone.octavesDown > 0 ? BreakpointWave.SQUARE : tone.waveform.shape;
    return new Wiring(
        master ? tone.masterWave().shape : slave, factor(tone), master, false, latency);
  }

  /** One of the two saws whose difference is the tone's pulse. */
  static Wiring saw(Tone tone, boolean lagging, int latency) {
    return new Wiring(BreakpointWave.SAW, factor(tone), tone.hearsMaster(), lagging, latency);
  }

  private static Factor factor(Tone tone) {
    Tone.Product product = tone.product;
    return product == null
        ? null
        : new Factor(product.waveform().shape, product.ratio(), product.offset(), product.gain());
  }

  static SyncRule syncRule(Tone tone, double rate) {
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
          "the "
              + wave
              + " wave never rises through the sync threshold, "
              + ControlLimits.plain(level));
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
          "the sync signal is at "
              + ControlLimits.plain(stored.rate())
              + " Hz, but the rate is "
              + ControlLimits.plain(rate));
    }
    return new SyncInput(stored.shared(), level, SyncInput.STORED_LOOKAHEAD, rate);
  }
}
