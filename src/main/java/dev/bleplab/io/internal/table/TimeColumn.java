package dev.bleplab.io.internal.table;

import static dev.bleplab.io.internal.table.OversampledCurve.refusal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A column that counts evenly: an index, a phase, or a time in any unit. */
record TimeColumn(double first, double spacing, int count, double rounding) {
  /** A missing row shifts some time by half a spacing or more; printing shifts it less. */
  private static final double MOST_ROUNDING = 0.35;

  static Optional<TimeColumn> of(double[] column) {
    int count = column.length;
    if (count < 3 || column[count - 1] == column[0]) {
      return Optional.empty();
    }
    double spacing = (column[count - 1] - column[0]) / (count - 1);
    double worst = 0;
    for (int i = 0; i < count; i++) {
      worst = Math.max(worst, Math.abs((column[i] - column[0]) / spacing - i));
    }
    // In a handful of rows, any smooth curve is roughly even.
    double allowed = Math.min(MOST_ROUNDING, count * 1e-3);
    return worst <= allowed
        ? Optional.of(new TimeColumn(column[0], spacing, count, 2 * worst + 1e-6))
        : Optional.empty();
  }

  /** Refuses a column that climbs further than any curve does, and so was meant to be times. */
  static void refuseIfUneven(double[] column) {
    int last = column.length - 1;
    if (column[last] - column[0] > 1.5) {
      double spacing = (column[last] - column[0]) / last;
      int worst =
          IntStream.range(0, last)
              .boxed()
              .max(Comparator.comparing(i -> Math.abs(column[i + 1] - column[i] - spacing)))
              .orElseThrow();
      throw refusal(
          "its times are not evenly spaced: %s is followed by %s",
          column[worst], column[worst + 1]);
    }
  }

  boolean isIndex() {
    return Math.abs(spacing) == 1;
  }

  /** Returns the distance from the first value to the last, in the column's own unit. */
  double span() {
    return Math.abs(spacing) * (count - 1);
  }

  /** Places {@code values} in time. Times that span less than a sample are in some other unit. */
  OversampledCurve place(double[] values) {
    double[] ordered = new double[count];
    Arrays.setAll(ordered, i -> values[spacing > 0 ? i : count - 1 - i]);
    double earliest = spacing > 0 ? first : first - span();
    double perUnit = 1 / Math.abs(spacing);
    double whole = Math.rint(perUnit);
    perUnit = Math.abs(whole / perUnit - 1) * count <= 2 * rounding ? whole : perUnit;
    double origin = -earliest * perUnit;
    double halves = Math.rint(2 * origin) / 2;
    origin = Math.abs(origin - halves) <= rounding ? halves : origin;
    return new OversampledCurve(
        ordered,
        OversampledCurve.Order.IN_TIME,
        isIndex() ? "index and value columns" : "time and value columns",
        perUnit > 1 && span() > 0.9 ? OptionalDouble.of(perUnit) : OptionalDouble.empty(),
        earliest < 0 ? OptionalDouble.of(origin) : OptionalDouble.empty());
  }
}
