package dev.bleplab.cli;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The results of {@code measure}, for programs. */
final class MeasureData {
  private MeasureData() {}

  static String json(List<MeasureRow> rows) throws IOException {
    return JSON.std
            .with(JSON.Feature.PRETTY_PRINT_OUTPUT, JSON.Feature.WRITE_NULL_PROPERTIES)
            .asString(rows.stream().map(MeasureRow::json).toList())
        + "\n";
  }

  static String csv(List<MeasureRow> rows) throws IOException {
    var text = new StringBuilder();
    try (var csv =
        new CSVPrinter(text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
      List<String> header = new ArrayList<>(MeasureRow.COLUMNS);
      header.addAll(List.of("failures", "warnings"));
      csv.printRecord(header);
      for (MeasureRow row : rows) {
        List<Object> cells = new ArrayList<>();
        MeasureRow.COLUMNS.forEach(column -> cells.add(row.get(column)));
        cells.add(String.join(" | ", row.failures));
        cells.add(String.join(" | ", row.warnings));
        cells.replaceAll(MeasureData::inert);
        csv.printRecord(cells);
      }
    }
    return text.toString();
  }

  /** A spreadsheet would run a file name that starts like a formula. */
  private static Object inert(Object cell) {
    return cell instanceof String text && text.matches("(?s)(\\s*[-=+@]|[\\t\\r]).*")
        ? "'" + text
        : cell;
  }
}
