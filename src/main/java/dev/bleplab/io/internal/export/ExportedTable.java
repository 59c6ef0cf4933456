package dev.bleplab.io.internal.export;

import dev.bleplab.io.internal.table.Hints;
import dev.bleplab.io.internal.table.NumberGrid;
import dev.bleplab.io.internal.text.Numerals;
import dev.bleplab.pulse.Interpolation;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The versioned header that every export carries, and the reader of those exports. */
public final class ExportedTable {
  private static final int VERSION = 1;
  private static final String MARK = "bleplab-pulse";
  private static final String OSCILLATOR_MARK = "bleplab-oscillator";

  /** A spreadsheet may put a comment in quotes, and pad it with empty cells. */
  private static final String COMMENT = "(?m)^[\"',;| \\t]*+(?:#|//) *+";

  private static final Pattern SOURCE_ROW = Pattern.compile("(?m)^ ++-?\\d[-\\d.E, ]*+$");

  private ExportedTable() {}

  /** Returns the header's lines, without their comment marks. */
  static List<String> header(PulseTable table) {
    return List.of(
        MARK + ": " + VERSION,
        "taps: " + table.taps(),
        "latency: " + table.latency(),
        "phases: " + table.phases(),
        "interpolation: " + table.interpolation().name().toLowerCase(Locale.ROOT),
        "dc: " + (table.compensatesDc() ? "remove" : "keep"));
  }

  /** Returns whether the text is one of our exports, which {@link #read} reads or refuses. */
  public static boolean isExport(String text) {
    // A plain search is far quicker than the pattern, on megabytes of numbers.
    return Stream.of(MARK, OSCILLATOR_MARK)
        .anyMatch(mark -> text.contains(mark) && field(text, mark).find());
  }

  /** Rebuilds the table bit for bit. */
  public static PulseTable read(String text, Hints hints) throws IOException {
    if (field(text, OSCILLATOR_MARK).find()) {
      throw new IOException(
          "it is a whole oscillator, with a table for each rate; export the table alone");
    }
    int version = whole(text, MARK);
    if (version != VERSION) {
      throw new IOException(
          "it is in pulse format " + version + ", and this bleplab reads format " + VERSION);
    }
    if (Stream.of(hints.kind(), hints.oversampling(), hints.start(), hints.scale(), hints.column())
        .anyMatch(hint -> hint.isPresent())) {
      throw new IOException(
          "it describes itself, so leave out oversampling, kind, start, scale and column");
    }
    if (!Pattern.compile(COMMENT + "end of table").matcher(text).find()) {
      throw new IOException("it is cut short: its 'end of table' line is missing");
    }
    int taps = whole(text, "taps");
    String how = word(text, "interpolation", "none|linear|cubic");
    Interpolation interpolation = Interpolation.valueOf(how.toUpperCase(Locale.ROOT));
    boolean isSource = text.contains("// " + MARK);
    int terms =
        switch (interpolation) {
          case NONE -> 1;
          case LINEAR -> 2;
          case CUBIC -> 4;
        };
    double[] rows = isSource ? sourceRows(text) : csvRows(text, taps, terms);
    Pulse table =
        PulseTable.ofRows(whole(text, "latency"), taps, whole(text, "phases"), interpolation, rows);
    boolean removesDc = word(text, "dc", "keep|remove").equals("remove");
    return (removesDc ? table.dcCompensated() : table).at(1);
  }

  private static double[] sourceRows(String text) {
    String rows =
        SOURCE_ROW
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.joining("\n"));
    return Arrays.stream(rows.split("[,\\s]+"))
        .filter(cell -> !cell.isEmpty())
        .mapToDouble(Numerals::number)
        .toArray();
  }

  private static double[] csvRows(String text, int taps, int terms) throws IOException {
    if (taps == 0) {
      return new double[0];
    }
    List<double[]> rows = NumberGrid.readRows(text.replaceAll(COMMENT + ".*", ""));
    for (int i = 0; i < rows.size(); i++) {
      double[] row = rows.get(i);
      int phase = i / terms;
      if (row.length != taps + 2) {
        throw new IOException(
            "its rows have "
                + row.length
                + " numbers, but a phase, a power and "
                + taps
                + " taps make "
                + (taps + 2)
                + ": is a column empty, missing or added?");
      }
      if (row[0] != phase || row[1] != i % terms) {
        throw new IOException(
            "its row " + (i + 1) + " should start with phase " + phase + " and power " + i % terms);
      }
    }
    return rows.stream().flatMapToDouble(row -> Arrays.stream(row, 2, row.length)).toArray();
  }

  private static int whole(String text, String key) throws IOException {
    return Integer.parseInt(word(text, key, "\\d{1,9}"));
  }

  private static String word(String text, String key, String allowed) throws IOException {
    Matcher field = field(text, key);
    if (!field.find()) {
      throw new IOException("its header has no '" + key + "' line");
    }
    if (!field.group(1).matches(allowed)) {
      throw new IOException("its header cannot give " + key + " as '" + field.group(1) + "'");
    }
    return field.group(1);
  }

  private static Matcher field(String text, String key) {
    return Pattern.compile(COMMENT + key + ": *+([-\\w.]*+)").matcher(text);
  }
}
