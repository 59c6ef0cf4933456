package dev.bleplab.io.internal.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads numbers with a decimal point or a decimal comma, and with or without thousands separators.
 * A number such as 1,966 can be either, so the file's other numbers are gathered as evidence.
 */
public final class Numerals {
  /** Stands for no thousands separator. */
  static final char UNGROUPED = ' ';

  private static final String MARKS = ".,";
  private static final int COLUMNS_KEPT_APART = 64;

  /** A heuristic: this many ambiguous numbers in a column outweigh another column's decimals. */
  private static final int MANY = 50;

  private static final Pattern PLAIN =
      Pattern.compile("[-+]?+(?:\\d++(?:\\.\\d*+|,\\d++)?+|[.,]\\d++)(?:[eE][-+]?+\\d++)?+");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9]\\d{0,2}(?<group>[.,' ])\\d{3}(?:\\k<group>\\d{3})*+"
              + "(?:(?!\\k<group>)[.,]\\d++)?");
  private static final Pattern IN_SOURCE =
      Pattern.compile("(.*[\\d.])[fF]|np\\.(?:float|int)\\d\\d\\((.*)\\)");

  /** How one column uses one mark. */
  private static final class Use {
    private boolean isDecimal;
    private long ambiguous;
    private boolean endsInZero;
    private String example = "";
  }

  private final char separator;
  private final Use[][] uses = new Use[MARKS.length()][COLUMNS_KEPT_APART];
  private final boolean[] hasIntegers = new boolean[COLUMNS_KEPT_APART];

  /** Takes {@code separator} to part thousands wherever it could. */
  Numerals(char separator) {
    this.separator = separator;
    Arrays.stream(uses).forEach(byColumn -> Arrays.setAll(byColumn, column -> new Use()));
  }

  /** Returns NaN unless the cell is a finite number. A lone point or comma is a decimal mark. */
  public static double number(String cell) {
    if (PLAIN.matcher(cell).matches()) {
      double value = Double.parseDouble(cell.replace(',', '.'));
      return Double.isFinite(value) ? value : Double.NaN;
    }
    Matcher grouped = GROUPED.matcher(cell);
    if (grouped.matches()) {
      return number(cell.replace(grouped.group("group"), ""));
    }
    Matcher source = IN_SOURCE.matcher(cell);
    String inner = source.matches() ? source.group(source.start(1) < 0 ? 2 : 1) : "";
    return PLAIN.matcher(inner).matches() ? number(inner) : Double.NaN;
  }

  /** As {@link #number}, and takes note of how the cell uses its marks. */
  double read(String cell, long line, int fileColumn) {
    double value = number(cell);
    int column = Math.min(fileColumn, COLUMNS_KEPT_APART - 1);
    int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    if (last < 0) {
      hasIntegers[column] |= value != 0;
      return value;
    }
    int mark = MARKS.indexOf(cell.charAt(last));
    Use use = uses[mark][column];
    Matcher grouped = cell.length() - last == 4 ? GROUPED.matcher(cell) : null;
    if (grouped == null
        || !grouped.matches()
        || grouped.group("group").charAt(0) != cell.charAt(last)) {
      use.isDecimal = true;
    } else if (grouped.start("group") < last) {
      // A mark that comes twice parts thousands, which leaves the other to be the decimal one.
      uses[1 - mark][column].isDecimal = true;
    } else {
      use.example = use.ambiguous++ == 0 ? "line " + line + ": " + Cells.show(cell) : use.example;
      use.endsInZero |= cell.endsWith("0");
      return cell.charAt(last) == separator ? Math.rint(1000 * value) : value;
    }
    return value;
  }

  /** Returns the thousands separator that the numbers read so far show, or {@link #UNGROUPED}. */
  char separatorShown() throws IOException {
    for (int mark = 0; mark < MARKS.length(); mark++) {
      List<Use> columns = List.of(uses[mark]);
      boolean isDecimal = columns.stream().anyMatch(use -> use.isDecimal);
      boolean otherIsDecimal = Arrays.stream(uses[1 - mark]).anyMatch(use -> use.isDecimal);
      for (int column = 0; column < COLUMNS_KEPT_APART; column++) {
        Use use = columns.get(column);
        if (use.ambiguous == 0 || use.isDecimal) {
          continue;
        }
        // A writer that drops the zeros of 983.000 would drop that of 1.960, so this is 1960.
        if (!isDecimal && (otherIsDecimal || (hasIntegers[column] && use.endsInZero))) {
          return MARKS.charAt(mark);
        }
        // With no integers among them, both readings give the same wave at different scales.
        if (hasIntegers[column] && (!isDecimal || use.ambiguous >= MANY)) {
          throw new IOException(
              use.example
                  + " could be a fraction or have a thousands separator: save it without"
                  + " separators, or with more decimals");
        }
      }
    }
    return UNGROUPED;
  }
}
