package dev.bleplab.osc;

import java.util.Arrays;

/**
 * The {@link Stepper}'s short cut while nothing moves: a straight-sided wave, free or hard-synced.
 * It jumps from edge to edge and writes each run between them as one ramp.
 */
final class SteadyRun {
  /** Smaller jumps come from rounding an edge's time. */
  private static final double NEGLIGIBLE = 1e-11;

  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Waveform waveform;
  private final EdgeBuffer buffer;

  /** Without a pulse to hide it, rounding must not move an edge that falls on a sample. */
  private final double tie;

  // The pieces that have a length, in samples, and after them what is left of one after a reset.
  private final double[] values;
  private final double[] slopes;
  private final double[] durations;
  private final double[] endPhases;
  private final int[] successors;
  private final int resetPiece;
  private final double[] line = new double[Series.TERMS];

  private double period;
  private double masterPeriod;
  private double bias;
  private int piece;
  private double pieceStart;
  private double nextCorner;
  private double nextReset;

  SteadyRun(Waveform waveform, EdgeBuffer buffer) {
    this.waveform = waveform;
    this.buffer = buffer;
    tie = buffer.correctsEdges() ? 0 : 1e-9;
    resetPiece = waveform.pieces();
    // One more for what is left of the piece in which the run begins.
    int slots = resetPiece + 2;
    values = new double[slots];
    slopes = new double[slots];
    durations = new double[slots];
    endPhases = new double[slots];
    successors = new int[slots];
  }

  /** Starts at the buffer's present sample, free-running, with {@code period} in samples. */
  void begin(double phase, double width, double period) {
    this.period = period;
    bias = buffer.bias(waveform.climb() / period);
    for (int i = 0; i < resetPiece; i++) {
      plan(i, Curve.fraction(waveform.start(i, width)), width);
    }
    piece = resetPiece + 1;
    plan(piece, Curve.fraction(phase), width);
    pieceStart = buffer.now;
    nextCorner = pieceStart + durations[piece];
    nextReset = NEVER;
    line[0] = values[piece];
    line[1] = slopes[piece];
    buffer.join(line, 0);
  }

  /** Adds hard sync to the run just begun. */
  void syncTo(double masterPhase, double masterPeriod, double resetPhase, double width) {
    this.masterPeriod = masterPeriod;
    plan(resetPiece, Curve.fraction(resetPhase), width);
    nextReset = buffer.now + (1 - masterPhase) * masterPeriod;
  }

  private void plan(int slot, double phase, double width) {
    int within = waveform.pieceAt(phase, width);
    double end = waveform.end(within, width);
    values[slot] = waveform.valueIn(within, phase, width);
    slopes[slot] = waveform.slope(within, width) / period;
    durations[slot] = (end - phase) * period;
    endPhases[slot] = end;
    successors[slot] = waveform.pieceAt(Curve.fraction(end), width);
  }

  void runTo(int end) {
    int written = buffer.now;
    int at = piece;
    double start = pieceStart;
    double corner = nextCorner;
    double reset = nextReset;
    while (true) {
      double value = values[at];
      double slope = slopes[at];
      boolean resets = reset <= corner;
      double time = resets ? reset : corner;
      int sample = time < end ? (int) Math.ceil(time - tie) : end;
      buffer.writeRamp(
          written,
          sample,
          value + slope * (written - start) + buffer.smoothing(slope) + bias,
          slope);
      if (time >= end) {
        break;
      }
      at = resets ? resetPiece : successors[at];
      reset = resets ? reset + masterPeriod : reset;
      corner = time + durations[at];
      double jump = values[at] - (value + slope * (time - start));
      if (Math.abs(jump) > NEGLIGIBLE) {
        buffer.addEdge(sample, sample - time, 0, jump);
      }
      if (slopes[at] != slope) {
        buffer.addEdge(sample, sample - time, 1, slopes[at] - slope);
      }
      start = time;
      written = sample;
    }
    piece = at;
    pieceStart = start;
    nextCorner = corner;
    nextReset = reset;
    buffer.now = end;
  }

  void startNextChunk() {
    pieceStart -= EdgeBuffer.CHUNK;
    nextCorner -= EdgeBuffer.CHUNK;
    nextReset -= EdgeBuffer.CHUNK;
  }

  /** Leaves the buffer as the stepper would have, and returns the phase. */
  double end() {
    Arrays.fill(buffer.current, 0);
    buffer.current[0] = values[piece] + slopes[piece] * (buffer.now - pieceStart);
    buffer.current[1] = slopes[piece];
    return endPhases[piece] - (nextCorner - buffer.now) / period;
  }

  /** Below 1 even when the reset is due at this very sample, so that it still happens. */
  double masterPhase() {
    return Math.max(0, Math.min(Math.nextDown(1.0), 1 - (nextReset - buffer.now) / masterPeriod));
  }
}
