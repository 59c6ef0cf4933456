package dev.bleplab.io.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the one array in pasted source: C, Java, Rust, Python, MATLAB or JSON. An array is a run of
 * brackets that hold nothing but numbers.
 */
final class ArrayLiteral {
  /** Fewer numbers in brackets are a size or an index. */
  private static final int FEWEST_VALUES = 5;

  /** With more rows of numbers outside brackets, the text is columns, and an array only a title. */
  private static final int MOST_BARE_ROWS = 16;

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<wrap>(?=[.\\\\])(?<=\\S\\s{0,99})(?:\\.\\.\\.|\\\\)\\s*+$)"
              + "|(?<skip>\\((?:float|double)\\)|(?:np\\.[a-z]++\\d\\d|array|vec!)(?=[(\\[])|[(),\\s]"
              + "|\"(?=[-+.\\deE]++\")|(?<=\\d)\")"
              + "|(?<number>[-+]?+\\s*+(?:0[xX][\\p{XDigit}.]++[pP][-+]?+\\d++"
              + "|(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+))"
              + "(?:_?f32|_?f64|[fFdDlL])?+(?![\\w.])(?![-+][\\d.])"
              + "|(?<open>[\\[{])|(?<close>[\\]}])|(?<row>;)"
              + "|[-+\\w.]++(?:\\[\\d++])*+|\"[\\w/#!? ]{0,20}+\"|(?s:.)");

  private final TextLines lines;
  private final NumberTable.Sink sink;
  private final List<NumberTable> found = new ArrayList<>();
  private Rows inBrackets = new Rows();
  private Rows inLines = new Rows();
  private long count;
  private int depth;
  private boolean hasTrailingCommas;
  private boolean isSquare;

  /** The error for a word that opens square brackets, should an array of numbers follow it. */
  private IOException badStart;

  private ArrayLiteral(TextLines lines, NumberTable.Sink sink) {
    this.lines = lines;
    this.sink = sink;
  }

  static Optional<NumberTable> read(TextLines lines, NumberTable.Sink sink) throws IOException {
    ArrayLiteral scan = new ArrayLiteral(lines, sink);
    int bareRows = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (scan.depth > 0 || scan.count > 0 || line.contains("[") || line.contains("{")) {
        scan.take(line);
      } else if (Cells.isMeantAsNumber(line.strip()) && ++bareRows > MOST_BARE_ROWS) {
        return Optional.empty();
      }
    }
    scan.endArray("the array is not closed; was it cut short?", false);
    if (scan.found.size() > 1) {
      throw new IOException(
          "it holds " + scan.found.size() + " arrays: keep only the one to be read");
    }
    return scan.found.stream().findAny();
  }

  private void take(String line) throws IOException {
    boolean endsRow = true;
    for (Matcher token = TOKEN.matcher(line); token.find(); ) {
      if (token.start("number") >= 0 && depth > 0) {
        add(token.group("number"));
      } else if (token.start("open") >= 0) {
        open(token.group());
      } else if (token.start("close") >= 0 && depth-- > 0) {
        inBrackets.end(count, lines.number());
      } else if (token.start("row") >= 0) {
        inLines.end(count, lines.number());
      } else if (token.start("wrap") >= 0) {
        endsRow = false;
      } else if (token.start("skip") < 0) {
        other(token.group(), line.startsWith(",", token.end()));
      }
    }
    if (endsRow) {
      hasTrailingCommas |= count > inBrackets.count && line.strip().endsWith(",");
      inLines.end(count, lines.number());
    }
  }

  private void add(String number) throws IOException {
    double value = Double.parseDouble(number.replace(" ", "").replace("\t", ""));
    if (!Double.isFinite(value)) {
      throw Cells.notANumber(lines.number(), number, 0);
    }
    if (found.isEmpty()) {
      sink.set(count, value);
    }
    count++;
  }

  private void open(String bracket) throws IOException {
    if (count > inBrackets.count) {
      endArray("the array has both numbers and rows", false);
    }
    isSquare = bracket.equals("[");
    badStart = count == 0 ? null : badStart;
    depth++;
  }

  private void other(String token, boolean beforeComma) throws IOException {
    if (depth > 0 && Cells.isNotFinite(token)) {
      throw Cells.notANumber(lines.number(), token, 0);
    }
    if (token.equals("...")) {
      endArray("NumPy left values out: use numpy.savetxt", true);
    }
    if (depth > 0 && isSquare && count == 0) {
      badStart = badStart == null ? Cells.notANumber(lines.number(), token, 0) : badStart;
    } else {
      endArray(Cells.show(token) + " is not a number", beforeComma);
    }
  }

  /** {@code amidValues} tells a bad value early in a table from a size such as {@code [2 * N]}. */
  private void endArray(String ifUnfinished, boolean amidValues) throws IOException {
    boolean isClosed = count == inBrackets.count;
    if (badStart == null && !isClosed && (count >= FEWEST_VALUES || amidValues)) {
      throw new IOException("line " + lines.number() + ": " + ifUnfinished);
    }
    if (isClosed && count >= FEWEST_VALUES) {
      if (badStart != null) {
        throw badStart;
      }
      inBrackets.requireEven();
      inLines.end(count, lines.number());
      // Inner brackets outrank line breaks, as NumPy wraps long rows.
      boolean isNested = inBrackets.rows > 1;
      Rows rows = isNested ? inBrackets : inLines;
      int width = rows.isRagged ? (int) count : rows.width;
      boolean commas = hasTrailingCommas && !isNested;
      found.add(new NumberTable(count, width, inBrackets.mismatch, 0, false, commas));
    }
    inBrackets = new Rows();
    inLines = new Rows();
    count = 0;
    depth = 0;
    hasTrailingCommas = false;
    badStart = null;
  }
}
