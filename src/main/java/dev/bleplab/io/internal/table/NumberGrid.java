package dev.bleplab.io.internal.table;

import dev.bleplab.io.internal.text.NumberTable;
import dev.bleplab.io.internal.text.TextLines;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ResizableDoubleArray;

/**
 * A table's numbers as the file lists them, in rows of equal width.
 *
 * @param emptyLine a line amid a lone column that may have lost its value, or 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record NumberGrid(double[] values, int width, int emptyLine) {
  private static final int MAX_VALUES = 1 << 22;

  /** With more columns than this, a short last line is the end of a wrapped list. */
  private static final int MOST_NAMED_COLUMNS = 3;

  static NumberGrid read(TextLines.Source text) throws IOException {
    ResizableDoubleArray numbers = new ResizableDoubleArray();
    NumberTable.Sink sink =
        (index, value) -> {
          numbers.setNumElements(counted(index + 1) - 1);
          numbers.addElement(value);
        };
    NumberTable table =
        NumberTable.read(text, sink).orElseThrow(() -> new IOException("it holds no numbers"));
    if (table.shortLastRow().isPresent() && table.width() <= MOST_NAMED_COLUMNS) {
      throw new IOException(table.shortLastRow().get());
    }

    int width = table.count() % table.width() == 0 ? table.width() : (int) table.count();
    return new NumberGrid(numbers.getElements(), width, width == 1 ? table.emptyLine() : 0);
  }

  /** Reads the rows of delimited numbers under any titles and headings. */
  public static List<double[]> readRows(String text) throws IOException {
    NumberGrid grid = read(() -> new StringReader(text));
    return IntStream.range(0, grid.rows()).mapToObj(grid::row).toList();
  }

  /** Returns a number of values, if it is within the limit. */
  static int counted(long values) throws IOException {
    if (values > MAX_VALUES) {
      throw new IOException("it has more than the limit of " + MAX_VALUES + " values");
    }
    return (int) values;
  }

  static NumberGrid of(int count, int width, IntToDoubleFunction value) {
    return new NumberGrid(IntStream.range(0, count).mapToDouble(value).toArray(), width, 0);
  }

  int rows() {
    return values.length / width;
  }

  double at(int row, int column) {
    return values[row * width + column];
  }

  double[] row(int row) {
    return Arrays.copyOfRange(values, row * width, (row + 1) * width);
  }

  double[] column(int column) {
    return columns(column, column + 1).values;
  }

  /** Returns the columns from {@code from} up to, but not including, {@code to}. */
  NumberGrid columns(int from, int to) {
    int kept = to - from;
    return kept == width ? this : of(rows() * kept, kept, i -> at(i / kept, from + i % kept));
  }
}
