package dev.bleplab.io.internal.table;

import dev.bleplab.internal.text.Numbers;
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

  static OversampledCurve untimed(double[] values, String layout) {
    return new OversampledCurve(
        values, Order.IN_TIME, layout, OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** A number for a message, exact enough to be pasted into a hint. */
  static String show(double number) {
    return Numbers.round(number, 10);
  }
}
