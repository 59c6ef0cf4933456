package dev.bleplab.io.internal.table;

import dev.bleplab.internal.text.Numbers;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * A table's values in time order, with whatever its layout says about their times.
 *
 * @param layout the layout's name, for people
 * @param oversampling values per sample
 * @param origin the position of time 0 among the values
 */
@SuppressWarnings("ArrayRecordComponent")
record OversampledCurve(
    double[] values,
    Order order,
    String layout,
    OptionalDouble oversampling,
    OptionalDouble origin) {
  /** How the file lists the values. */
  enum Order {
    IN_TIME,
    PHASE_ROWS,
    REVERSED_PHASE_ROWS
  }

  OversampledCurve {
    if (values.length < 3) {
      throw new IllegalArgumentException("a table needs at least 3 values");
    }
  }

  static OversampledCurve untimed(double[] values, String layout) {
    return new OversampledCurve(
        values, Order.IN_TIME, layout, OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** A number for a message, exact enough to be pasted into a hint. */
  static String show(double number) {
    return Numbers.round(number, 10);
  }

  /** Returns an error whose every {@code %s} is a value, with numbers as {@link #show} has them. */
  static IllegalArgumentException refusal(String words, Object... values) {
    Object[] shown =
        Arrays.stream(values).map(it -> it instanceof Double x ? show(x) : it).toArray();
    return new IllegalArgumentException(Numbers.format(words, shown));
  }
}
