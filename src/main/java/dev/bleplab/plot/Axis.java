package dev.bleplab.plot;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** One axis of a chart. It fits the data unless it is given a range. Immutable. */
public final class Axis {
  private static final double MARGIN = 0.05;

  final String title;
  final boolean logarithmic;
  final double from;
  final double to;

  private Axis(String title, boolean logarithmic, double from, double to) {
    this.title = title;
    this.logarithmic = logarithmic;
    this.from = from;
    this.to = to;
  }

  /** Returns an evenly divided axis. The title should name the unit. */
  public static Axis linear(String title) {
    return new Axis(title, false, Double.NaN, Double.NaN);
  }

  /**
   * Returns an axis on which equal ratios are equal distances. It is marked in octaves, or in
   * decades if it spans more than four.
   */
  public static Axis log(String title) {
    return new Axis(title, true, Double.NaN, Double.NaN);
  }

  /** Fixes the ends. What lies beyond them is not drawn. */
  public Axis range(double from, double to) {
    if (!(from < to && Double.isFinite(to - from) && canShow(from))) {
      throw new IllegalArgumentException(
          "the axis '" + title + "' cannot run from " + from + " to " + to);
    }
    return new Axis(title, logarithmic, from, to);
  }

  boolean canShow(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }

  Axis fittedTo(DoubleStream values) {
    if (!Double.isNaN(from)) {
      return this;
    }
    DoubleSummaryStatistics seen = values.filter(this::canShow).map(this::warp).summaryStatistics();
    double low = seen.getCount() == 0 ? 0 : seen.getMin();
    double high = seen.getCount() == 0 ? 1 : seen.getMax();
    double margin =
        high - low > 1e-9 * Math.abs(high)
            ? MARGIN * (high - low)
            : Math.max(0.5, MARGIN * Math.abs(high));
    return range(unwarp(low - margin), unwarp(high + margin));
  }

  /** Returns the value at a share of the way along. */
  double valueAt(double share) {
    return unwarp(warp(from) + share * (warp(to) - warp(from)));
  }

  private double warp(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  private double unwarp(double value) {
    return logarithmic ? Math.pow(10, value) : value;
  }
}
