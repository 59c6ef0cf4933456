package dev.bleplab.pulse;

import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.pulse.Kernel.Form;

/** A table of values, joined by local polynomials that never reach across a pulse's jump. */
final class SampledCurve {
  private static final int STENCIL = 6;
  private static final int FINEST_CELLS = 256;
  private static final double ROUNDING = 1e-9;

  private final double[] values;
  private final double oversampling;
  private final double from;
  private final int firstAfterEdge;
  private final Form form;

  SampledCurve(Form given, double[] table, double oversampling, double from) {
    if (!(oversampling >= 1 && oversampling <= PulseTable.MAX_PHASES)) {
      throw new IllegalArgumentException(
          "oversampling must be from 1 to " + PulseTable.MAX_PHASES + ", not " + oversampling);
    }
    if (table.length < 2) {
      throw new IllegalArgumentException("a table needs at least 2 values, not " + table.length);
    }
    this.values = table.clone();
    this.oversampling = oversampling;
    this.from = from;
    firstAfterEdge = (int) Math.ceil(-from * oversampling - ROUNDING);
    form = given == Form.PULSE && firstAfterEdge > 0 ? joinHalves() : given;
  }

  /** Turns a pulse that jumps by −1 into its step, which is smooth and so interpolates better. */
  private Form joinHalves() {
    if (firstAfterEdge >= values.length - 1) {
      return Form.PULSE;
    }
    if (Math.abs(firstAfterEdge + from * oversampling) < ROUNDING) {
      // The value at the jump itself may be either limit, or their mean.
      double expected = interpolate(firstAfterEdge, firstAfterEdge + 1, values.length);
      double halves = Math.rint(2 * (values[firstAfterEdge] - expected));
      values[firstAfterEdge] -= Math.max(0, Math.min(2, halves)) / 2;
    }
    double jump = values[firstAfterEdge] - interpolate(firstAfterEdge, 0, firstAfterEdge);
    if (Math.abs(jump + 1) > 2 * extrapolationError() + ROUNDING) {
      return Form.PULSE;
    }
    for (int i = firstAfterEdge; i < values.length; i++) {
      values[i] += 1;
    }
    return Form.STEP;
  }

  /** How far off the values just before the edge are, when each is guessed from earlier ones. */
  private double extrapolationError() {
    double worst = 0;
    for (int i = Math.max(1, firstAfterEdge - 2 * STENCIL); i < firstAfterEdge; i++) {
      if (i >= STENCIL || firstAfterEdge <= STENCIL + 1) {
        worst = Math.max(worst, Math.abs(values[i] - interpolate(i, 0, i)));
      }
    }
    return firstAfterEdge == 1 ? 1 : worst;
  }

  Kernel kernel() {
    int cells = (int) Math.min(FINEST_CELLS, oversampling * Math.ceil(32 / oversampling));
    double to = from + (values.length - 1) / oversampling;
    return Kernel.fit(form, widened(from, -1), widened(to, 1), cells, this::at);
  }

  /** A value in the middle of the outermost cell stands for all of that cell. */
  private double widened(double end, int outward) {
    double cellEdge = end + outward * 0.5 / oversampling;
    return isHalfSample(cellEdge) && !isHalfSample(end) ? Math.rint(2 * cellEdge) / 2 : snap(end);
  }

  private static double snap(double time) {
    return isHalfSample(time) ? Math.rint(2 * time) / 2 : time;
  }

  private static boolean isHalfSample(double time) {
    return Math.abs(2 * time - Math.rint(2 * time)) < ROUNDING;
  }

  private double at(double t) {
    double position = (t - from) * oversampling;
    if (form != Form.PULSE) {
      return interpolate(position, 0, values.length);
    }
    return t < 0
        ? interpolate(position, 0, firstAfterEdge)
        : interpolate(position, firstAfterEdge, values.length);
  }

  private double interpolate(double position, int first, int end) {
    int count = Math.min(STENCIL, end - first);
    int start = Math.max(first, Math.min(end - count, (int) position - (STENCIL / 2 - 1)));
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[start + i] * Lagrange.weight(count, i, position - start);
    }
    return sum;
  }
}
