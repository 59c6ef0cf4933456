package dev.bleplab.report.internal.page;

import static dev.bleplab.internal.text.Numbers.format;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A table with a row for each of some items, built column by column. */
public final class HtmlTable<T> implements Fragment {
  private static final int MOST_ROWS = 500;

  private final String style;
  private final List<T> items;
  private final List<Cell> head = new ArrayList<>();
  private final List<List<Cell>> rows = new ArrayList<>();

  /** Starts a table. In the style "ranking", a reader can sort it by any column. */
  public HtmlTable(String style, List<T> items) {
    this.style = style;
    this.items = items;
    items.forEach(item -> rows.add(new ArrayList<>()));
  }

  /** Adds a column, unless all its cells are empty. A unit ends its heading, in brackets. */
  public HtmlTable<T> column(String heading, Function<T, Cell> cell) {
    List<Cell> cells = items.stream().map(cell).toList();
    if (cells.isEmpty() || !cells.stream().allMatch(Cell.EMPTY::equals)) {
      int end = heading.endsWith(")") ? heading.lastIndexOf(" (") : -1;
      String name = end < 0 ? heading : heading.substring(0, end);
      Cell top = cells.stream().anyMatch(Cell::isText) ? Cell.text(name) : Cell.number(name, 0);
      head.add(top.noted(end < 0 ? "" : heading.substring(end + 2, heading.length() - 1)));
      IntStream.range(0, cells.size()).forEach(row -> rows.get(row).add(cells.get(row)));
    }
    return this;
  }

  /** Adds a column of decibels, with NaN for none. */
  public HtmlTable<T> decibels(String heading, ToDoubleFunction<T> db) {
    return column(heading + " (dB)", item -> Cell.number(db.applyAsDouble(item), 1));
  }

  /** Sets a terminal's table, headings first. A row that is {@code bad} has its end flagged. */
  public static Fragment of(List<List<String>> text, IntPredicate bad) {
    int count = text.size() - 1;
    List<Integer> shown = IntStream.range(0, Math.min(count, MOST_ROWS)).boxed().toList();
    HtmlTable<Integer> table = new HtmlTable<>("notes", shown);
    int last = text.get(0).size() - 1;
    for (int i : IntStream.rangeClosed(0, last).toArray()) {
      table.column(
          text.get(0).get(i).replaceFirst(" (dB|Hz|cents)$", " ($1)"),
          row -> typeset(text.get(row + 1).get(i)).flaggedIf(i == last && bad.test(row)));
    }
    String cut = format("These are the first %d rows of %d; the JSON has all.", MOST_ROWS, count);
    return Fragment.of(table, Templates.list(count > MOST_ROWS ? List.of(cut) : List.of()));
  }

  /** Figures, and the words that stand in for them, are set to the right. */
  private static Cell typeset(String text) {
    boolean isFigure = text.matches("(< )?[-+]?\\d[\\d.e+-]*|none|yes|no|\\??");
    return isFigure ? Cell.number(text.replace('-', '−'), Double.NaN) : Cell.text(text);
  }

  @Override
  public String html() {
    Map<String, ?> model =
        Map.of("kind", style, "head", head, "rows", rows, "any", !rows.isEmpty());
    return Templates.fill("table", model);
  }

  @Override
  public List<Exhibit> exhibits() {
    String caption = head.stream().map(Cell::name).collect(joining("; ", "", "."));
    return List.of(new Exhibit("table", caption, Optional.empty(), Latex.table(head, rows)));
  }
}
