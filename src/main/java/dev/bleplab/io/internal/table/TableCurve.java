package dev.bleplab.io.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;

/** A table's values in time order, with whatever its layout says about their times. */
final class TableCurve {
  static final String PHASE_ROWS = "a row per phase";
  static final String REVERSED_PHASE_ROWS = "a row per phase, latest first";

  final double[] values;
  final String layout;

  /** Values per sample, if the layout shows it. */
  final OptionalDouble oversampling;

  /** The position of time 0 among the values, if the layout shows it. */
  final OptionalDouble origin;

  TableCurve(double[] values, String layout, OptionalDouble oversampling, OptionalDouble origin) {
    this.values = values;
    this.layout = layout;
    this.oversampling = oversampling;
    this.origin = origin;
  }

  static TableCurve untimed(double[] values, String layout) {
    return new TableCurve(values, layout, OptionalDouble.empty(), OptionalDouble.empty());
  }

  boolean phasesReversed() {
    return layout.equals(REVERSED_PHASE_ROWS);
  }

  boolean hasPhaseRows() {
    return layout.equals(PHASE_ROWS) || phasesReversed();
  }

  /** A number for a message, exact enough to be pasted into an option. */
  static String show(double number) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(10))
        .stripTrailingZeros()
        .toPlainString();
  }
}
