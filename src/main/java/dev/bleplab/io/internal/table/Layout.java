package dev.bleplab.io.internal.table;

import static dev.bleplab.io.internal.table.OversampledCurve.refusal;

import dev.bleplab.io.internal.table.OversampledCurve.Order;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Puts a grid of numbers in time order. Columns that count evenly are times. What is left is a list
 * or a row per phase, and of those orders only the right one is smooth.
 */
final class Layout {
  private Layout() {}

  static OversampledCurve curve(NumberGrid listed, Hints hints) {
    NumberGrid grid = withOneRowPerTime(withTimesInAColumn(listed));
    int from = grid.width() > 1 && times(grid, 0).filter(TimeColumn::isIndex).isPresent() ? 1 : 0;
    int to = grid.width();
    // The taps of a triangular impulse all count evenly too, and are no times.
    int firstCurve =
        IntStream.range(from, to).filter(i -> times(grid, i).isEmpty()).findFirst().orElse(from);
    Optional<TimeColumn> time = timeAmong(grid, IntStream.range(0, firstCurve));
    if (to - firstCurve == 2
        && times(grid, firstCurve).isEmpty()
        && times(grid, to - 1).isPresent()) {
      to--;
      time = timeAmong(grid, IntStream.concat(IntStream.range(0, firstCurve), IntStream.of(to)));
    }
    int picked = hints.column().orElse(0);
    if (picked > grid.width()) {
      throw refusal("there is no column %s: it has %s", picked, grid.width());
    }
    NumberGrid curves =
        picked > 0 ? grid.columns(picked - 1, picked) : grid.columns(firstCurve, to);
    if (time.isPresent() && curves.width() == 1) {
      return time.get().place(curves.values());
    }
    // Times that span one sample at most are the phases of the rows.
    if (time.isPresent() && !time.get().isIndex() && time.get().span() > 1.01) {
      throw refusal("it has %s curves beside its times: pick one with column=N", curves.width());
    }
    if (time.isEmpty() && curves.width() == 2) {
      TimeColumn.refuseIfUneven(curves.column(0));
    }
    return smoothest(curves, hints);
  }

  private static Optional<TimeColumn> times(NumberGrid grid, int column) {
    return TimeColumn.of(grid.column(column));
  }

  /** Prefers a column of times to an index, since only times give the oversampling. */
  private static Optional<TimeColumn> timeAmong(NumberGrid grid, IntStream columns) {
    return columns
        .mapToObj(i -> times(grid, i).orElseThrow())
        .min(Comparator.comparing(TimeColumn::isIndex));
  }

  private static NumberGrid withTimesInAColumn(NumberGrid grid) {
    return grid.rows() == 2 && TimeColumn.of(grid.row(0)).isPresent()
        ? NumberGrid.of(grid.values().length, 2, i -> grid.at(i % 2, i / 2))
        : grid;
  }

  /** A pulse's jump is often drawn as two rows at time 0. The later one is kept. */
  private static NumberGrid withOneRowPerTime(NumberGrid grid) {
    for (int row = 1; row < grid.rows() - 2 && grid.width() == 2; row++) {
      if (grid.at(row - 1, 0) < 0 && grid.at(row, 0) == 0 && grid.at(row + 1, 0) == 0) {
        int at = 2 * row;
        return NumberGrid.of(grid.values().length - 2, 2, i -> grid.values()[i < at ? i : i + 2]);
      }
    }
    return grid;
  }

  private static OversampledCurve smoothest(NumberGrid grid, Hints hints) {
    String gap = grid.emptyLine() > 0 ? " (line " + grid.emptyLine() + " is empty)" : "";
    OversampledCurve list = OversampledCurve.untimed(grid.values(), "a list" + gap);
    OversampledCurve best = list;
    double least = roughness(list.values());
    // A flat array may be a row per phase all the same, with or without a closing row.
    int phases = hints.oversampling().orElse(0.0).intValue();
    int count = grid.values().length;
    for (int rows : new int[] {grid.rows(), phases, phases + 1}) {
      for (int order = 0; order < 2 && rows >= 2 && count % rows == 0 && count > rows; order++) {
        OversampledCurve curve =
            interleaved(new NumberGrid(grid.values(), count / rows, 0), order == 1);
        double roughness = roughness(curve.values());
        best = roughness < least ? curve : best;
        least = Math.min(least, roughness);
      }
    }
    if (least >= 1 && grid.rows() > 1 && grid.width() > 1) {
      throw refusal(
          "its %s rows of %s make no smooth curve, as a list or as a row per phase;"
              + " if one column is the curve, pick it with column=N",
          grid.rows(), grid.width());
    }
    return least < 1 ? best : list;
  }

  private static OversampledCurve interleaved(NumberGrid grid, boolean latestFirst) {
    int taps = grid.width();
    int first = latestFirst ? grid.rows() - 1 : 0;
    int last = grid.rows() - 1 - first;
    boolean closed = closes(grid, first, last);
    int phases = grid.rows() - (closed ? 1 : 0);
    double[] values = new double[taps * phases + (closed ? 1 : 0)];
    Arrays.setAll(
        values,
        i ->
            i < taps * phases
                ? grid.at(Math.abs(first - i % phases), i / phases)
                : grid.at(last, taps - 1));
    return new OversampledCurve(
        values,
        latestFirst ? Order.REVERSED_PHASE_ROWS : Order.PHASE_ROWS,
        latestFirst ? "a row per phase, latest first" : "a row per phase",
        OptionalDouble.of(phases),
        OptionalDouble.empty());
  }

  /** A closing row is the first moved on by one tap, but for a pulse's jump. */
  private static boolean closes(NumberGrid grid, int first, int last) {
    double top = Arrays.stream(grid.row(first)).map(Math::abs).max().orElseThrow();
    double[] gaps =
        IntStream.range(1, grid.width())
            .mapToDouble(tap -> Math.abs(grid.at(last, tap - 1) - grid.at(first, tap)))
            .filter(gap -> gap > 1e-5 * top)
            .limit(2)
            .toArray();
    return gaps.length == 0
        || (gaps.length == 1
            && gaps[0] > top
            && Math.abs(gaps[0] / CurveKind.nearestPowerOfTwo(gaps[0]) - 1) < 1e-4);
  }

  /** Near 0 for a curve that is smooth but for one jump; 2 or more for values out of order. */
  private static double roughness(double[] values) {
    int jump = Jump.steepestIndex(values) + 1;
    // A curve that comes back to where it began must begin at zero.
    double first = values[0];
    boolean returns = Math.abs(values[values.length - 1] - first) < Math.abs(first) / 2;
    double bends = returns ? first * first : 0;
    double travel = Double.MIN_NORMAL;
    double before = 0;
    for (int i = 1; i <= values.length; i++) {
      // The jump may be taken in two halves, so the slope is held on both sides of it.
      boolean atJump = Math.abs(i - jump) <= 1;
      double slope = atJump ? before : i < values.length ? values[i] - values[i - 1] : 0;
      bends += (slope - before) * (slope - before);
      travel += slope * slope;
      before = slope;
    }
    return bends / travel;
  }
}
