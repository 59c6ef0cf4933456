package dev.bleplab.osc.internal.render;

import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.TaylorSeries;
import dev.bleplab.osc.internal.phase.WaveReader;

/** Writes the product of two waves whose pieces are straight lines. */
final class Parabolas implements Writer {
  private final WaveReader first;
  private final WaveReader second;
  private final Factor factor;
  private final EdgeBuffer buffer;
  private final double[] series = new double[TaylorSeries.TERMS];
  private double start;
  private int written;

  Parabolas(WaveReader first, WaveReader second, Factor factor, EdgeBuffer buffer) {
    this.first = first;
    this.second = second;
    this.factor = factor;
    this.buffer = buffer;
  }

  @Override
  public void start(int now, int to) {
    written = now;
    join(now);
  }

  private void join(double time) {
    double x = valueOf(first, time);
    double dx = slopeOf(first);
    double y = factor.offset() + factor.gain() * valueOf(second, time);
    double dy = factor.gain() * slopeOf(second);
    start = time;
    TaylorSeries.set(series, x * y, x * dy + dx * y, 2 * dx * dy, 0);
    buffer.join(written, written - time, series, true);
  }

  private static double valueOf(WaveReader wave, double time) {
    return wave.valueOnTrack(wave.track().isSteady() ? wave.track().at(time) : 0);
  }

  private static double slopeOf(WaveReader wave) {
    return wave.track().isSteady() ? wave.gain() * wave.track().speed() : 0;
  }

  @Override
  public void writeTo(double time) {
    double lag = buffer.pulse.moment(1);
    double constant = series[0] + lag * series[1] + buffer.pulse.moment(2) * series[2];
    double linear = series[1] + lag * series[2];
    double square = series[2] / 2;
    double[] naive = buffer.naive;
    int end = buffer.sampleAfter(time);
    for (int n = written; n < end; n++) {
      double t = n - start;
      naive[n + buffer.latency] = constant + t * (linear + t * square);
    }
    written = end;
  }

  @Override
  public void turn(double time) {
    endAt(time);
    join(time);
  }

  @Override
  public void stop(int now) {
    endAt(now);
  }

  private void endAt(double time) {
    double t = time - start;
    double slope = series[1] + t * series[2];
    TaylorSeries.set(buffer.current, series[0] + t * (series[1] + slope) / 2, slope, series[2], 0);
  }
}
