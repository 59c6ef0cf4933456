package dev.bleplab.probe.internal.results;

import dev.bleplab.internal.text.TextTable;
import dev.bleplab.internal.text.TextTable.Column;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.page.Grid;
import dev.bleplab.report.internal.page.TableCell;
import dev.bleplab.report.internal.page.Templates;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Sets a terminal's table on a page. */
public final class Grids {
  private static final int MOST_ROWS = 500;

  private Grids() {}

  /** Returns the table, with the rows that are {@code bad} flagged in their last column. */
  public static <T> Fragment of(List<Column<T>> all, List<T> rows, Predicate<T> bad) {
    List<Column<T>> columns = TextTable.filled(all, rows);
    Grid grid =
        new Grid(
            "", columns.stream().map(c -> c.title().replaceFirst(" (dB|Hz)$", " ($1)")).toList());
    for (T row : rows.subList(0, Math.min(rows.size(), MOST_ROWS))) {
      TableCell[] cells =
          columns.stream().map(c -> cell(c.cell().apply(row))).toArray(TableCell[]::new);
      cells[cells.length - 1] = cells[cells.length - 1].flaggedIf(bad.test(row));
      grid.row((Object[]) cells);
    }
    String cut =
        "These are the first " + MOST_ROWS + " rows of " + rows.size() + "; the JSON has all.";
    return () -> grid.html() + (rows.size() > MOST_ROWS ? list(List.of(cut)) : "");
  }

  /** Returns lines of plain text as a list. */
  public static String list(List<String> lines) {
    return lines.isEmpty()
        ? ""
        : lines.stream()
            .limit(MOST_ROWS)
            .map(line -> "<li>" + Templates.escape(line) + "</li>")
            .collect(
                Collectors.joining("\n", "<ul style=\"overflow-wrap: anywhere\">\n", "\n</ul>"));
  }

  private static TableCell cell(String text) {
    return text.matches("[-+]?\\d[\\d.e+-]*")
        ? TableCell.number(text.replace('-', '−'), Double.parseDouble(text))
        : TableCell.text(text);
  }
}
