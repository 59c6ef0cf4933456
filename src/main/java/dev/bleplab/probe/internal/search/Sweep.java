package dev.bleplab.probe.internal.search;

import static dev.bleplab.internal.text.Numbers.format;
import static dev.bleplab.internal.text.Numbers.plain;

import dev.bleplab.probe.info.Bounds;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;

/**
 * The values that one setting takes, with both ends: a grid, a range to hunt in, or one value.
 *
 * @param step the grid's; 0 for a range
 * @param whole whether the subject takes only whole numbers
 */
public record Sweep(double low, double high, double step, boolean whole) {
  private static final int ROUND_VALUES = 10;

  /** Refuses a sweep that falls, or that has too many values. */
  public static Sweep of(String name, double low, double high, double step) {
    if (!(low <= high && Double.isFinite(high - low))) {
      throw new IllegalArgumentException(
          format("%s must rise, not go from %s to %s", name, low, high));
    }
    if (!(step >= 0 && Double.isFinite(step))) {
      throw new IllegalArgumentException(
          format("the step of %s must be above 0, not %s", name, step));
    }
    if (step > 0 && (high - low) / step >= Plan.MOST_CASES) {
      throw new IllegalArgumentException(
          format("a grid may have up to %d cases: give %s a larger step", Plan.MOST_CASES, name));
    }
    return new Sweep(low, high, step, false);
  }

  /** Refuses a value that the bounds do not allow, and learns whether they ask for whole ones. */
  public Sweep within(String name, Bounds bounds) {
    (isRange() ? List.of(low, high) : values()).forEach(value -> bounds.check(name, value));
    return new Sweep(low, high, step, bounds.whole());
  }

  boolean isRange() {
    return low < high && step == 0;
  }

  /** Returns a grid's values. They are summed as decimals, so that three tenths are 0.3. */
  List<Double> values() {
    return everyNth(1);
  }

  /** Returns the value that stands for all of them. */
  double middle() {
    return isRange() ? nearest((low + high) / 2) : values().get(values().size() / 2);
  }

  /** Returns a few plain values, rising from the lowest. */
  List<Double> roundValues() {
    if (isRange()) {
      int scale = (int) -Math.ceil(Math.log10((high - low) / ROUND_VALUES));
      BigDecimal first = BigDecimal.valueOf(low).setScale(scale, RoundingMode.CEILING);
      return Stream.concat(Stream.of(low), rising(first, first.ulp()).stream()).toList();
    }
    return everyNth(1 + (values().size() - 1) / ROUND_VALUES);
  }

  private List<Double> everyNth(int stride) {
    BigDecimal by = BigDecimal.valueOf(step == 0 ? 1 : step).multiply(BigDecimal.valueOf(stride));
    return rising(BigDecimal.valueOf(low), by);
  }

  private List<Double> rising(BigDecimal first, BigDecimal by) {
    BigDecimal last = BigDecimal.valueOf(high);
    return Stream.iterate(first, value -> value.compareTo(last) <= 0, by::add)
        .map(BigDecimal::doubleValue)
        .toList();
  }

  /** Rounds a value if the subject needs that. Adding 0 turns −0 into 0. */
  double nearest(double value) {
    return whole ? Math.rint(value) + 0.0 : value;
  }

  boolean contains(double value) {
    return isRange()
        ? value >= low && value <= high && value == nearest(value)
        : values().contains(value);
  }

  @Override
  public String toString() {
    return plain(low)
        + (low < high ? " to " + plain(high) : "")
        + (step > 0 ? " by " + plain(step) : "");
  }
}
