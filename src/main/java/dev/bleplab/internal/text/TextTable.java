package dev.bleplab.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A table for a terminal. The first column is set to the left, and the rest to the right. */
public final class TextTable {
  /** A column's heading, and how it shows a row. */
  public record Column<T>(String title, Function<T, String> cell) {}

  private TextTable() {}

  /** Returns the headings and a line for each row, without the columns that are empty. */
  public static <T> String of(List<Column<T>> columns, List<T> rows) {
    List<StringBuilder> lines = new ArrayList<>();
    for (Column<T> column : filled(columns, rows)) {
      List<String> cells = new ArrayList<>(rows.stream().map(column.cell()).toList());
      cells.add(0, column.title());
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      for (int i = 0; i < cells.size(); i++) {
        String padding = " ".repeat(width - cells.get(i).length());
        if (i == lines.size()) {
          lines.add(new StringBuilder(cells.get(i) + padding));
        } else {
          lines.get(i).append("  ").append(padding).append(cells.get(i));
        }
      }
    }
    StringBuilder text = new StringBuilder();
    lines.forEach(line -> text.append(line.toString().stripTrailing()).append('\n'));
    return text.toString();
  }

  /** Returns the columns that have something to show. */
  public static <T> List<Column<T>> filled(List<Column<T>> columns, List<T> rows) {
    return columns.stream()
        .filter(column -> !rows.stream().map(column.cell()).allMatch(String::isEmpty))
        .toList();
  }
}
