package dev.bleplab.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Puts a grid of numbers in time order. Of the orders that tables use, only one is smooth. */
final class TableLayout {
  private static final int FEWEST_VALUES = 3;

  private TableLayout() {}

  static TableCurve curve(List<double[]> grid, Hints hints) {
    List<double[]> rows = grid.size() == 2 && isEven(grid.get(0)) ? transposed(grid) : grid;
    if (rows.size() * rows.get(0).length < FEWEST_VALUES) {
      throw new IllegalArgumentException("a table needs at least " + FEWEST_VALUES + " values");
    }
    List<double[]> columns = transposed(withOneRowPerTime(rows));
    List<double[]> curves = new ArrayList<>(columns);
    Optional<TimeColumn> time = takeTime(curves);
    if (hints.column().isPresent()) {
      int wanted = hints.column().get();
      if (wanted > columns.size()) {
        throw new IllegalArgumentException(
            "there is no column " + wanted + ": it has " + columns.size());
      }
      return timed(columns.get(wanted - 1), time, hints);
    }
    if (curves.size() == 1) {
      return timed(curves.get(0), time, hints);
    }
    if (time.isPresent() && !time.get().isIndex() && time.get().span() > 1.01) {
      throw new IllegalArgumentException(
          "it has " + curves.size() + " curves beside its times: pick one with column=N");
    }
    if (time.isEmpty() && curves.size() == 2) {
      requireNoUnevenTimes(curves.get(0));
    }
    return smoothest(time.isPresent() ? transposed(curves) : rows, hints);
  }

  private static boolean isEven(double[] column) {
    return TimeColumn.of(column).isPresent();
  }

  /** A pulse's jump is often drawn as two rows at time 0. The later one is kept. */
  private static List<double[]> withOneRowPerTime(List<double[]> rows) {
    for (int i = 1; i < rows.size() - 2 && rows.get(0).length == 2; i++) {
      if (rows.get(i - 1)[0] < 0 && rows.get(i)[0] == 0 && rows.get(i + 1)[0] == 0) {
        List<double[]> kept = new ArrayList<>(rows);
        kept.remove(i);
        return kept;
      }
    }
    return rows;
  }

  /** Removes the columns that only count, and returns the one that says most about time. */
  private static Optional<TimeColumn> takeTime(List<double[]> columns) {
    List<TimeColumn> found = new ArrayList<>();
    if (columns.size() > 1
        && TimeColumn.of(columns.get(0)).filter(TimeColumn::isIndex).isPresent()) {
      found.add(TimeColumn.of(columns.remove(0)).orElseThrow());
    }
    // The taps of a triangular impulse are all even too.
    if (!columns.stream().allMatch(TableLayout::isEven)) {
      while (isEven(columns.get(0))) {
        found.add(TimeColumn.of(columns.remove(0)).orElseThrow());
      }
      if (columns.size() == 2 && isEven(columns.get(1))) {
        found.add(TimeColumn.of(columns.remove(1)).orElseThrow());
      }
    }
    return found.stream().min(Comparator.comparing(TimeColumn::isIndex));
  }

  private static void requireNoUnevenTimes(double[] column) {
    int last = column.length - 1;
    if (column[last] - column[0] > 1.5) {
      double spacing = (column[last] - column[0]) / last;
      int worst =
          IntStream.range(0, last)
              .boxed()
              .max(Comparator.comparing(i -> Math.abs(column[i + 1] - column[i] - spacing)))
              .orElseThrow();
      throw new IllegalArgumentException(
          "its times are not evenly spaced: "
              + TableCurve.show(column[worst])
              + " is followed by "
              + TableCurve.show(column[worst + 1]));
    }
  }

  private static TableCurve timed(double[] values, Optional<TimeColumn> time, Hints hints) {
    return time.isPresent() ? time.get().place(values) : smoothest(List.of(values), hints);
  }

