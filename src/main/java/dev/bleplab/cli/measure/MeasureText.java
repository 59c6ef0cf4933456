package dev.bleplab.cli.measure;

import dev.bleplab.cli.common.Arguments;
import dev.bleplab.cli.measure.MeasureRow.AliasLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The results of {@code measure}, for people. A figure that could mislead is left out. */
final class MeasureText {
  private static final List<Column> COLUMNS =
      List.of(
          new Column("file", row -> Arguments.printable(row.get("file"))),
          new Column("ch", row -> cell(row, "channel", "%d")),
          new Column(
              "part s", row -> cell(row, "fromSeconds", "%.2f") + cell(row, "toSeconds", "-%.2f")),
          new Column("f0 Hz", row -> cell(row, "f0Hz", "%.2f")),
          new Column("ASR dB", row -> hidden(row) ? "?" : cell(row, "asrDb", "%.1f")),
          new Column("droop dB", row -> cell(row, "droopDb", "%+.2f")),
          new Column(
              "aliases dB",
              row -> hidden(row) ? "hidden" : orElse(cell(row, "aliasDb", "%.1f"), "none")),
          new Column("worst dB", row -> hidden(row) ? "?" : cell(row, "worstAliasDb", "%.1f")),
          new Column("at Hz", row -> hidden(row) ? "" : cell(row, "worstAliasHz", "%.0f")),
          new Column("k", row -> hidden(row) ? "" : cell(row, "worstAliasHarmonic", "%d")),
          new Column(
              "audible",
              row -> hidden(row) ? "?" : row.get("audibleAliasCount").equals(0) ? "no" : "yes"),
          new Column("DC", MeasureText::dc),
          new Column("floor dB", row -> cell(row, "floorDb", "%.0f")),
          new Column("gate", MeasureText::gate));

  private record Column(String title, Function<MeasureRow, String> cell) {}

  private MeasureText() {}

  static String table(List<MeasureRow> rows) {
    List<StringBuilder> lines = new ArrayList<>();
    for (Column column : COLUMNS) {
      List<String> cells = new ArrayList<>(rows.stream().map(column.cell()).toList());
      if (cells.stream().allMatch(String::isEmpty)) {
        continue;
      }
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
    var text = new StringBuilder();
    lines.forEach(line -> text.append(line).append('\n'));
    for (MeasureRow row : rows) {
      String where =
          Arguments.printable(row.get("file")) + cell(row, "fromSeconds", " at %.2f s: ");
      remarks(row).forEach(remark -> text.append(where).append(remark).append('\n'));
    }
    return text.toString();
  }

  static String details(MeasureRow row) {
    var text = new StringBuilder(Arguments.printable(row.get("file")) + "\n");
    line(
        text,
        "part",
        cell(row, "fromSeconds", "%.2f")
            + cell(row, "toSeconds", " to %.2f s")
            + cell(row, "channel", " of channel %d")
            + cell(row, "format", " (%s")
            + cell(row, "rate", ", %s Hz)"));
    line(text, "pitch", cell(row, "f0Hz", "%.3f Hz"));
    if (hidden(row)) {
      line(text, "ASR", "unknown: aliases are hidden");
    } else {
      figures(text, row);
    }
    line(text, "droop", cell(row, "droopDb", "%+.2f dB") + cell(row, "droopHz", " at %.0f Hz"));
    line(text, "DC", dc(row));
    line(text, "floor", cell(row, "floorDb", "%.1f dB"));
    line(text, "gate", gate(row));
    if (!hidden(row)) {
      aliasLines(text, "strongest aliases", row.strongest);
      aliasLines(text, "most audible aliases", row.audible);
    }
    remarks(row).forEach(remark -> text.append("  ").append(remark).append('\n'));
    return text.toString();
  }

  private static void figures(StringBuilder text, MeasureRow row) {
    line(text, "ASR", cell(row, "asrDb", "%.1f dB"));
    line(text, "  aliases", orElse(cell(row, "aliasDb", "%.1f dB"), "none found"));
    line(text, "  hum", cell(row, "humDb", "%.1f dB"));
    line(text, "  jitter", cell(row, "jitterDb", "%.1f dB"));
    line(text, "  stray lines", cell(row, "strayDb", "%.1f dB"));
    line(text, "  noise", cell(row, "noiseDb", "%.1f dB"));
    line(
        text,
        "worst line",
        cell(row, "worstAliasDb", "%.1f dB")
            + cell(row, "worstAliasHz", " at %.1f Hz")
            + cell(row, "worstAliasHarmonic", ", the alias of harmonic %d"));
    String heard =
        row.get("audibleAliasCount").equals(0)
            ? row.has("aliasDb") ? "no" : "no alias was found"
            : cell(row, "audibleAliasCount", "yes, %d") + cell(row, "aliasCount", " of %d aliases");
    line(text, "audible", heard + cell(row, "maskMarginDb", "; the margin to the mask is %.1f dB"));
  }

  private static void aliasLines(StringBuilder text, String title, List<AliasLine> lines) {
    if (!lines.isEmpty()) {
      text.append(
          String.format(
              Locale.ROOT, "  %-21s%8s%10s%8s%11s\n", title, "harmonic", "Hz", "dB", "margin dB"));
    }
    for (AliasLine line : lines) {
      text.append(
          String.format(
              Locale.ROOT,
              "%31d%10.1f%8.1f%11.1f\n",
              line.harmonic(),
              line.hz(),
              line.db(),
              line.marginDb()));
    }
  }

  private static List<String> remarks(MeasureRow row) {
    List<String> remarks = new ArrayList<>();
    row.failures.forEach(failure -> remarks.add("failed: " + failure));
    row.warnings.stream()
        .filter(warning -> !row.failures.contains(warning))
        .forEach(warning -> remarks.add("warning: " + warning));
    return remarks;
  }

  private static void line(StringBuilder text, String label, String value) {
    if (!value.isEmpty()) {
      text.append(String.format(Locale.ROOT, "  %-15s%s\n", label, value));
    }
  }

  private static String dc(MeasureRow row) {
    double size = Math.abs((Double) row.get("dc"));
    return cell(row, "dc", size > 0 && size < 1e-3 ? "%.1e" : "%.4f");
  }

  private static String gate(MeasureRow row) {
    if (!row.has("passed")) {
      return "";
    }
    return row.failures.isEmpty() ? "pass" : "FAIL";
  }

  private static boolean hidden(MeasureRow row) {
    return row.get("verdict").equals("hidden");
  }

  private static String cell(MeasureRow row, String name, String pattern) {
    return row.has(name) ? String.format(Locale.ROOT, pattern, row.get(name)) : "";
  }

  private static String orElse(String cell, String otherwise) {
    return cell.isEmpty() ? otherwise : cell;
  }
}
