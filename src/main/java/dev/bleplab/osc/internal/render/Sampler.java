package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;
import static dev.bleplab.osc.internal.control.SixPoint.POINTS;

import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.control.SixPoint;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.phase.Clock;
import dev.bleplab.osc.internal.phase.PhaseTrack;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.Cycles;
import dev.bleplab.osc.internal.wave.Mipmap;
import java.util.Arrays;

/**
 * Takes many values of a wave, with any product, at once: at the same point of every interval of a
 * block, or at evenly spaced times of one {@link Segment}.
 */
final class Sampler {
  /** The terms that are kept of a phase's polynomial over an interval. */
  static final int TERMS = 9;

  final WaveReader wave;

  /** The same for the wave that multiplies this one, or null. */
  final Sampler factor;

  final double[] values = SixPoint.newChunk();

  /** The harmonics of a wavetable that are read. */
  Mipmap mipmap;

  /**
   * What turns the phase's step into the speed that {@link Mipmap#faded} takes, or 0 for no fade.
   */
  double fade;

  /** How long that step is, in samples. */
  double step;

  /** The samples of a wavetable's position, while it moves. */
  final double[] positions;

  boolean positionMoves;

  // By interval: the phase, or a straight wave's value, is scale × the track + base.
  private final double[] scales = SixPoint.newChunk();
  private final double[] bases = SixPoint.newChunk();
  private final double[][] terms = new double[TERMS][];
  private final double[] weights = new double[POINTS];

  // For each value of a wavetable: its position, and its phase one step later.
  private final double[] places;
  private final double[] later;

  Sampler(WaveReader wave) {
    this.wave = wave;
    factor = wave.factor == null ? null : new Sampler(wave.factor);
    positions = wave.table == null ? null : SixPoint.newChunk();
    places = wave.table == null ? null : SixPoint.newChunk();
    later = wave.table == null ? null : SixPoint.newChunk();
    Arrays.setAll(terms, power -> SixPoint.newChunk());
  }

  /** Gets ready for these intervals, apart from what {@link #load} does for each. */
  void extend(int from, int to) {
    positionMoves = wave.table != null && wave.shape.hasWidth() && !wave.width.isStill();
    if (positionMoves) {
      wave.width.write(positions, from, to + POINTS, 1);
    }
  }

  /** Keeps and returns an interval's polynomial. A steady or a sampled track can do without. */
  Curve load(int interval) {
    Curve count = wave.phase.track.curve(interval);
    for (int power = 0; power < TERMS; power++) {
      terms[power][interval + LOOKAHEAD] = count.term(power);
    }
    return count;
  }

  /** Takes the present piece of the wave for these intervals. */
  void fill(int from, int to) {
    boolean straight = wave.shape.isStraight();
    Arrays.fill(
        scales, from + LOOKAHEAD, to + LOOKAHEAD, straight ? wave.gain() : wave.phase.scale);
    Arrays.fill(
        bases, from + LOOKAHEAD, to + LOOKAHEAD, straight ? wave.valueOnTrack(0) : wave.phase.base);
    if (factor != null) {
      factor.fill(from, to);
    }
  }

  /**
   * Sets the values, as {@link SixPoint} indexes them, at one time within each interval. The times
   * must come in order, a {@link #step} apart from 0.
   */
  void sample(int from, int to, double time) {
    int first = from + LOOKAHEAD;
    int end = to + LOOKAHEAD;
    if (fade != 0 && time > 0) {
      System.arraycopy(later, first, values, first, end - first);
    } else {
      writePhases(values, first, end, time);
    }
    if (fade != 0) {
      writePhases(later, first, end, time + step);
    }
    if (positionMoves) {
      SixPoint.weights(weights, time, false);
      double[] w = weights;
      double[] p = positions;
      for (int i = first; i < end; i++) {
        places[i] =
            (w[0] * p[i - 2] + w[1] * p[i - 1] + w[2] * p[i])
                + (w[3] * p[i + 1] + w[4] * p[i + 2] + w[5] * p[i + 3]);
      }
    }
    if (factor != null) {
      factor.sample(from, to, time);
    }
    lookUp(first, end, null, positionMoves ? Double.NaN : wave.width.stillValue());
  }

  /**
   * Sets the first values to a segment's, from a time on. Another mipmap may be given, to read
   * whole.
   */
  void sample(Segment segment, double time, double spacing, int count, Mipmap other) {
    for (int i = 0; i < count; i++) {
      values[i] = segment.phase.at(time + i * spacing);
    }
    for (int i = 0; wave.shape.isStraight() && i < count; i++) {
      values[i] = segment.lineAt(values[i]);
    }
    for (int i = 0; fade != 0 && other == null && i < count; i++) {
      later[i] = segment.phase.at(time + i * spacing + step);
    }
    for (int i = 0; mipmap != null && segment.widthMoves && i < count; i++) {
      places[i] = segment.width.at(time + i * spacing);
    }
    if (factor != null) {
      factor.sample(segment.factor, time, spacing, count, null);
    }
    lookUp(0, count, other, segment.widthMoves ? Double.NaN : segment.width.terms[0]);
  }

  /** Turns phases into values. The position is NaN if each has its own. */
  private void lookUp(int first, int end, Mipmap other, double position) {
    Mipmap read = other == null ? mipmap : other;
    double perStep = other == null ? fade : 0;
    if (read != null && perStep != 0) {
      for (int i = first; i < end; i++) {
        double speed = Math.abs(perStep * (later[i] - values[i]));
        values[i] = read.faded(values[i], Double.isNaN(position) ? places[i] : position, speed);
      }
    } else if (read != null && Double.isNaN(position)) {
      read.read(values, first, end, places);
    } else if (read != null) {
      read.read(values, first, end, position);
    } else if (!wave.shape.isStraight()) {
      Cycles.sines(values, first, end);
    }
    for (int i = first; factor != null && i < end; i++) {
      values[i] *= wave.factorOffset + wave.factorGain * factor.values[i];
    }
  }

  private void writePhases(double[] out, int first, int end, double time) {
    PhaseTrack track = wave.phase.track;
    double[] counts = time == 0 && !track.isSteady() ? track.samples : out;
    if (track.isSteady()) {
      Loops.line(out, first, end, Loops.STEPS, track.at(time - LOOKAHEAD), track.speed());
    } else if (time > 0 && wave.isOnSampledClock()) {
      SixPoint.weights(weights, time, true);
      ((Clock) track).stencil().weigh(out, first, end, track.samples, weights);
    } else if (time > 0) {
      System.arraycopy(terms[TERMS - 1], first, out, first, end - first);
      for (int power = TERMS - 2; power > 0; power -= 2) {
        double[] higher = terms[power];
        double[] lower = terms[power - 1];
        for (int i = first; i < end; i++) {
          out[i] = (out[i] * time + higher[i]) * time + lower[i];
        }
      }
    }
    for (int i = first; i < end; i++) {
      out[i] = scales[i] * counts[i] + bases[i];
    }
  }
}
