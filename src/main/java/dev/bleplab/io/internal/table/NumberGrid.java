package dev.bleplab.io.internal.table;

import dev.bleplab.io.internal.text.NumberTable;
import dev.bleplab.io.internal.text.TextLines;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A table's numbers as the file lists them, in rows of equal width. */
public final class NumberGrid {
  private static final int MAX_VALUES = 1 << 22;

  /** With more columns than this, a short last line is the end of a wrapped list. */
  private static final int MOST_NAMED_COLUMNS = 3;

  private final double[] values;
  private final int width;
  private OptionalLong emptyLine = OptionalLong.empty();

  NumberGrid(double[] values, int width) {
    this.values = values;
    this.width = width;
  }

  /** Reads the text's one array in source code or, if it has none, its columns. */
  static NumberGrid read(TextLines.Source text) throws IOException {
    Optional<NumberGrid> array = ArrayLiteral.find(text);
    return array.isPresent() ? array.get() : readColumns(text);
  }

  /** Reads the rows of delimited numbers under any titles and headings. */
  public static List<double[]> readRows(String text) throws IOException {
    NumberGrid grid = readColumns(() -> new StringReader(text));
    return IntStream.range(0, grid.rows())
        .mapToObj(row -> Arrays.copyOfRange(grid.values, row * grid.width, (row + 1) * grid.width))
        .toList();
  }

  private static NumberGrid readColumns(TextLines.Source text) throws IOException {
    Builder numbers = new Builder();
    NumberTable table =
        NumberTable.read(text, numbers).orElseThrow(() -> new IOException("it holds no numbers"));
    if (table.shortLastRow().isPresent() && table.width() <= MOST_NAMED_COLUMNS) {
      throw new IOException(table.shortLastRow().get());
    }
    NumberGrid grid =
        numbers.build(table.shortLastRow().isPresent() ? numbers.count() : table.width());
    grid.emptyLine = table.width() == 1 ? table.firstEmptyLine() : OptionalLong.empty();
    return grid;
  }

  static void requireCount(long values) throws IOException {
    if (values > MAX_VALUES) {
      throw new IOException("it has more than the limit of " + MAX_VALUES + " values");
    }
  }

  /** Returns the numbers themselves, row after row. */
  double[] values() {
    return values;
  }

  /** Returns a line amid a lone column that may have lost its value. */
  OptionalLong emptyLine() {
    return emptyLine;
  }

  int width() {
    return width;
  }

  int rows() {
    return values.length / width;
  }

  double at(int row, int column) {
    return values[row * width + column];
  }

  double[] column(int column) {
    return columns(column, column + 1).values;
  }

  /** Returns the columns from {@code from} up to, but not including, {@code to}. */
  NumberGrid columns(int from, int to) {
    int kept = to - from;
    return kept == width ? this : of(rows() * kept, kept, i -> at(i / kept, from + i % kept));
  }

  NumberGrid transposed() {
    return of(values.length, rows(), i -> at(i % rows(), i / rows()));
  }

  NumberGrid withoutRow(int row) {
    return of(values.length - width, width, i -> values[i < row * width ? i : i + width]);
  }

  private static NumberGrid of(int count, int width, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return new NumberGrid(values, width);
  }

  /** Gathers numbers up to the limit. */
  static final class Builder implements NumberTable.Sink {
    private double[] values = new double[1024];
    private int count;

    @Override
    public void add(double value) throws IOException {
      requireCount(count + 1L);
      values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
      values[count++] = value;
    }

    @Override
    public void clear() {
      count = 0;
    }

    int count() {
      return count;
    }

    NumberGrid build(int width) {
      return new NumberGrid(Arrays.copyOf(values, count), width);
    }
  }
}
