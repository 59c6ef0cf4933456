package dev.bleplab.io.internal.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads numbers with a decimal point or a decimal comma, and with or without thousands separators.
 * A number such as 1,966 can be either, so the file's other numbers are gathered as evidence.
 */
public final class Numerals {
  /** Stands for no thousands separator. */
  static final char UNGROUPED = ' ';

  private static final int COLUMNS_KEPT_APART = 64;

  /** A heuristic: this many ambiguous numbers in a column outweigh another column's decimals. */
  private static final int MANY = 50;

  private static final Pattern PLAIN =
      Pattern.compile("[-+]?+(?:\\d++(?:\\.\\d*+|,\\d++)?+|[.,]\\d++)(?:[eE][-+]?+\\d++)?+");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d++)?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern IN_SOURCE =
      Pattern.compile("([^\\[]*[\\d.])[fF\\]]|(?:np\\.\\w++\\(|\\[)(.*)[)\\]]");

  /** How one column writes its numbers. */
  private static final class Column {
    private boolean hasIntegers;
    private char decimalMark;
    private char ambiguousMark;
    private long ambiguous;
    private boolean endsInZero;
    private String example = "";
  }

  private final char separator;
  private final List<Column> columns =
      Stream.generate(Column::new).limit(COLUMNS_KEPT_APART).toList();

  /** Takes {@code separator} to separate thousands wherever it could. */
  Numerals(char separator) {
    this.separator = separator;
  }

  /** Returns NaN unless the cell is a finite number. A lone point or comma is a decimal mark. */
  public static double number(String cell) {
    double plain = plain(cell);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    Matcher grouped = GROUPED.matcher(cell);
    if (grouped.matches()) {
      return plain(cell.replace(grouped.group(1), ""));
    }
    Matcher source = IN_SOURCE.matcher(cell);
    return source.matches() ? plain(source.replaceFirst("$1$2")) : Double.NaN;
  }

  private static double plain(String cell) {
    // Jackson's parser rounds as the JDK's does, and is faster on long numbers.
    double value =
        isPlain(cell) ? NumberInput.parseDouble(cell.replace(',', '.'), true) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  static boolean isPlain(String cell) {
    return PLAIN.matcher(cell).matches();
  }

  /** Reads a cell that must be a number, and takes note of how it uses its marks. */
  double read(String cell, int line, int index) throws IOException {
    double value = number(cell);
    if (Double.isNaN(value)) {
      throw Cells.notANumber(line, cell, index);
    }
    Column column = columns.get(Math.min(index, COLUMNS_KEPT_APART - 1));
    int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    if (last < 0) {
      column.hasIntegers |= value != 0;
      return value;
    }
    char mark = cell.charAt(last);
    if (cell.length() - last != 4 || !AMBIGUOUS.matcher(cell).matches()) {
      // A mark that comes twice separates thousands, which leaves the other to be the decimal one.
      column.decimalMark = cell.indexOf(mark) < last ? other(mark) : mark;
      return value;
    }
    column.example =
        column.ambiguous++ == 0 ? "line " + line + ": " + Cells.show(cell) : column.example;
    column.ambiguousMark = mark;
    column.endsInZero |= cell.endsWith("0");
    return mark == separator ? Math.rint(1000 * value) : value;
  }

  /** Returns the thousands separator that the numbers read so far show, or {@link #UNGROUPED}. */
  char separatorShown() throws IOException {
    for (Column column : columns) {
      char mark = column.ambiguousMark;
      if (column.ambiguous == 0 || column.decimalMark == mark) {
        continue;
      }
      // A writer that drops the zeros of 983.000 would drop that of 1.960, so this is 1960.
      if (!isDecimal(mark)
          && (isDecimal(other(mark)) || (column.hasIntegers && column.endsInZero))) {
        return mark;
      }
      // With no integers among them, both readings give the same wave at different scales.
      if (column.hasIntegers && (!isDecimal(mark) || column.ambiguous >= MANY)) {
        throw new IOException(
            column.example
                + " could be a fraction or have a thousands separator: save it without"
                + " separators, or with more decimals");
      }
    }
    return UNGROUPED;
  }

  private boolean isDecimal(char mark) {
    return columns.stream().anyMatch(column -> column.decimalMark == mark);
  }

  private static char other(char mark) {
    return mark == '.' ? ',' : '.';
  }
}
