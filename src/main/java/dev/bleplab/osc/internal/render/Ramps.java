package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;
import static dev.bleplab.osc.internal.control.SixPoint.POINTS;

import dev.bleplab.osc.internal.control.SixPoint;
import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.TaylorSeries;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.phase.Clock;
import dev.bleplab.osc.internal.phase.WaveReader;
import java.util.Arrays;

/**
 * Writes a straight wave whose pitch moves. Each piece is a multiple of the clock plus a constant,
 * and filtering is linear, so the clock is filtered once for the whole block. That is exact for any
 * control: what a short filter leaves out is in the knots, which vanish while the control is
 * smooth. A product of two slopes is a parabola in the clock, and needs a control that is gentle.
 */
final class Ramps implements Writer {
  /** Knots are left out while they cannot move a sample by this much. */
  private static final double NEGLIGIBLE = 4e-9;

  /** The most that a parabola may be off by. */
  private static final double CLOSE = 4e-7;

  private final WaveReader wave;
  private final EdgeBuffer buffer;
  private final double biasPerSpeed;
  private final double knotGain;

  /** What the kernel adds to the clock, as weights of six speeds. */
  private final double[] smoothing = new double[POINTS];

  private final double[] filtered = SixPoint.newChunk();
  private final double[] knots = SixPoint.newChunk();
  private final double[] count = new double[TaylorSeries.TERMS];
  private final double[] series = new double[TaylorSeries.TERMS];
  private Clock clock;
  private boolean isParabola;
  private boolean hasKnots;

  // The present piece is (constant + gain × the clock) × (times + growth × the clock).
  private double constant;
  private double gain;
  private double times;
  private double growth;

  private int written;

  /** The interval whose polynomial the buffer has. Each knot moves it on by one. */
  private int interval;

  Ramps(WaveReader wave, EdgeBuffer buffer) {
    this.wave = wave;
    this.buffer = buffer;
    biasPerSpeed = buffer.biasPerClimb * wave.climb();
    knotGain = Arrays.stream(buffer.pulse.knotFilter).map(Math::abs).sum();
    double factorial = 1;
    for (int power = 0; power < POINTS; factorial *= ++power) {
      for (int point = 0; point < POINTS; point++) {
        smoothing[point] +=
            buffer.pulse.moments[power + 1] * factorial * SixPoint.BASIS[point][power];
      }
    }
  }

  boolean canStart(int now) {
    if (!wave.followsTrack() || !wave.isOnSampledClock()) {
      return false;
    }
    clock = (Clock) wave.phase.track;
    WaveReader factor = wave.factor;
    isParabola = factor != null && !factor.shape.isLevel();
    return !isParabola
        || (factor.followsTrack()
            && clock.equals(factor.phase.track)
            && gentleUntil(now, now + 1) > now);
  }

  /** A parabola has no knots, and its variance leaves out the terms of the fourth moment. */
  private int gentleUntil(int from, int to) {
    double first = wave.pieces.steepest * Math.abs(wave.phase.scale);
    double second = wave.factor.pieces.steepest * Math.abs(wave.factor.phase.scale);
    double[] m = buffer.pulse.moments;
    double byChange = first * second * Math.abs(6 * m[4] - m[2] * m[2]);
    double byBend = first * second * Math.abs(8 * m[4] - 2 * m[1] * m[3]);
    double byFifth = (first + second) * knotGain;
    double[] v = clock.speeds;
    for (int i = from + LOOKAHEAD; i < to + LOOKAHEAD; i++) {
      double change = v[i + 1] - v[i];
      double fifth = (v[i + 3] - v[i - 2]) - 5 * (v[i + 2] - v[i - 1]) + 10 * change;
      double bend = v[i] * (change - (v[i] - v[i - 1]));
      if (byChange * change * change + byBend * Math.abs(bend) + byFifth * Math.abs(fifth)
          > CLOSE) {
        return i - LOOKAHEAD;
      }
    }
    return to;
  }

  @Override
  public void start(int now) {
    written = now;
    interval = now;
    read();
    expandClock(now);
    expandPiece(series);
    buffer.join(now, 0, series, true);
  }

  @Override
  public int extend(int from, int to) {
    int until = isParabola ? gentleUntil(from, to) : to;
    int first = from + LOOKAHEAD;
    clock.stencil().weigh(filtered, first, until + LOOKAHEAD, clock.samples, smoothing);
    double steepest = wave.pieces.steepest * Math.abs(wave.phase.scale);
    double error = NEGLIGIBLE / Math.max(NEGLIGIBLE, knotGain * steepest);
    hasKnots =
        !isParabola && clock.stencil().sixthDifferences(knots, first, until + LOOKAHEAD, error);
    return until;
  }

  private void read() {
    constant = wave.valueOnTrack(0);
    gain = wave.gain();
    WaveReader factor = wave.factor;
    times = factor == null ? 1 : wave.factorOffset + wave.factorGain * factor.valueOnTrack(0);
    growth = factor == null ? 0 : wave.factorGain * factor.gain();
  }

  private void expandClock(double time) {
    TaylorSeries.expand(clock.curve(interval).terms, time - interval, count);
  }

  private void expandPiece(double[] into) {
    double first = constant + gain * count[0];
    double second = times + growth * count[0];
    double slope = gain * second + growth * first;
    for (int order = 1; order < into.length; order++) {
      into[order] = slope * count[order];
    }
    into[0] = first * second;
    into[2] += 2 * gain * growth * count[1] * count[1];
    into[3] += 6 * gain * growth * count[1] * count[2];
  }

  @Override
  public void writeTo(double time) {
    int end = buffer.sampleAfter(time);
    double[] naive = buffer.naive;
    if (isParabola) {
      writeParabola(end);
    } else {
      int at = written + buffer.latency;
      Loops.BEST.scale(
          naive, at, filtered, written + LOOKAHEAD, end - written, times * constant, times * gain);
    }
    for (int n = written; biasPerSpeed != 0 && n < end; n++) {
      naive[n + buffer.latency] += biasPerSpeed * wave.phase.scale * clock.speeds[n + LOOKAHEAD];
    }
    if (hasKnots && end > interval + 1) {
      buffer.addKnots(interval + 1, end, knots, interval + 1 + LOOKAHEAD, times * gain);
    }
    interval = Math.max(interval, end - 1);
    written = end;
  }

  /** The kernel makes of the clock's square the filtered clock's square, plus its variance. */
  private void writeParabola(int end) {
    double[] m = buffer.pulse.moments;
    double bySpeed = gain * growth * (2 * m[2] - m[1] * m[1]);
    double byChange = gain * growth * (3 * m[3] - m[1] * m[2]);
    double[] speeds = clock.speeds;
    for (int i = written + LOOKAHEAD; i < end + LOOKAHEAD; i++) {
      double variance =
          speeds[i] * (bySpeed * speeds[i] + byChange * (speeds[i + 1] - speeds[i - 1]));
      buffer.naive[i - LOOKAHEAD + buffer.latency] =
          (constant + gain * filtered[i]) * (times + growth * filtered[i]) + variance;
    }
  }

  @Override
  public void turn(double time) {
    if (wave.factor == null && wave.gain() == gain) {
      double before = constant;
      read();
      buffer.addEdge(written, written - time, constant - before, 0);
    } else {
      expandClock(time);
      expandPiece(buffer.current);
      read();
      expandPiece(series);
      buffer.join(written, written - time, series, true);
    }
  }

  @Override
  public void stop(int now) {
    expandClock(now);
    expandPiece(buffer.current);
  }
}
