package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.loop.Loops.CHUNK;

import dev.bleplab.osc.internal.control.Control;
import dev.bleplab.osc.internal.control.Controls;
import dev.bleplab.osc.internal.control.Signals;
import dev.bleplab.osc.internal.control.SixPoint;
import dev.bleplab.osc.internal.control.SyncInput;
import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.EdgeObserver;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.loop.Stencil;
import dev.bleplab.osc.internal.phase.Accumulator;
import dev.bleplab.osc.internal.phase.SyncRule;
import dev.bleplab.osc.internal.phase.SyncedPhases;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.SineWave;
import dev.bleplab.osc.internal.wave.Wavetable;
import dev.bleplab.pulse.PulseTable;

/**
 * Makes every tone, by going from one edge to the next: a reset, or a corner of the wave. A {@link
 * Writer} fills in the samples between them. It stops, and picks its writer afresh, when a control
 * is set or begins to move, and at the end of a chunk in which one moved.
 */
public final class Engine {
  /** No signals. */
  public static final Signals NONE = new Signals();

  /** Even a steady tone stops after so many chunks, before its counts grow and lose digits. */
  private static final int LONGEST_RUN = 16;

  private final Controls controls;
  private final SyncInput input;
  private final SyncedPhases phases;
  private final EdgeBuffer buffer;
  private final Accumulator heard;
  private final WaveReader firstWave;
  private final WaveReader secondWave;
  private final SteadyLines steady;
  private final Writer straight;
  private final Writer ramps;
  private final Writer sinusoid;
  private final Curves curves;

  /** Null unless the wave has many corners. */
  private final DenseCorners dense;

  private final double[] preRoll;
  private final Stencil stencil = Loops.BEST.newStencil();

  /** Null while stopped. */
  private Writer writer;

  /** The reader of the heard wave that the writer uses. */
  private WaveReader wave;

  private int startedAt;
  private boolean started;
  private long chunkStart;
  private int now;
  private int chunksRun;

  /** Makes an engine that has sync switched off. */
  public Engine(Controls controls, SyncRule rule, Wiring wiring, PulseTable table) {
    this.controls = controls;
    input = rule.input();
    Factor factor = wiring.factor();
    phases = new SyncedPhases(rule, controls, factor == null ? 0 : factor.ratio(), stencil);
    buffer = new EdgeBuffer(table, wiring.latency());
    heard = wiring.hearsMaster() ? phases.master : phases.slave;
    wave =
        new WaveReader(
            wiring.shape(), heard, controls.offset, controls.width, wiring.lagsByWidth());
    firstWave = wave;
    secondWave =
        factor == null
            ? null
            : new WaveReader(factor.shape(), phases.second, null, controls.width, false);
    Cubics cubics = new Cubics(wave, secondWave, factor, buffer);
    curves = new Curves(wave, secondWave, factor, phases, buffer, cubics);
    straight = new Lines(wave, secondWave, factor, buffer);
    boolean isStraight = factor == null && wiring.shape().isStraight();
    steady = isStraight ? new SteadyLines(wave, phases, buffer) : null;
    ramps = isStraight ? new Ramps(wave, buffer) : null;
    boolean isSine = factor == null && wiring.shape() instanceof SineWave;
    sinusoid = isSine ? new Sinusoid(wave, buffer, cubics) : null;
    dense = isStraight ? denseCorners(wiring.shape().asHarmonics()) : null;
    phases.allowance = dense != null || wave.table != null ? Cubics.TABLE_ALLOWANCE : 1;
    preRoll =
        new double[wiring.latency() - table.latency() + table.taps() + SixPoint.LOOKAHEAD + 1];
  }

  private DenseCorners denseCorners(Wavetable harmonics) {
    // Only a kernel with a stop band lets a mipmap stand for the whole wave.
    if (harmonics == null || buffer.pulse.rules.stopBand > 1) {
      return null;
    }
    WaveReader reader = new WaveReader(harmonics, heard, controls.offset, controls.width, false);
    Curves smooth =
        new Curves(reader, null, null, phases, buffer, new Cubics(reader, null, null, buffer));
    return new DenseCorners(reader, smooth, firstWave.shape.pieces(), buffer.pulse.rules);
  }

  /** Overwrites samples of {@code out}, following the signals at the same indexes. */
  public void process(double[] out, int offset, int count, Signals signals) {
    if (!started && count > 0) {
      start(signals, offset);
    }
    for (int done = 0; done < count; ) {
      int from = now;
      int to = from + Math.min(count - done, CHUNK - from);
      if (signals == NONE && isSteady()) {
        walkTo(to);
      } else {
        try {
          follow(signals, offset + done - from, to);
        } finally {
          stencil.release();
        }
      }
      buffer.drain(from, to, out, offset + done);
      done += to - from;
      if (to == CHUNK) {
        startNextChunk();
      }
    }
  }

  /** Plays the moments before time 0 into the buffer, so that there is no start-up transient. */
  private void start(Signals signals, int index) {
    started = true;
    EdgeObserver observer = buffer.observer;
    buffer.observer = null;
    now = 0;
    chunkStart = -preRoll.length;
    controls.startAt(chunkStart, signals, index);
    if (input != null) {
      input.startAt(chunkStart, signals.syncInput, index);
    }
    buffer.clear(chunkStart);
    curves.clear();
    if (dense != null) {
      dense.clear();
    }
    firstWave.clear();
    if (secondWave != null) {
      secondWave.clear();
    }
    phases.startChunk(chunkStart);
    phases.place(now, controls.cyclesAt(chunkStart));
    phases.beforeStart = true;
    process(preRoll, 0, preRoll.length, NONE);
    stop();
    phases.beforeStart = false;
    phases.place(now, 0);
    buffer.observer = observer;
  }

