package dev.bleplab.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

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

  private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[-+(<=~\\p{Sc} ]*+[.,]?\\d.*+");
  private static final Pattern DATE_OR_TIME =
      Pattern.compile("\\d++(?:([-/.])\\d\\d?\\1\\d\\d(?:\\d\\d)?(?!\\d)|:\\d\\d).*+");

  private Cells() {}

  /** Returns the cells without their quotes. A space stands for any run of white space. */
  static List<String> split(String line, char delimiter) {
    String text = hasBracket(line) ? ARRAY_SYNTAX.matcher(line).replaceAll(" ") : line;
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : delimiter;
      quoted = (quoted != (c == '"')) && i < text.length();
      if (delimiter == ' ' ? c <= ' ' : c == delimiter && !quoted) {
        String cell = bare(text, start, i);
        if (delimiter != ' ' || !cell.isEmpty()) {
          cells.add(cell);
        }
        start = i + 1;
      }
    }
    return cells;
  }

  /** Says whether a line is like {@code [1, 2], [3, 4]}, which is not one row of four. */
  static boolean holdsSeveralRows(String line) {
    return hasBracket(line) && NEXT_BRACKETED_ROW.matcher(line).find();
  }

  private static boolean hasBracket(String line) {
    return line.indexOf('[') >= 0
        || line.indexOf(']') >= 0
        || line.indexOf('{') >= 0
        || line.indexOf('}') >= 0;
  }

  private static String bare(String text, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && isPadding(text.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || c == '"' || c == '\'';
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