  private static TableCurve smoothest(List<double[]> rows, Hints hints) {
    double[] flat = NumberGrid.flatten(rows);
    List<TableCurve> orders = new ArrayList<>(List.of(TableCurve.untimed(flat, "a list")));
    addPhaseOrders(orders, flat, rows.size());
    // A flat array may be a row per phase all the same, with or without a closing row.
    int phases = hints.oversampling().orElse(0.0).intValue();
    addPhaseOrders(orders, flat, phases);
    addPhaseOrders(orders, flat, phases + 1);
    TableCurve best = Collections.min(orders, Comparator.comparing(o -> roughness(o.values)));
    if (roughness(best.values) < 1) {
      return best;
    }
    if (rows.size() > 1) {
      throw new IllegalArgumentException(
          "its "
              + rows.size()
              + " rows of "
              + rows.get(0).length
              + " make no smooth curve, as a list or as a row per phase;"
              + " if one column is the curve, pick it with column=N");
    }
    return orders.get(0);
  }

  private static void addPhaseOrders(List<TableCurve> orders, double[] flat, int rowCount) {
    if (rowCount < 2 || flat.length % rowCount != 0 || flat.length / rowCount < 2) {
      return;
    }
    int taps = flat.length / rowCount;
    List<double[]> rows = new ArrayList<>();
    for (int row = 0; row < rowCount; row++) {
      rows.add(Arrays.copyOfRange(flat, row * taps, (row + 1) * taps));
    }
    orders.add(interleaved(rows, TableCurve.PHASE_ROWS));
    Collections.reverse(rows);
    orders.add(interleaved(rows, TableCurve.REVERSED_PHASE_ROWS));
  }

  private static TableCurve interleaved(List<double[]> rows, String layout) {
    int taps = rows.get(0).length;
    double[] last = rows.get(rows.size() - 1);
    boolean closed = repeatsFirstRow(rows.get(0), last);
    int phases = rows.size() - (closed ? 1 : 0);
    double[] values = new double[taps * phases + (closed ? 1 : 0)];
    Arrays.setAll(
        values, i -> i / phases < taps ? rows.get(i % phases)[i / phases] : last[taps - 1]);
    return new TableCurve(values, layout, OptionalDouble.of(phases), OptionalDouble.empty());
  }

  /** A closing row is the first moved on by one tap, but for a pulse's jump. */
  private static boolean repeatsFirstRow(double[] first, double[] last) {
    double top = TableShape.peakOf(first);
    double tolerance = 1e-5 * top;
    int jumps = 0;
    for (int tap = 1; tap < first.length; tap++) {
      double gap = Math.abs(last[tap - 1] - first[tap]);
      if (gap > tolerance) {
        boolean isUnitJump =
            Math.abs(gap / TableShape.nearestPowerOfTwo(gap) - 1) < 1e-4 && gap > top;
        jumps += isUnitJump ? 1 : 2;
      }
    }
    return jumps <= 1;
  }

  /** Near 0 for a curve that is smooth but for one jump; 2 or more for values out of order. */
  private static double roughness(double[] values) {
    double[] slopes = new double[values.length + 1];
    for (int i = 1; i < values.length; i++) {
      slopes[i] = values[i] - values[i - 1];
    }
    int jump = 1;
    for (int i = 1; i < values.length; i++) {
      jump = Math.abs(slopes[i]) > Math.abs(slopes[jump]) ? i : jump;
    }
    // The jump may be taken in two halves, so its neighbours go too.
    double beside = jump >= 2 ? slopes[jump - 2] : 0;
    Arrays.fill(slopes, jump - 1, jump + 2, beside);
    // A curve that comes back to where it began must begin at zero.
    double first = values[0];
    boolean returns = Math.abs(values[values.length - 1] - first) < Math.abs(first) / 2;
    double bends = returns ? first * first : 0;
    double travel = Double.MIN_NORMAL;
    for (int i = 1; i < slopes.length; i++) {
      bends += Math.pow(slopes[i] - slopes[i - 1], 2);
      travel += slopes[i] * slopes[i];
    }
    return bends / travel;
  }

  private static List<double[]> transposed(List<double[]> rows) {
    return IntStream.range(0, rows.get(0).length)
        .mapToObj(column -> rows.stream().mapToDouble(row -> row[column]).toArray())
        .toList();
  }
}
