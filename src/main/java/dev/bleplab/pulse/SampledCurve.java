package dev.bleplab.pulse;

import dev.bleplab.pulse.Kernel.Form;

/** A table of values, joined by local polynomials that never reach across a pulse's jump. */
final class SampledCurve {
  private static final int STENCIL = 6;
  private static final int FINEST_CELLS = 256;

  private final Form form;
  private final double[] values;
  private final int oversampling;
  private final double from;

  SampledCurve(Form form, double[] values, int oversampling, double from) {
    if (oversampling < 1) {
      throw new IllegalArgumentException("oversampling must be 1 or more, not " + oversampling);
    }
    if (values.length < 2) {
      throw new IllegalArgumentException("a table needs at least 2 values, not " + values.length);
    }
    this.form = form;
    this.values = values;
    this.oversampling = oversampling;
    this.from = from;
  }

  Kernel kernel() {
    int cells = Math.min(FINEST_CELLS, oversampling * (int) Math.ceil(32.0 / oversampling));
    double to = from + (values.length - 1.0) / oversampling;
    return Kernel.fit(form, from, to, cells, this::at);
  }

  private double at(double t) {
    double position = (t - from) * oversampling;
    int first = 0;
    int end = values.length;
    if (form == Form.PULSE) {
      int firstAfterJump = (int) Math.ceil(-from * oversampling - 1e-9);
      first = t < 0 ? 0 : firstAfterJump;
      end = t < 0 ? firstAfterJump : end;
    }
    int count = Math.min(STENCIL, end - first);
    int start = Math.max(first, Math.min(end - count, (int) position - (STENCIL / 2 - 1)));
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[start + i] * PolynomialKernels.lagrangeBasis(count, i, position - start);
    }
    return sum;
  }
}
