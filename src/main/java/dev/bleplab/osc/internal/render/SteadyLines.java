package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.loop.Loops.CHUNK;

import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.TaylorSeries;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.phase.SyncedPhases;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.Cycles;

/**
 * {@link Lines} while nothing moves and any sync is plain. Each piece then always lasts as long, so
 * this finds the edges for itself by adding up durations, and tells the phases only when it stops.
 */
final class SteadyLines implements Writer {
  /** A slower wave would lose its phase in the sample counts. */
  private static final double LONGEST_PERIOD = 1e9;

  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final WaveReader wave;
  private final SyncedPhases phases;
  private final EdgeBuffer buffer;
  private final double lag;
  private final double biasPerSpeed;

  // The wave's pieces; then what is left of one after a reset, and of the one in which this began.
  private final double[] values;
  private final double[] slopes;
  private final double[] filtered;
  private final double[] durations;
  private final int[] pieces;
  private final int[] successors;
  private final int afterReset;
  private final double[] series = new double[TaylorSeries.TERMS];

  private double speed;
  private double masterPeriod;
  private int slot;
  private int written;
  private double start;
  private double nextReset;
  private double firstReset;

  SteadyLines(WaveReader wave, SyncedPhases phases, EdgeBuffer buffer) {
    this.wave = wave;
    this.phases = phases;
    this.buffer = buffer;
    lag = buffer.pulse.moments[1];
    biasPerSpeed = buffer.biasPerClimb * wave.climb();
    afterReset = wave.shape.pieces();
    values = new double[afterReset + 2];
    slopes = new double[values.length];
    filtered = new double[values.length];
    durations = new double[values.length];
    pieces = new int[values.length];
    successors = new int[values.length];
  }

  /** Returns whether the wave stands still, and runs forward but not too slowly. */
  boolean canStart() {
    if (wave.factor != null || !phases.controls.areStill() || !phases.isPlain(wave.source)) {
      return false;
    }
    double master = wave.phase.track.speed();
    return Math.min(master, wave.phase.scale * master) * LONGEST_PERIOD > 1;
  }

  @Override
  public void start(int now) {
    double master = wave.phase.track.speed();
    speed = wave.phase.scale * master;
    written = now;
    for (int piece = 0; piece < wave.pieces.count; piece++) {
      plan(piece, piece, wave.pieces.starts[piece]);
    }
    slot = afterReset + 1;
    plan(slot, wave.piece, wave.phase.at(now));
    start = now;
    firstReset = phases.nextEvent(now + 1);
    nextReset = firstReset;
    if (firstReset < NEVER) {
      masterPeriod = 1 / master;
      double phase = Cycles.fraction(phases.rule.resetPhase() + wave.shift);
      plan(afterReset, wave.pieces.at(phase), phase);
    }
    TaylorSeries.set(series, values[slot], slopes[slot], 0, 0);
    buffer.join(now, 0, series, true);
  }

  private void plan(int into, int piece, double phase) {
    values[into] = wave.pieces.valueIn(piece, phase);
    slopes[into] = wave.pieces.slopes[piece] * speed;
    filtered[into] = values[into] + (lag * slopes[into] + biasPerSpeed * speed);
    durations[into] = Math.max(0, wave.pieces.ends[piece] - phase) / speed;
    pieces[into] = piece;
    successors[into] = piece + 1 < wave.pieces.count ? piece + 1 : 0;
  }

  @Override
  public void writeTo(double until) {
    int end = (int) until;
    double[] naive = buffer.naive;
    int latency = buffer.latency;
    int from = written;
    int at = slot;
    double since = start;
    double reset = nextReset;
    while (true) {
      double value = values[at];
      double slope = slopes[at];
      double corner = since + durations[at];
      boolean resets = reset <= corner;
      double time = resets ? reset : corner;
      int sample = time < end ? buffer.sampleAfter(time) : end;
      double first = filtered[at] + slope * (from - since);
      Loops.BEST.ramp(naive, from + latency, sample + latency, first, slope);
      if (time >= end) {
        break;
      }
      at = resets ? afterReset : successors[at];
      reset = resets ? reset + masterPeriod : reset;
      double step = values[at] - (value + slope * (time - since));
      buffer.addEdge(sample, sample - time, step, slopes[at] - slope);
      since = time;
      from = sample;
    }
    written = end;
    slot = at;
    start = since;
    nextReset = reset;
  }

  @Override
  public void turn(double time) {
    throw new IllegalStateException("it passes its own edges");
  }

  /** Moves on to the next chunk without stopping. */
  void carryOn() {
    written = 0;
    start -= CHUNK;
    nextReset -= CHUNK;
    firstReset -= CHUNK;
  }

  @Override
  public void stop(int now) {
    TaylorSeries.set(
        buffer.current, values[slot] + slopes[slot] * (now - start), slopes[slot], 0, 0);
    if (nextReset > firstReset + masterPeriod / 2) {
      phases.skipToReset(nextReset - masterPeriod);
    }
    wave.piece = pieces[slot];
    wave.phase.set(now, wave.pieces.ends[wave.piece] - (start + durations[slot] - now) * speed);
  }
}
