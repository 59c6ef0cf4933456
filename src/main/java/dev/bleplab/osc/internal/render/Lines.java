package dev.bleplab.osc.internal.render;

import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.TaylorSeries;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.phase.WaveReader;

/**
 * Writes pieces that are straight lines in time: any pulse, and any straight wave at a steady
 * pitch. The product of two such waves is a parabola.
 */
final class Lines implements Writer {
  private final WaveReader wave;
  private final WaveReader second;

  private final EdgeBuffer buffer;
  private final double lag;
  private final double biasPerSpeed;
  private final double[] series = new double[TaylorSeries.TERMS];

  // The present piece, from the time at which it began.
  private double start;
  private double value;
  private double slope;
  private double curvature;
  private double bias;
  private int written;

  Lines(WaveReader wave, EdgeBuffer buffer) {
    this.wave = wave;
    this.buffer = buffer;
    second = wave.factor;
    lag = buffer.pulse.moments[1];
    biasPerSpeed = buffer.biasPerClimb * wave.climb();
  }

  @Override
  public void start(int now) {
    written = now;
    join(now);
  }

  private void join(double time) {
    read(time);
    TaylorSeries.set(series, value, slope, curvature, 0);
    buffer.join(written, written - time, series, true);
  }

  private void read(double time) {
    double speed = speedOf(wave);
    start = time;
    value = valueOf(wave, time);
    slope = wave.gain() * speed;
    bias = biasPerSpeed * wave.phase.scale * speed;
    if (second != null) {
      double times = wave.factorOffset + wave.factorGain * valueOf(second, time);
      double growth = wave.factorGain * second.gain() * speedOf(second);
      curvature = 2 * slope * growth;
      slope = value * growth + slope * times;
      value *= times;
    }
  }

  /** Where the track moves, the pieces are level, and so it does not matter. */
  private static double speedOf(WaveReader reader) {
    return reader.phase.track.isSteady() ? reader.phase.track.speed() : 0;
  }

  private static double valueOf(WaveReader reader, double time) {
    return reader.valueOnTrack(reader.phase.track.isSteady() ? reader.phase.track.at(time) : 0);
  }

  @Override
  public void writeTo(double time) {
    int end = buffer.sampleAfter(time);
    double[] naive = buffer.naive;
    if (curvature == 0) {
      double first = value + slope * (written - start) + (lag * slope + bias);
      Loops.BEST.ramp(naive, written + buffer.latency, end + buffer.latency, first, slope);
    } else {
      double constant = value + lag * slope + buffer.pulse.moments[2] * curvature;
      double linear = slope + lag * curvature;
      double square = curvature / 2;
      for (int n = written; n < end; n++) {
        double t = n - start;
        naive[n + buffer.latency] = constant + t * (linear + t * square);
      }
    }
    written = end;
  }

  @Override
  public void turn(double time) {
    if (second != null) {
      endAt(time);
      join(time);
      return;
    }
    double valueBefore = value + slope * (time - start);
    double slopeBefore = slope;
    read(time);
    buffer.addEdge(written, written - time, value - valueBefore, slope - slopeBefore);
  }

  @Override
  public void stop(int now) {
    endAt(now);
  }

  private void endAt(double time) {
    double t = time - start;
    double last = slope + t * curvature;
    TaylorSeries.set(buffer.current, value + t * (slope + last) / 2, last, curvature, 0);
  }
}
