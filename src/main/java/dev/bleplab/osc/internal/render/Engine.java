package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;
import static dev.bleplab.osc.internal.loop.Loops.CHUNK;

import dev.bleplab.osc.internal.control.Control;
import dev.bleplab.osc.internal.control.Controls;
import dev.bleplab.osc.internal.control.SyncInput;
import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.EdgeObserver;
import dev.bleplab.osc.internal.phase.SyncedPhases;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.pulse.PulseTable;

/**
 * Makes every tone, by going from one edge to the next: a reset, or a corner of the wave. A {@link
 * Writer} fills in the samples between them. It stops, and picks its writer afresh, when a control
 * is set or begins to move, when the writer can go no further, and at the end of a chunk.
 */
public final class Engine {
  /** Even a steady tone stops after so many chunks, before its counts grow and lose digits. */
  private static final int LONGEST_RUN = 16;

  /** With this many corners in a sample, a wave of straight lines is quicker as a wavetable. */
  private static final double DENSE_CORNERS = 2;

  private final Controls controls;
  private final SyncInput input;
  private final SyncedPhases phases;
  private final EdgeBuffer buffer;
  private final WaveReader heard;
  private final MissingHarmonics missing;
  private final SteadyLines steady;
  private final Lines lines;
  private final Ramps ramps;
  private final Oversampler oversampler;
  private final Cubics cubics;
  private final Sinusoid sinusoid;

  /** Plays the harmonics of a wave with many corners; null for any other. */
  private final Oversampler dense;

  private final double[] preRoll;

  /** The writer that is running, or that ran last. */
  private Writer writer;

  /** The reader that it uses. */
  private WaveReader wave;

  private boolean running;
  private boolean started;
  private long chunkStart;
  private int now;
  private int chunksRun;

  public Engine(SyncedPhases phases, WaveReader heard, PulseTable table, int latency) {
    this.phases = phases;
    this.heard = heard;
    controls = phases.controls;
    input = phases.rule.input();
    buffer = new EdgeBuffer(table, latency);
    missing = new MissingHarmonics(buffer);
    steady = new SteadyLines(heard, phases, buffer);
    lines = new Lines(heard, buffer);
    ramps = new Ramps(heard, buffer);
    oversampler = new Oversampler(heard, phases, buffer, missing, 0);
    cubics = new Cubics(heard, buffer, missing);
    sinusoid = new Sinusoid(heard, buffer, cubics);
    boolean mayBeDense =
        heard.factor == null
            && heard.table == null
            && heard.shape.asHarmonics() != null
            && buffer.biasPerClimb * heard.climb() == 0;
    dense =
        mayBeDense
            ? new Oversampler(
                heard.ofHarmonics(), phases, buffer, missing, DENSE_CORNERS / heard.shape.pieces())
            : null;
    writer = lines;
    preRoll = new double[latency - table.latency() + table.taps() + LOOKAHEAD + 1];
  }

