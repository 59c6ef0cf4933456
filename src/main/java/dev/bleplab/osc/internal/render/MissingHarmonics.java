package dev.bleplab.osc.internal.render;

import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.SmoothKernel;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.wave.Cycles;
import java.util.Arrays;

/**
 * The harmonics that a mipmap lacks. They lie far above the kernel's band, so they are heard only
 * where they start or stop. Integrating by parts turns each such moment into an impulse and its
 * derivatives, sized by the harmonics' repeated integrals.
 */
final class MissingHarmonics {
  private static final int ORDERS = 8;

  /** A phase or position that differs by less than this has only been rounded. */
  private static final double ROUNDING = 1e-10;

  private final EdgeBuffer buffer;
  private final double[] impulses = new double[ORDERS];
  private final double[] weights = new double[SmoothKernel.TERMS];
  private final double[] taps;
  private boolean isEmpty = true;

  // For an end and for a start: the last integrals, as sync asks for the same ones at every reset.
  private final double[][] integrals = new double[2][ORDERS + 1];
  private final int[] summedFrom = new int[2];
  private final double[] summedPhase = new double[2];
  private final double[] summedPosition = new double[2];

  MissingHarmonics(EdgeBuffer buffer) {
    this.buffer = buffer;
    taps = new double[buffer.pulse.rowLength];
  }

  void clear() {
    Arrays.fill(summedFrom, 0);
  }

  /** Notes a start, with a sign of 1, or an end, with −1, of what a segment's mipmap lacks. */
  void add(Segment segment, double time, int sign) {
    if (!segment.wave.mayDropHarmonics() || segment.mipmap.top == segment.wave.table.harmonics()) {
      return;
    }
    int lowest = segment.mipmap.top + 1;
    int side = Math.max(0, sign);
    double phase = Cycles.fraction(segment.phase.at(time));
    double position = segment.width.at(time);
    double moved = phase - summedPhase[side];
    if (lowest != summedFrom[side]
        || Math.abs(moved - Math.rint(moved)) + Math.abs(position - summedPosition[side])
            > ROUNDING) {
      segment.wave.table.sumHarmonics(lowest, phase, position, integrals[side]);
      summedFrom[side] = lowest;
      summedPhase[side] = phase;
      summedPosition[side] = position;
    }
    // A jump in phase can slow them into the band, where the series would diverge: it fades there.
    double speed = segment.phase.slope(time);
    double period = speed / Math.max(speed * speed, 1.0 / lowest / lowest);
    // A change of speed moves a little of each term to the one before it.
    double chirp = Math.max(-1, Math.min(1, segment.phase.acceleration(time) * period));
    double weight = sign * segment.gainAt(time);
    for (int order = 0; order < ORDERS; order++) {
      weight *= -period / Cycles.TURN;
      double term = weight * integrals[side][order + 1];
      impulses[order] += term;
      impulses[Math.max(0, order - 1)] -= order * (order + 1) / 2.0 * chirp * term;
    }
    isEmpty = false;
  }

  /** Puts what was noted into the buffer, at a time from 0 to 1 within an interval. */
  void write(int interval, double time) {
    if (isEmpty) {
      return;
    }
    for (int power = 0; power < weights.length; power++) {
      double factor = 1;
      weights[power] = 0;
      for (int order = 0; order <= power; order++) {
        weights[power] =
            weights[power] * (time - 0.5) + (order < ORDERS ? factor * impulses[order] : 0);
        factor *= power - order;
      }
    }
    double[] rows = buffer.pulse.kernel.polynomials;
    double[] w = weights;
    for (int i = 0; i < w.length; i += 4) {
      Loops.BEST.addFour(
          taps, 0, rows, i * taps.length, taps.length, w[i], w[i + 1], w[i + 2], w[i + 3]);
    }
    buffer.addTaps(interval + 1, taps, 0);
    Arrays.fill(taps, 0);
    Arrays.fill(impulses, 0);
    isEmpty = true;
  }
}
