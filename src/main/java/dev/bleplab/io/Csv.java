package dev.bleplab.io;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;

/** Writes tables that are safe to open in a spreadsheet. */
public final class Csv {
  private Csv() {}

  /** Returns the rows as CSV. Null is an empty cell; text that could be a formula gains a '. */
  public static String text(List<? extends Collection<?>> rows) {

    return rows.stream()
        .map(row -> CSVFormat.DEFAULT.format(row.stream().map(Csv::inert).toArray()) + "\n")
        .collect(Collectors.joining());
  }

  private static Object inert(Object cell) {
    // A lone dash names standard input, and is no formula.
    return cell instanceof String text && text.matches("(?s)(?!-\\z)(\\s*[-=+@]|[\\t\\r]).*")
        ? "'" + text
        : cell;
  }
}