  /** Overwrites samples of {@code out}, following any signals of the controls at those indexes. */
  public void process(double[] out, int offset, int count, boolean hasSignals) {
    if (!started && count > 0) {
      start(offset);
    }
    for (int done = 0; done < count; ) {
      int from = now;
      int to = from + Math.min(count - done, CHUNK - from);
      if (!hasSignals && isSteady()) {
        walkTo(to);
      } else {
        try {
          follow(offset + done - from, to);
        } finally {
          phases.stencil.release();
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
  private void start(int index) {
    started = true;
    EdgeObserver observer = buffer.observer;
    buffer.observer = null;
    now = 0;
    chunkStart = -preRoll.length;
    controls.startAt(chunkStart, index);
    if (input != null) {
      input.startAt(chunkStart, index);
    }
    buffer.clear(chunkStart);
    missing.clear();
    oversampler.clear();
    if (dense != null) {
      dense.clear();
    }
    heard.clear();
    phases.place(now, controls.cyclesAt(chunkStart));
    phases.beforeStart = true;
    process(preRoll, 0, preRoll.length, false);
    interrupt();
    phases.beforeStart = false;
    phases.place(now, 0);
    buffer.observer = observer;
  }

  private void startNextChunk() {
    chunkStart += CHUNK;
    if (isSteady() && ++chunksRun < LONGEST_RUN) {
      steady.carryOn();
    } else {
      stop();
      controls.startChunk(chunkStart);
    }
    now = 0;
    phases.startNextChunk();
    buffer.startNextChunk();
  }

  private boolean isSteady() {
    return running && writer instanceof SteadyLines;
  }

  private void follow(int shift, int to) {
    boolean listens = !phases.beforeStart;
    if (input != null) {
      input.take(listens ? input.signal : null, shift, now, to);
    }
    while (now < to) {
      int end = listens ? controls.restUntil(shift, now, to) : to;
      if (end == now) {
        interrupt();
        controls.wake(shift, now);
      } else {
        controls.take(shift, now, end);
        runTo(end);
      }
    }
  }

  private void runTo(int end) {
    while (now < end) {
      if (!running) {
        phases.start(now);
      }
      int until = phases.extend(now, end);
      if (until > now) {
        if (running) {
          wave.extend(now, until);
        } else {
          startWriter(until);
        }
        until = writer.extend(now, until);
        walkTo(until);
      }
      if (until < end) {
        stop();
      }
    }
  }

  private void startWriter(int until) {
    heard.start(now, until);
    if (dense != null) {
      dense.wave.start(now, until);
    }
    boolean isDense = dense != null && dense.canStart(now);
    Writer next = isDense ? dense : quickestWriter();
    if (!next.equals(writer)) {
      writer.close(now);
    }
    writer = next;
    wave = isDense ? dense.wave : heard;
    running = true;
    chunksRun = 0;
    writer.start(now);
  }

  private Writer quickestWriter() {
    if (heard.isLinear()) {
      return steady.canStart() ? steady : lines;
    }
    if (ramps.canStart(now)) {
      return ramps;
    }
    if (sinusoid.canStart()) {
      return sinusoid;
    }
    cubics.isBrief = oversampler.isPossible();
    return oversampler.canStart(now) ? oversampler : cubics;
  }

  private void walkTo(int end) {
    if (isSteady()) {
      steady.writeTo(end);
    } else if (end > now) {
      passEdgesBefore(end);
      writer.writeTo(end);
      writer.finish(now, end);
    }
    now = end;
  }

  private void passEdgesBefore(int end) {
    for (double event = phases.nextEvent(end); event < end; event = phases.nextEvent(end)) {
      passCornersBefore(event, (int) event + 1);
      if (wave.source.equals(phases.fire(event))) {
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
      if (wave.factor != null && wave.factor.nextCorner(horizon) < corner) {
        next = wave.factor;
        corner = next.nextCorner(horizon);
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
    if (running) {
      writer.stop(now);
      wave.stop(now);
      phases.stop(now);
      running = false;
    }
  }

  /** Stops, so that the wave may be changed. */
  private void interrupt() {
    stop();
    if (started) {
      writer.close(now);
    }
  }

  /** Steps a control to a value that has been checked. */
  public void set(Control control, double value) {
    if (!control.restsAt(value)) {
      interrupt();
      control.jumpTo(value);
    }
  }

  /** Switches the resets on or off. */
  public void setSyncEnabled(boolean enabled) {
    if (enabled != phases.enabled) {
      interrupt();
      phases.enabled = enabled;
    }
  }

  /** Jumps both accumulators. The controls must have no signals. */
  public void setPhases(double master, double slave) {
    if (!started) {
      start(0);
    }
    interrupt();
    phases.master.place(master);
    phases.slave.place(slave);
  }

  /** Goes back to time 0. */
  public void reset() {
    running = false;
    started = false;
  }

  /** Sets who is told of each later edge, or null. */
  public void setObserver(EdgeObserver observer) {
    interrupt();
    buffer.observer = observer;
  }
}
