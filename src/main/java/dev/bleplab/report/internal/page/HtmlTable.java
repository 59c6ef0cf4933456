package dev.bleplab.report.internal.page;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * An HTML table. A value is a {@link TableCell}, a number, which is shown to four digits, or text.
 */
public final class HtmlTable implements Fragment {
  private static final int MOST_ROWS = 500;

  private final List<String> headings;
  private final List<List<TableCell>> rows = new ArrayList<>();
  private final String style;

  private record Heading(String text, String unit, boolean isText) {}

  /**
   * Starts a table. The style "ranking" sorts by any column. A unit ends its heading, in brackets.
   */
  public HtmlTable(String style, List<String> headings) {
    this.style = style;
    this.headings = headings;
  }

  /** Returns a table of some items, without the columns that none of them fills. */
  public static <T> HtmlTable of(
      String style, Map<String, Function<T, TableCell>> columns, List<T> items) {
    List<String> filled =
        columns.keySet().stream()
            .filter(
                name -> !items.stream().map(columns.get(name)).allMatch(TableCell.EMPTY::equals))
            .toList();
    HtmlTable grid = new HtmlTable(style, filled);
    items.forEach(
        item -> grid.row(filled.stream().map(it -> columns.get(it).apply(item)).toArray()));
    return grid;
  }

  /**
   * Sets a terminal's table, headings first. A row that is {@code bad} has its last cell flagged.
   */
  public static Fragment of(List<List<String>> table, IntPredicate bad) {
    HtmlTable grid =
        new HtmlTable(
            "notes",
            table.get(0).stream().map(it -> it.replaceFirst(" (dB|Hz|cents)$", " ($1)")).toList());
    int count = table.size() - 1;
    for (int row = 0; row < Math.min(count, MOST_ROWS); row++) {
      TableCell[] cells =
          table.get(row + 1).stream().map(HtmlTable::typeset).toArray(TableCell[]::new);
      cells[cells.length - 1] = cells[cells.length - 1].flaggedIf(bad.test(row));
      grid.row((Object[]) cells);
    }
    String cut = format("These are the first %d rows of %d; the JSON has all.", MOST_ROWS, count);
    return Fragment.of(grid, () -> Templates.list(count > MOST_ROWS ? List.of(cut) : List.of()));
  }

  /** Figures, and the marks that stand in for them, are set to the right. */
  private static TableCell typeset(String text) {
    return text.matches("(< )?[-+]?\\d[\\d.e+-]*|none|yes|no|\\??")
        ? TableCell.number(text.replace('-', '−'), Double.NaN)
        : TableCell.text(text);
  }

  /** Adds a row, with a value for each column, and returns this table. */
  public HtmlTable row(Object... values) {
    if (values.length != headings.size()) {
      throw new IllegalArgumentException(
          "the table has " + headings.size() + " columns, and the row " + values.length);
    }
    rows.add(Arrays.stream(values).map(HtmlTable::cell).toList());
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

  @Override
  public List<Exhibit> exhibits() {
    List<TableCell> head =
        IntStream.range(0, headings.size())
            .mapToObj(this::heading)
            .map(
                it ->
                    (it.isText() ? TableCell.text(it.text()) : TableCell.missing(it.text()))
                        .noted(it.unit()))
            .toList();
    return List.of(Exhibit.table(String.join("; ", headings) + ".", Latex.table(head, rows)));
  }

  private Heading heading(int column) {
    String text = headings.get(column);
    int bracket = text.endsWith(")") ? text.lastIndexOf(" (") : -1;
    boolean isText = rows.stream().anyMatch(row -> row.get(column).isText());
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
