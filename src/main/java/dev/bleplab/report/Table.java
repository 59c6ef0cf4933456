package dev.bleplab.report;

import dev.bleplab.internal.text.Text;
import dev.bleplab.report.internal.page.Cell;
import dev.bleplab.report.internal.page.HtmlTable;
import dev.bleplab.report.internal.study.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A table to fill in a notebook. A number is shown to four digits, but keeps all of its whole ones.
 * Null and an empty {@code OptionalDouble} are shown as a dash, and anything else as its text.
 */
public final class Table implements View {
  private final List<String> headings;
  private final List<List<Cell>> rows = new ArrayList<>();

  /** Starts a table with these column headings. A unit goes last, in brackets. */
  public Table(String... headings) {
    this.headings = List.of(headings);
  }

  /** Adds a row, with a value for each column, and returns this table. */
  public Table row(Object... values) {
    Setup.require(
        values.length == headings.size(),
        "a row needs " + headings.size() + " values",
        values.length);
    rows.add(Arrays.stream(values).map(Table::cell).toList());
    return this;
  }

  private static Cell cell(Object value) {
    if (value instanceof OptionalDouble maybe) {
      return cell(maybe.isPresent() ? maybe.getAsDouble() : null);
    } else if (value instanceof Number number) {
      double real = number.doubleValue();
      int digits = Math.max(4, (int) Math.min(17, Math.log10(Math.abs(real)) + 1));
      return Cell.number(Text.significant(real, digits), real);
    }
    return value == null ? Cell.number("–", Double.NaN) : Cell.text(value.toString());
  }

  private Gallery gallery() {
    HtmlTable<List<Cell>> table = new HtmlTable<>("", rows);
    IntStream.range(0, headings.size())
        .forEach(i -> table.column(headings.get(i), row -> row.get(i)));
    return new Gallery(table);
  }

  @Override
  public String html() {
    return gallery().html();
  }

  @Override
  public void save(Path stem) throws IOException {
    gallery().save(stem);
  }
}
