package dev.bleplab.io.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Splits a line into cells, and tells which of them are meant as numbers. */
final class Cells {
  /** What an array in source code has before its first value and after its last. */
  private static final Pattern ARRAY_SYNTAX =
      Pattern.compile(
          // A declaration or a key, then the opening bracket, which is not that of a subscript.
          "^(?:[^\\[\\]}]{0,300}(?:\\[[^\\],]*+][^\\[\\]}]{0,20})?[=:])?\\s*+(?:[a-z][\\w.!]*+\\(?)?"
              + "[\\[{](?![^,\\]]*+]\\s*+[^\\s,\\]])"
              + "|[\\]}](?:, dtype=\\w++)?\\)?[;,]?\\s*+$|[\\[\\]{}]");

  private static final Pattern NEXT_BRACKETED_ROW =
      Pattern.compile("[\\d.f][,\\s]++[-+\\d.eEf]++\\s*+[\\]}][,\\s]*+[\\[{]");

  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)[-+]?(nan(\\(\\w*+\\))?|inf(inity)?|\u221E)");

  /** What programs and spreadsheets write for a number that they lack. */
  private static final Pattern MISSING = Pattern.compile("(?i)n/?a|null|none|#\\S++");

  /** Digits with a slip or a unit, such as "0.0O1" or "1 mV". A longer phrase is words. */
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

  /** Returns the cells without their quotes. A space stands for any run of white space. */
  static List<String> split(String line, char delimiter) {
    String text = hasBracket(line) ? ARRAY_SYNTAX.matcher(line).replaceAll(" ") : line;
    List<String> cells = new ArrayList<>();
    for (String cell : delimiter == ' ' ? SPACES.split(text) : parse(text, delimiter)) {
      String bare =
          cell.contains("\"") || cell.contains("'")
              ? QUOTES.matcher(cell).replaceAll("")
              : cell.trim();
      if (delimiter != ' ' || !bare.isEmpty()) {
        cells.add(bare);
      }
    }
    return cells;
  }

  /** A parser costs more to set up than a line of numbers does to read, so only quotes get one. */
  private static String[] parse(String line, char delimiter) {
    if (!line.contains("\"")) {
      return line.split(delimiter == '|' ? "\\|" : String.valueOf(delimiter), -1);
    }
    try (CSVParser parser = CSVParser.parse(line, CSV.builder().setDelimiter(delimiter).get())) {
      return parser.iterator().next().values();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Says whether a line is like {@code [1, 2], [3, 4]}, which is not one row of four. */
  static boolean holdsSeveralRows(String line) {
    return hasBracket(line) && NEXT_BRACKETED_ROW.matcher(line).find();
  }

  private static boolean hasBracket(String line) {
    return line.contains("[") || line.contains("]") || line.contains("{") || line.contains("}");
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(Numerals.number(cell));
  }

  /** A broken number, or one with a unit, must be reported: it cannot be passed over as a word. */
  static boolean isMeantAsNumber(String cell) {
    return isNumber(cell)
        || isNotFinite(cell)
        || MISSING.matcher(cell).matches()
        || (STARTS_AS_NUMBER.matcher(cell).matches() && !DATE_OR_TIME.matcher(cell).matches());
  }

  static boolean isNotFinite(String cell) {
    return NOT_FINITE.matcher(cell).matches();
  }

  static boolean isWord(String cell) {
    return !cell.isEmpty() && !isMeantAsNumber(cell);
  }

  /** Quotes a cell for a message. */
  static String show(String cell) {
    if (cell.isEmpty()) {
      return "an empty cell";
    }
    return "'" + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell) + "'";
  }
}
