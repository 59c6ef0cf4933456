package dev.bleplab.osc;

import dev.bleplab.pulse.PulseTable;
import java.util.Objects;

/**
 * The streaming, alias-free oscillator; get one from {@link Tone#oscillator}. Its output is the
 * analog waveform as the pulse's kernel filters it, {@link #latency()} samples late.
 *
 * <p>Setters are steps, and the edges that they cause are corrected. For controls that move at
 * audio rate, pass a {@link Modulation}: those are followed between samples. No oscillator may run
 * faster than 8 times the rate, which bounds the work per sample.
 */
public final class Oscillator implements Generator {
  /** How many samples later than a setter a {@link Modulation} acts, as it is interpolated. */
  public static final int MODULATION_DELAY = ControlWindow.LOOKAHEAD;

  /** A slower wave would lose its phase in the run's sample counts. */
  private static final double LONGEST_STEADY_PERIOD = 1e9;

  private final Tone tone;
  private final Wiring wiring;
  private final Controls controls;
  private final SyncedPhases phases;
  private final EdgeBuffer buffer;
  private final Stepper stepper;
  private final SteadyRun run;
  private final double[] scratch;

  private boolean started;
  private boolean running;
  private long runLength;

  Oscillator(Tone tone, PulseTable table, double rate) {
    this(tone, table, rate, Wiring.of(tone, table));
  }

  Oscillator(Tone tone, PulseTable table, double rate, Wiring wiring) {
    tone.requireConsistent();
    this.tone = tone;
    this.wiring = wiring;
    controls = new Controls(tone, rate);
    phases = new SyncedPhases(tone, controls);
    buffer = new EdgeBuffer(table, wiring.latency());
    stepper = new Stepper(tone, wiring, controls, phases, buffer);
    boolean canRun =
        wiring.waveform().isStraight() && tone.product == null && phases.sync.isPlain();
    run = canRun ? new SteadyRun(wiring.waveform(), buffer) : null;
    scratch = new double[wiring.latency() - table.latency() + table.taps() + MODULATION_DELAY + 1];
  }

  /**
   * Returns whether the inner loops use {@code jdk.incubator.vector}, as they do when it is there.
   */
  public static boolean usesVectors() {
    return Loops.BEST.lanes() > 1;
  }

  /** Returns one sample. Blocks are faster. */
  public double next() {
    process(scratch, 0, 1);
    return scratch[0];
  }

  @Override
  public void process(double[] out, int offset, int count) {
    process(out, offset, count, null);
  }

  /**
   * Overwrites {@code count} samples of {@code out}, following {@code signals}, which may be null.
   * A control value that is NaN, infinite or out of range is replaced by the last good one, and
   * counted in {@link #rejectedControls()}.
   */
  public void process(double[] out, int offset, int count, Modulation signals) {
    Objects.checkFromIndexSize(offset, count, out.length);
    if (signals != null) {
      signals.requireLength(offset + count);
    }
    if (!started && count > 0) {
      start(signals, offset);
    }
    for (int done = 0; done < count; ) {
      int from = buffer.now;
      int to = from + Math.min(count - done, EdgeBuffer.CHUNK - from);
      while (buffer.now < to) {
        if (signals == null && (running || beginRun())) {
          runLength += to - buffer.now;
          run.runTo(to);
        } else {
          endRun();
          stepper.step(signals, offset + done + buffer.now - from);
        }
      }
      if (buffer.drain(from, out, offset + done) && running) {
        run.startNextChunk();
      }
      done += to - from;
    }
  }

  /** Plays the moments before time 0 into the buffer, so that there is no start-up transient. */
  private void start(Modulation signals, int index) {
    started = true;
    EdgeListener listener = buffer.listener;
    buffer.listener = null;
    controls.startAt(-scratch.length, signals, index);
    buffer.clear(-scratch.length);
    place(controls.cyclesAt(-scratch.length));
    phases.beforeStart = true;
    process(scratch, 0, scratch.length);
    phases.beforeStart = false;
    endRun();
    place(0);
    buffer.listener = listener;
  }

