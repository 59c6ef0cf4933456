package dev.bleplab.plot;

/** One axis of a chart. While its ends are NaN, it fits the data, and spans at least so much. */
public record Axis(String title, boolean logarithmic, double from, double to, double least) {
  /** Returns an evenly divided axis. The title should name the unit. */
  public static Axis linear(String title) {
    return new Axis(title, false, Double.NaN, Double.NaN, 0);
  }

  /** Returns a logarithmic axis, marked in octaves, or in decades if it spans more than four. */
  public static Axis log(String title) {
    return new Axis(title, true, Double.NaN, Double.NaN, Math.log(5));
  }

  /** Fixes the ends. What lies beyond them is not drawn. */
  public Axis range(double from, double to) {
    if (!(from < to && Double.isFinite(to - from) && (from > 0 || !logarithmic))) {
      throw new IllegalArgumentException("'" + title + "' cannot run from " + from + " to " + to);
    }
    return new Axis(title, logarithmic, from, to, least);
  }

  /** Widens a fitted linear axis to this span, so that scatter does not look like a trend. */
  public Axis spanning(double span) {
    return new Axis(title, logarithmic, from, to, span);
  }

  /** Returns the value at the middle of one of so many equal cells between the ends. */
  public double cell(int index, int count) {
    double share = (index + 0.5) / count;
    return logarithmic ? from * Math.pow(to / from, share) : from + share * (to - from);
  }
}
