package dev.bleplab.io.internal.export;

import dev.bleplab.pulse.PulseTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes one table as CSV, or as source with the functions that apply it. */
public final class TableWriter {
  private static final int VALUES_PER_LINE = 4;

  /** Keeps each Java text block under the class file's limit of 65,535 bytes for a constant. */
  private static final int LINES_PER_BLOCK = 500;

  private TableWriter() {}

  /** Returns the file's text. The form is csv, c, java or rust. */
  public static String write(String form, PulseTable table, String title, String name) {
    Template.requireName(name, List.of());
    boolean isSource = !form.equals("csv");
    if (isSource && table.taps() == 0) {
      throw new IllegalArgumentException("a pulse with no taps has no table to export as source");
    }
    List<String> values = Arrays.stream(table.rows(0)).mapToObj(Double::toString).toList();
    return Template.fill(
        Template.load(form),
        title,
        Map.of(
            "header",
            ExportedTable.header(table),
            "name",
            name,
            "taps",
            table.taps(),
            "latency",
            table.latency(),
            "phases",
            table.phases(),
            "terms",
            table.degree() + 1,
            "lag",
            table.compensatesDc() ? table.moment(1) : 0.0,
            "blocks",
            isSource ? sourceBlocks(values) : List.of(csvLines(table, values))));
  }

  private static String csvLines(PulseTable table, List<String> values) {
    int terms = table.degree() + 1;
    StringBuilder lines = new StringBuilder("phase,power");
    IntStream.range(0, table.taps()).forEach(tap -> lines.append(",tap").append(tap));
    List<List<String>> rows = Template.groups(values, table.taps());
    for (int row = 0; row < rows.size(); row++) {
      lines.append('\n').append(row / terms).append(',').append(row % terms).append(',');
      lines.append(String.join(",", rows.get(row)));
    }
    return lines.toString();
  }

  private static List<String> sourceBlocks(List<String> values) {
    return Template.groups(Template.arrayLines(values, VALUES_PER_LINE), LINES_PER_BLOCK).stream()
        .map(block -> String.join("\n", block))
        .toList();
  }
}
