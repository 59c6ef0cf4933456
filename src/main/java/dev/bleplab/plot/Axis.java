package dev.bleplab.plot;

import dev.bleplab.internal.text.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** One axis of a chart. It fits the data unless it is given a range. Immutable. */
public final class Axis {
  private static final double MARGIN = 0.05;

  /** Keeps a tick on the very end of the axis from being lost to rounding. */
  private static final double SLACK = 1e-9;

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

  /** Returns an axis on which equal ratios are equal distances. */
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

  /** How far along a value lies: 0 at the start and 1 at the end. */
  double share(double value) {
    return (warp(value) - warp(from)) / (warp(to) - warp(from));
  }

  /** Round values to mark: no more than one over {@code most}, which is taken to be at least 3. */
  List<Double> ticks(int most) {
    int room = Math.max(3, most);
    double decades = Math.log10(to / from);
    if (!logarithmic || decades < 0.7) {
      return multiples(from, to, room);
    }
    if (decades > room) {
      return multiples(warp(from), warp(to), room).stream().map(this::unwarp).toList();
    }
    List<Integer> digits =
        2.7 * decades <= room ? List.of(1, 2, 5) : 2 * decades <= room ? List.of(1, 3) : List.of(1);
    List<Double> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(warp(from)); power <= warp(to) + SLACK; power++) {
      for (int digit : digits) {
        ticks.add(digit * Math.pow(10, power));
      }
    }
    ticks.removeIf(tick -> Math.abs(share(tick) - 0.5) > 0.5 + SLACK);
    return ticks;
  }

  private static List<Double> multiples(double low, double high, int room) {
    double least = (high - low) / room;
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(digit -> digit * decade)
            .filter(size -> size >= least * (1 - SLACK))
            .findFirst()
            .orElseThrow();
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - SLACK), (long) Math.floor(high / step + SLACK))
        .mapToObj(count -> count * step)
        .toList();
  }

  String label(double value) {
    BigDecimal rounded = Numbers.significant(value, 12);
    if (logarithmic && value >= 1000 && value < 1e6) {
      return rounded.movePointLeft(3).stripTrailingZeros().toPlainString() + "k";
    }
    boolean plain = value == 0 || (Math.abs(value) > 9e-5 && Math.abs(value) < 1e7);
    return (plain ? rounded.toPlainString() : rounded.toString().replace('E', 'e'))
        .replace('-', '−');
  }

  private double warp(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  private double unwarp(double value) {
    return logarithmic ? Math.pow(10, value) : value;
  }
}
