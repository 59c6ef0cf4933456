package dev.bleplab.io.internal.table;

import dev.bleplab.io.internal.text.TextLines;
import dev.bleplab.io.internal.text.TextLines.Line;
import java.io.IOException;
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

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<wrap>(?<=\\S\\s{0,99})(?:\\.\\.\\.|\\\\)\\s*+$)"
              + "|(?<skip>\\((?:float|double)\\)|(?:np\\.float\\d\\d|array|vec!)(?=[(\\[])|[(),\\s])"
              + "|(?<number>[-+]?+\\s*+(?:0[xX][\\p{XDigit}.]++[pP][-+]?+\\d++"
              + "|(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+))"
              + "(?:_?f32|_?f64|[fFdDlL])?+(?![\\w.])(?![-+][\\d.])"
              + "|(?<open>[\\[{])|(?<close>[\\]}])|(?<row>;)|[-+\\w.]++(?:\\[\\d++])*+|(?s:.)");

  private final NumberGrid.Builder numbers = new NumberGrid.Builder();
  private Rows inBrackets = new Rows();
  private Rows inLines = new Rows();
  private Optional<NumberGrid> found = Optional.empty();
  private int arrays;
  private int depth;
  private long line;

  /** One way to part the numbers into rows. */
  private static final class Rows {
    private int end;
    private int width;
    private boolean ragged;

    void endAt(int count) {
      if (count > end) {
        width = end == 0 ? count : width;
        ragged |= count - end != width;
        end = count;
      }
    }
  }

  private ArrayLiteral() {}

  static Optional<NumberGrid> find(TextLines.Source text) throws IOException {
    ArrayLiteral scan = new ArrayLiteral();
    TextLines lines = new TextLines(text);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      scan.take(line);
    }
    scan.endArray("the array is not closed; was it cut short?", false);
    if (scan.arrays > 1) {
      throw new IOException("it holds " + scan.arrays + " arrays: keep only the one to be read");
    }
    return scan.found;
  }

  private void take(Line piece) throws IOException {
    String text = piece.text();
    if (depth == 0 && numbers.count() == 0 && !text.contains("[") && !text.contains("{")) {
      return;
    }
    line = piece.number();
    boolean endsRow = !piece.continues();
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.start("number") >= 0 && depth > 0) {
        add(token.group("number"));
      } else if (token.start("open") >= 0) {
        open();
      } else if (token.start("close") >= 0 && depth > 0) {
        inBrackets.endAt(numbers.count());
        depth--;
      } else if (token.start("row") >= 0) {
        inLines.endAt(numbers.count());
      } else if (token.start("wrap") >= 0) {
        endsRow = false;
      } else if (token.group().equals("...")) {
        endArray("NumPy left values out: use numpy.savetxt", true);
      } else if (token.start("skip") < 0) {
        endArray("'" + token.group() + "' is not a number", text.startsWith(",", token.end()));
      }
    }
    if (endsRow) {
      inLines.endAt(numbers.count());
    }
  }

  private void open() throws IOException {
    if (numbers.count() > inBrackets.end) {
      endArray("the array has both numbers and rows", false);
    }
    depth++;
  }

  private void add(String number) throws IOException {
    double value = Double.parseDouble(number.replace(" ", "").replace("\t", ""));
    if (!Double.isFinite(value)) {
      throw new IOException("line " + line + ": " + number + " is too large");
    }
    numbers.add(value);
  }

  /** {@code amidValues} tells a bad value early in a table from a size such as {@code [2 * N]}. */
  private void endArray(String ifUnfinished, boolean amidValues) throws IOException {
    int count = numbers.count();
    if (count > inBrackets.end && (count >= FEWEST_VALUES || amidValues)) {
      throw new IOException("line " + line + ": " + ifUnfinished);
    }
    if (count >= FEWEST_VALUES) {
      inLines.endAt(count);
      // Inner brackets outrank line breaks, as NumPy wraps long rows.
      Rows rows = inBrackets.width < count ? inBrackets : inLines;
      found = Optional.of(numbers.build(rows.ragged ? count : rows.width));
      arrays++;
    }
    numbers.clear();
    inBrackets = new Rows();
    inLines = new Rows();
    depth = 0;
  }
}