  private void place(double cycles) {
    phases.place(cycles);
    if (tone.product != null) {
      stepper.second.place(cycles * tone.product.ratio());
    }
  }

  private boolean beginRun() {
    if (run == null || !controls.isSteady()) {
      return false;
    }
    double masterPeriod = masterPeriod();
    double period = heardPeriod();
    if (!(period > 0 && Math.max(period, masterPeriod) < LONGEST_STEADY_PERIOD)) {
      return false;
    }
    double width = controls.widthWindow.newest();
    run.begin(heard().phase + readOffset(), width, period);
    if (runIsSynced()) {
      run.syncTo(phases.master.phase, masterPeriod, phases.sync.resetPhase() + readOffset(), width);
    }
    runLength = 0;
    running = true;
    return true;
  }

  private void endRun() {
    if (!running) {
      return;
    }
    running = false;
    heard().place(run.end() - readOffset());
    if (runIsSynced()) {
      phases.master.place(run.masterPhase());
    } else if (!wiring.hearsMaster()) {
      phases.master.place(phases.master.phase + runLength / masterPeriod());
    }
  }

  private boolean runIsSynced() {
    return phases.enabled && !wiring.hearsMaster();
  }

  private Accumulator heard() {
    return wiring.hearsMaster() ? phases.master : phases.slave;
  }

  private double masterPeriod() {
    return controls.rate / controls.frequencyWindow.newest();
  }

  private double heardPeriod() {
    return wiring.hearsMaster() ? masterPeriod() : masterPeriod() / controls.ratioWindow.newest();
  }

  private double readOffset() {
    return controls.offsetWindow.newest()
        - (wiring.lagsByWidth() ? controls.widthWindow.newest() : 0);
  }

  private void set(ControlWindow control, double value) {
    if (value != control.newest() || !control.isFlat()) {
      endRun();
      control.jumpTo(value);
    }
  }

  @Override
  public int latency() {
    return buffer.latency;
  }

  @Override
  public void setFrequency(double hz) {
    controls.requireReachable(hz, controls.ratioWindow.newest());
    set(controls.frequencyWindow, hz);
  }

  @Override
  public void setWidth(double width) {
    set(controls.widthWindow, Limits.within("the width", width, 0, 1));
  }

  @Override
  public void setSyncRatio(double ratio) {
    controls.requireReachable(
        controls.frequencyWindow.newest(), Limits.ratio("the sync ratio", ratio));
    if (tone.sync == null) {
      setSyncEnabled(true);
    }
    set(controls.ratioWindow, ratio);
  }

  /** Switches the resets on or off. While they are off, the slave runs free at the sync ratio. */
  public void setSyncEnabled(boolean enabled) {
    if (enabled && tone.octavesDown > 0) {
      throw new IllegalArgumentException("a divider cannot be synced");
    }
    if (enabled != phases.enabled) {
      endRun();
      phases.enabled = enabled;
    }
  }

  /** Sets the cycles, within ±16, that are added to the heard oscillator's phase. */
  public void setPhaseOffset(double cycles) {
    set(
        controls.offsetWindow,
        Limits.within(
            "the phase offset", cycles, -Limits.MAX_PHASE_OFFSET, Limits.MAX_PHASE_OFFSET));
  }

  /** Jumps both accumulators, from 0 to 1. Without sync, the slave is the one that is heard. */
  public void setPhases(double master, double slave) {
    Limits.within("the master's phase", master, 0, 1);
    Limits.within("the slave's phase", slave, 0, 1);
    if (!started) {
      start(null, 0);
    }
    endRun();
    phases.master.place(master);
    phases.slave.place(slave);
  }

  /** Goes back to time 0. What follows equals a new oscillator with the present settings. */
  public void reset() {
    running = false;
    started = false;
    controls.syncWindow.jumpTo(0);
  }

  /** Returns how many control samples were unusable since time 0. */
  public long rejectedControls() {
    return controls.rejected;
  }

  /** Reports each later edge to {@code listener}; null stops that. */
  public void setEdgeListener(EdgeListener listener) {
    buffer.listener = listener;
  }
}
