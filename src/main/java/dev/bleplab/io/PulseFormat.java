package dev.bleplab.io;

import com.github.mustachejava.DefaultMustacheFactory;
import dev.bleplab.pulse.PulseTable;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The forms in which a pulse leaves bleplab. {@link PulseFile} reads each back bit for bit. */
public enum PulseFormat {
  /** The table alone, with a header that describes it. */
  CSV,
  /** C99 or C++: the table, and the functions that apply it. */
  C,
  /** A Java class. */
  JAVA,
  /** A Rust module. */
  RUST;

  /** The name of the exported type unless another is given. */
  public static final String DEFAULT_NAME = "BlepPulse";

  private static final int VALUES_PER_LINE = 4;

  /** Keeps each Java text block under the class file's limit of 65,535 bytes for a constant. */
  private static final int LINES_PER_BLOCK = 500;

  /** Returns the file's text. {@code title} goes into a comment. */
  public String export(PulseTable table, String title) {
    return export(table, title, DEFAULT_NAME);
  }

  /** Returns the file's text, in which the type is called {@code name}. */
  public String export(PulseTable table, String title, String name) {
    if (!name.matches("[A-Z][A-Za-z0-9]{0,62}") || isTaken(name)) {
      throw new IllegalArgumentException(
          "the name must be a capital followed by letters and digits, and not one that the"
              + " language uses, so '"
              + name
              + "' will not do");
    }
    if (this != CSV && table.taps() == 0) {
      throw new IllegalArgumentException("a pulse with no taps has no table to export as source");
    }
    Map<String, Object> fields = new HashMap<>();
    fields.put("title", inert(title));
    fields.put("header", ExportedTable.header(table));
    fields.put("name", name);
    fields.put("taps", table.taps());
    fields.put("latency", table.latency());
    fields.put("phases", table.phases());
    fields.put("terms", table.degree() + 1);
    fields.put("lag", table.compensatesDc() ? table.moment(1) : 0.0);
    fields.put("blocks", this == CSV ? List.of(csvLines(table)) : sourceBlocks(table.rows(0)));
    String template = name().toLowerCase(Locale.ROOT) + ".mustache";
    var text = new StringWriter();
    new DefaultMustacheFactory("dev/bleplab/io").compile(template).execute(text, fields);
    return text.toString();
  }

  private static boolean isTaken(String name) {
    return List.of("String", "Double", "Math", "Self", "Default", "NULL").contains(name);
  }

  /** Keeps a title from ending its comment, or from starting a formula in a spreadsheet. */
  private static String inert(String title) {
    return title.replaceAll("[^A-Za-z0-9 _.:=,/()+-]", "_").replaceAll(",(?= *[=+-])", ",_");
  }

  private static String csvLines(PulseTable table) {
    int taps = table.taps();
    int terms = table.degree() + 1;
    double[] rows = table.rows(0);
    var lines = new StringBuilder("phase,power");
    IntStream.range(0, taps).forEach(tap -> lines.append(",tap").append(tap));
    for (int row = 0; row * taps < rows.length; row++) {
      lines.append('\n').append(row / terms).append(',').append(row % terms).append(',');
      lines.append(joined(rows, row * taps, taps, ","));
    }
    return lines.toString();
  }

  private static List<String> sourceBlocks(double[] rows) {
    List<String> lines = new ArrayList<>();
    for (int from = 0; from < rows.length; from += VALUES_PER_LINE) {
      lines.add("    " + joined(rows, from, VALUES_PER_LINE, ", ") + ",");
    }
    return IntStream.iterate(0, i -> i < lines.size(), i -> i + LINES_PER_BLOCK)
        .mapToObj(i -> lines.subList(i, Math.min(lines.size(), i + LINES_PER_BLOCK)))
        .map(block -> String.join("\n", block))
        .toList();
  }

  private static String joined(double[] values, int from, int count, String separator) {
    return Arrays.stream(values, from, Math.min(values.length, from + count))
        .mapToObj(Double::toString)
        .collect(Collectors.joining(separator));
  }
}
