package dev.bleplab.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A table for a terminal. The first column is set to the left, and the rest to the right. */
public final class TextTable {
  /** A column's heading, and how it shows a row. */
  public record Column<T>(String title, Function<T, String> cell) {}

  private TextTable() {}

  /** Returns the headings and a line for each row, without the columns that are empty. */
  public static <T> String of(List<Column<T>> columns, List<T> rows) {
    List<List<String>> cells = cells(columns, rows);
    int[] widths = new int[cells.get(0).size()];
    Arrays.setAll(widths, i -> cells.stream().mapToInt(row -> row.get(i).length()).max().orElse(0));
    StringBuilder text = new StringBuilder();
    for (List<String> row : cells) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        line.append(i == 0 ? row.get(i) + padding : "  " + padding + row.get(i));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** Returns the same table as its cells, with the headings first. */
  public static <T> List<List<String>> cells(List<Column<T>> columns, List<T> rows) {
    List<Column<T>> filled =
        columns.stream()
            .filter(it -> !rows.stream().map(it.cell()).allMatch(String::isEmpty))
            .toList();
    List<List<String>> cells = new ArrayList<>();
    cells.add(filled.stream().map(column -> Text.printable(column.title())).toList());
    rows.forEach(
        row -> cells.add(filled.stream().map(it -> Text.printable(it.cell().apply(row))).toList()));
    return cells;
  }
}