  private void startNextChunk() {
    chunkStart += CHUNK;
    if (isSteady() && ++chunksRun < LONGEST_RUN) {
      phases.carryOn();
      steady.carryOn();
    } else {
      stop();
      controls.startChunk(chunkStart);
      phases.startChunk(chunkStart);
    }
    now = 0;
    buffer.startNextChunk();
    if (input != null) {
      input.startNextChunk();
    }
  }

  private boolean isSteady() {
    return writer instanceof SteadyLines;
  }

  private void follow(Signals signals, int shift, int to) {
    controls.rejected +=
        input == null
            ? SyncInput.unusable(signals.syncInput, now + shift, to + shift)
            : input.take(signals.syncInput, shift, now, to);
    while (now < to) {
      int end = controls.restUntil(signals, shift, now, to);
      if (end == now) {
        stop();
        controls.wake(signals, shift, now);
      } else {
        controls.take(signals, shift, now, end);
        runTo(end);
      }
    }
  }

  private void runTo(int end) {
    while (now < end) {
      if (writer == null) {
        phases.start(now);
        chunksRun = 0;
      }
      int until = phases.extend(now, end);
      if (until > now) {
        extendWriter(until);
        walkTo(until);
      }
      if (until < end) {
        stop();
      }
    }
  }

  private void extendWriter(int until) {
    if (writer == null) {
      startedAt = now;
      wave = firstWave;
      wave.start(now, until);
      if (secondWave != null) {
        secondWave.start(now, until);
      }
      chooseWriter(until);
      writer.start(now, until);
    } else {
      wave.extend(now, until);
      if (secondWave != null) {
        secondWave.extend(now, until);
      }
      writer.extend(now, until);
    }
  }

  private void chooseWriter(int until) {
    boolean isDense = dense != null && buffer.observer == null && dense.suits(wave);
    writer = isDense ? dense.writer : quickestWriter();
    if (!curves.equals(writer)) {
      curves.close(now);
    }
    if (isDense) {
      wave.clear();
      wave = dense.reader;
      wave.start(now, until);
    } else if (dense != null) {
      dense.writer.close(now);
    }
  }

  private Writer quickestWriter() {
    if (steady != null
        && controls.areStill()
        && phases.isPlain(heard)
        && SteadyLines.canWrite(wave)) {
      return steady;
    }
    if (wave.isLinear() && (secondWave == null || secondWave.isLinear())) {
      return straight;
    }
    if (ramps != null && wave.followsTrack() && wave.isOnSampledClock()) {
      return ramps;
    }
    // An observer is owed the jumps at a reset, which a sine's short cuts would hide.
    return sinusoid != null && buffer.observer == null && Sinusoid.canWrite(wave)
        ? sinusoid
        : curves;
  }

  private void walkTo(int end) {
    if (isSteady()) {
      steady.writeTo(end);
    } else {
      passEdgesBefore(end);
      writer.writeTo(end);
    }
    now = end;
  }

  private void passEdgesBefore(int end) {
    for (double event = phases.nextEvent(end); event < end; event = phases.nextEvent(end)) {
      passCornersBefore(event, (int) event + 1);
      if (heard.equals(phases.fire(event))) {
        writer.writeTo(event);
        wave.reset(event);
        writer.turn(event);
      }
    }
    passCornersBefore(end, end);
  }

  private void passCornersBefore(double limit, int horizon) {
    while (true) {
      WaveReader next = wave;
      double corner = wave.nextCorner(horizon);
      if (secondWave != null && secondWave.nextCorner(horizon) < corner) {
        next = secondWave;
        corner = secondWave.nextCorner(horizon);
      }
      if (!(corner < limit)) {
        return;
      }
      writer.writeTo(corner);
      next.passCorner();
      writer.turn(corner);
    }
  }

  private void stop() {
    if (writer != null) {
      writer.stop(now);
      if (dense != null && now == CHUNK) {
        dense.note(wave, startedAt, now);
      }
      wave.stop(now);
      if (secondWave != null) {
        secondWave.stop(now);
      }
      phases.stop(now);
      writer = null;
    }
  }

  /** Steps a control to a value that has been checked. */
  public void set(Control control, double value) {
    if (!control.restsAt(value)) {
      stop();
      control.jumpTo(value);
    }
  }

  /** Switches the resets on or off. */
  public void setSyncEnabled(boolean enabled) {
    if (enabled != phases.enabled) {
      stop();
      phases.enabled = enabled;
    }
  }

  /** Jumps both accumulators. */
  public void setPhases(double master, double slave) {
    if (!started) {
      start(NONE, 0);
    }
    stop();
    phases.master.place(master);
    phases.slave.place(slave);
  }

  /** Goes back to time 0. */
  public void reset() {
    writer = null;
    started = false;
  }

  /** Sets who is told of each later edge, or null. */
  public void setObserver(EdgeObserver observer) {
    stop();
    buffer.observer = observer;
  }
}
