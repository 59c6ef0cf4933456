package dev.bleplab.io.internal.text;

import dev.bleplab.io.error.NotFiniteException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Splits a line into cells, and tells which of them are meant as numbers. */
final class Cells {
  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)[-+]?(nan(\\(\\w*+\\))?|inf(inity)?|\u221E)");

  /** What programs and spreadsheets write for a number that they lack. */
  private static final Pattern MISSING = Pattern.compile("(?i)n/?a|null|none|#\\S++");

  /** Digits with a typo or a unit, such as "0.0O1" or "1 mV". A longer phrase is words. */
  private static final Pattern STARTS_AS_NUMBER =
      Pattern.compile("[-+(<=~\\p{Sc} ]*+[.,]?\\d[-+\\deE.,;|'\\s]*+\\S*+(?: \\S++)?");

  private static final Pattern DATE_OR_TIME =
      Pattern.compile("\\d++(?:([-/.])\\d\\d?\\1\\d\\d(?:\\d\\d)?(?!\\d)|:\\d\\d).*+");
  private static final Pattern SPACES = Pattern.compile("[\\x00- ]++");
  private static final Pattern QUOTES = Pattern.compile("^[\\s\"']++|(?<![\\s\"'])[\\s\"']++$");
  private static final CSVFormat CSV =
      CSVFormat.DEFAULT
          .builder()
          .setIgnoreSurroundingSpaces(true)
          .setTrailingData(true)
          .setLenientEof(true)
          .get();

  private Cells() {}

  /** Returns the cells, but for empty ones at the end. A space stands for any white space. */
  static List<String> split(String line, char delimiter) {
    String text = delimiter == ' ' ? SPACES.matcher(line).replaceAll(" ").trim() : line;
    boolean quoted = text.contains("\"") || text.contains("'");
    List<String> cells = quoted ? parse(text, delimiter) : cut(text, delimiter);
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return cells.subList(0, count);
  }

  private static List<String> parse(String line, char delimiter) {
    try (CSVParser parser = CSVParser.parse(line, CSV.builder().setDelimiter(delimiter).get())) {
      return parser.iterator().next().stream()
          .map(cell -> QUOTES.matcher(cell).replaceAll(""))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A view of the line, as the parser would hold each of a long row's millions of cells. */
  private static List<String> cut(String line, char delimiter) {
    if (line.indexOf(delimiter) < 0) {
      return List.of(line.trim());
    }
    int[] cuts =
        IntStream.iterate(-1, at -> at < line.length(), at -> cellEnd(line, delimiter, at + 1))
            .toArray();
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return line.substring(cuts[index] + 1, cellEnd(line, delimiter, cuts[index] + 1)).trim();
      }

      @Override
      public int size() {
        return cuts.length;
      }
    };
  }

  private static int cellEnd(String line, char delimiter, int from) {
    int end = line.indexOf(delimiter, from);
    return end < 0 ? line.length() : end;
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(Numerals.number(cell));
  }

  /** A broken number, or one with a unit, must be reported: it cannot be passed over as a word. */
  static boolean isMeantAsNumber(String cell) {
    return Numerals.isPlain(cell)
        || (STARTS_AS_NUMBER.matcher(cell).matches() && !DATE_OR_TIME.matcher(cell).matches())
        || isNumber(cell)
        || isNotFinite(cell)
        || MISSING.matcher(cell).matches();
  }

  static boolean isNotFinite(String cell) {
    return NOT_FINITE.matcher(cell).matches();
  }

  static boolean isWord(String cell) {
    return !cell.isEmpty() && !isMeantAsNumber(cell);
  }

  /** Returns the error for a cell, whose column counts from 0. */
  static IOException notANumber(int line, String cell, int column) {
    String where = column > 0 ? ", in column " + (column + 1) : "";
    String message = "line " + line + ": " + show(cell) + " is not a number" + where;
    return isNotFinite(cell) ? new NotFiniteException(message) : new IOException(message);
  }

  /** Quotes a cell for a message. */
  static String show(String cell) {
    return cell.isEmpty()
        ? "an empty cell"
        : "'" + cell.replaceFirst("(?s)(.{40}).+", "$1...") + "'";
  }
}
