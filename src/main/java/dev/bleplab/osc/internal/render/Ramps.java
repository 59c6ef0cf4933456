package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;
import static dev.bleplab.osc.internal.control.SixPoint.POINTS;

import dev.bleplab.osc.internal.control.SixPoint;
import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.TaylorSeries;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.phase.Clock;
import dev.bleplab.osc.internal.phase.WaveReader;

/**
 * Writes a straight wave whose pitch moves. Each piece is a multiple of the clock plus a constant,
 * and filtering is linear, so the clock is filtered once for the whole block. That is exact for any
 * control: what a short filter leaves out is in the knots, which vanish while the control is
 * smooth.
 */
final class Ramps implements Writer {
  /** Knots are left out while they cannot move a sample by this much. */
  private static final double NEGLIGIBLE = 1e-9;

  private final WaveReader wave;
  private final EdgeBuffer buffer;
  private final double biasPerSpeed;

  /** What the kernel adds to the clock, as weights of six speeds. */
  private final double[] smoothing = new double[POINTS];

  private final double[] filtered = SixPoint.newChunk();
  private final double[] knots = SixPoint.newChunk();
  private final double[] series = new double[TaylorSeries.TERMS];
  private Clock clock;
  private boolean hasKnots;

  // The present piece is constant + gain × the clock.
  private double constant;
  private double gain;
  private double bias;
  private int written;

  /** The interval whose polynomial the buffer has. Each knot moves it on by one. */
  private int interval;

  Ramps(WaveReader wave, EdgeBuffer buffer) {
    this.wave = wave;
    this.buffer = buffer;
    biasPerSpeed = buffer.biasPerClimb() * wave.shape.climb();
    for (int point = 0; point < POINTS; point++) {
      for (int power = 0; power < POINTS; power++) {
        smoothing[point] +=
            buffer.pulse.moment(power + 1)
                * TaylorSeries.factorial(power)
                * SixPoint.weight(point, power);
      }
    }
  }

  @Override
  public void start(int now, int to) {
    clock = (Clock) wave.track();
    extend(now, to);
    written = now;
    interval = now;
    read();
    expand(now, series);
    buffer.join(now, 0, series, true);
  }

  @Override
  public void extend(int from, int to) {
    int first = from + LOOKAHEAD;
    int end = to + LOOKAHEAD;
    clock.stencil().weigh(filtered, first, end, clock.samples, smoothing);
    double steepest = wave.steepest() * Math.abs(wave.scale());
    double error = NEGLIGIBLE / Math.max(NEGLIGIBLE, buffer.pulse.knotGain() * steepest);
    hasKnots = clock.stencil().sixthDifferences(knots, first, end, error);
  }

  private void read() {
    constant = wave.valueOnTrack(0);
    gain = wave.gain();
    bias = biasPerSpeed * wave.scale();
  }

  private void expand(double time, double[] into) {
    TaylorSeries.expand(clock.curve(interval).terms, time - interval, gain, into);
    into[0] += constant;
  }

  @Override
  public void writeTo(double time) {
    int end = buffer.sampleAfter(time);
    double[] naive = buffer.naive;
    int at = written + buffer.latency;
    Loops.BEST.scale(naive, at, filtered, written + LOOKAHEAD, end - written, constant, gain);
    for (int n = written; bias != 0 && n < end; n++) {
      naive[n + buffer.latency] += bias * clock.speeds[n + LOOKAHEAD];
    }
    if (end > interval + 1) {
      if (hasKnots) {
        buffer.addKnots(interval + 1, end, knots, interval + 1 + LOOKAHEAD, gain);
      }
      interval = end - 1;
    }
    written = end;
  }

  @Override
  public void turn(double time) {
    double constantBefore = constant;
    double gainBefore = gain;
    read();
    if (gain == gainBefore) {
      buffer.addEdge(written, written - time, constant - constantBefore, 0);
    } else {
      TaylorSeries.expand(clock.curve(interval).terms, time - interval, gain - gainBefore, series);
      series[0] += constant - constantBefore;
      buffer.addJumps(written, written - time, series, true);
    }
  }

  @Override
  public void stop(int now) {
    expand(now, buffer.current);
  }
}
