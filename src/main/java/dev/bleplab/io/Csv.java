package dev.bleplab.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes tables that are safe to open in a spreadsheet. */
public final class Csv {
  private Csv() {}

  /** Returns the rows as CSV. Null is an empty cell; text that could be a formula gains a '. */
  public static String text(List<? extends Collection<?>> rows) {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter csv =
        new CSVPrinter(text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
      for (Collection<?> row : rows) {
        csv.printRecord(row.stream().map(Csv::inert).toList());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static Object inert(Object cell) {
    // A lone dash names standard input, and is no formula.
    return cell instanceof String text && text.matches("(?s)(?!-\\z)(\\s*[-=+@]|[\\t\\r]).*")
        ? "'" + text
        : cell;
  }
}
