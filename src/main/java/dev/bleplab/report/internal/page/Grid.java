package dev.bleplab.report.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * An HTML table. A value is a {@link TableCell}, a number, which is shown to four digits, or text.
 */
public final class Grid implements Fragment {
  private final List<String> headings;
  private final List<List<TableCell>> rows = new ArrayList<>();
  private final String style;

  private record Heading(String text, String unit, boolean isText) {}

  /**
   * Starts a table. The style "ranking" sorts by any column. A unit ends its heading, in brackets.
   */
  public Grid(String style, List<String> headings) {
    this.style = style;
    this.headings = headings;
  }

  /** Adds a row, with a value for each column, and returns this table. */
  public Grid row(Object... values) {
    if (values.length != headings.size()) {
      throw new IllegalArgumentException(
          "the table has " + headings.size() + " columns, and the row " + values.length);
    }
    rows.add(Arrays.stream(values).map(Grid::cell).toList());
    return this;
  }

  private static TableCell cell(Object value) {
    if (value instanceof TableCell ready) {
      return ready;
    }
    if (value instanceof OptionalDouble maybe) {
      return maybe.isPresent() ? cell(maybe.getAsDouble()) : TableCell.EMPTY;
    }
    if (value instanceof Number number) {
      double real = number.doubleValue();
      // Whole digits are never rounded away.
      int digits = Math.max(4, (int) Math.min(17, Math.log10(Math.abs(real)) + 1));
      return TableCell.number(Text.significant(real, digits), real);
    }
    return value == null ? TableCell.EMPTY : TableCell.text(value.toString());
  }

  /** Returns the table as it stands, with its text escaped. */
  @Override
  public String html() {
    List<Heading> head = IntStream.range(0, headings.size()).mapToObj(this::heading).toList();
    List<Map<String, List<TableCell>>> body =
        rows.stream().map(row -> Map.of("cells", row)).toList();
    return Templates.fill(
        "table", Map.of("kind", style, "head", head, "body", body, "isEmpty", rows.isEmpty()));
  }

  private Heading heading(int column) {
    String text = headings.get(column);
    int bracket = text.endsWith(")") ? text.lastIndexOf(" (") : -1;
    boolean isText = rows.stream().anyMatch(row -> row.get(column).style().startsWith("text"));
    return bracket < 0
        ? new Heading(text, "", isText)
        : new Heading(
            text.substring(0, bracket), text.substring(bracket + 2, text.length() - 1), isText);
  }

  @Override
  public String toString() {
    return headings.toString();
  }
}
