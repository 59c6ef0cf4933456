package dev.bleplab.osc.internal.render;

import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.TaylorSeries;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.phase.PhaseTrack;
import dev.bleplab.osc.internal.phase.WaveReader;

/** Writes pieces that are straight lines: any pulse, and any straight wave at a steady pitch. */
final class Lines implements Writer {
  private final WaveReader wave;
  private final EdgeBuffer buffer;
  private final double lag;
  private final double biasPerSpeed;
  private final double[] series = new double[TaylorSeries.TERMS];
  private boolean steady;
  private double start;
  private double value;
  private double slope;
  private double bias;
  private int written;

  Lines(WaveReader wave, EdgeBuffer buffer) {
    this.wave = wave;
    this.buffer = buffer;
    lag = buffer.pulse.moment(1);
    biasPerSpeed = buffer.biasPerClimb() * wave.shape.climb();
  }

  @Override
  public void start(int now, int to) {
    steady = wave.track().isSteady();
    written = now;
    read(now);
    TaylorSeries.set(series, value, slope, 0, 0);
    buffer.join(now, 0, series, true);
  }

  private void read(double time) {
    PhaseTrack track = wave.track();
    // Where the track moves, the pieces are level.
    double speed = steady ? track.speed() : 0;
    start = time;
    value = wave.valueOnTrack(steady ? track.at(time) : 0);
    slope = wave.gain() * speed;
    bias = biasPerSpeed * wave.scale() * speed;
  }

  @Override
  public void writeTo(double time) {
    int end = buffer.sampleAfter(time);
    double first = value + slope * (written - start) + (lag * slope + bias);
    Loops.BEST.ramp(buffer.naive, written + buffer.latency, end + buffer.latency, first, slope);
    written = end;
  }

  @Override
  public void turn(double time) {
    double valueBefore = value + slope * (time - start);
    double slopeBefore = slope;
    read(time);
    buffer.addEdge(written, written - time, value - valueBefore, slope - slopeBefore);
  }

  @Override
  public void stop(int now) {
    TaylorSeries.set(buffer.current, value + slope * (now - start), slope, 0, 0);
  }
}
