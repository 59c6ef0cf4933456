package dev.bleplab.cli.measure;

import dev.bleplab.io.Csv;
import dev.bleplab.io.internal.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The results of {@code measure}, for programs. */
final class MeasureData {
  private MeasureData() {}

  static String json(List<MeasureRow> rows) throws IOException {
    return Json.array(rows.stream().map(MeasureRow::json).toList()) + "\n";
  }

  static String csv(List<MeasureRow> rows) {
    List<Object> header = new ArrayList<>(MeasureRow.COLUMNS);
    header.addAll(List.of("failures", "warnings"));
    List<List<Object>> lines = new ArrayList<>(List.of(header));
    for (MeasureRow row : rows) {
      List<Object> cells = new ArrayList<>();
      MeasureRow.COLUMNS.forEach(column -> cells.add(row.get(column)));
      cells.add(String.join(" | ", row.failures));
      cells.add(String.join(" | ", row.warnings));
      lines.add(cells);
    }
    return Csv.text(lines);
  }
}
