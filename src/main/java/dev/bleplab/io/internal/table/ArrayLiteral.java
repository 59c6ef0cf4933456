package dev.bleplab.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the one array of numbers in pasted source: C, Java, Rust, Python, MATLAB or JSON. */
final class ArrayLiteral {
  /** Fewer numbers in brackets are a size or an index. */
  private static final int FEWEST_VALUES = 5;

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<skip>/\\*(?s:.*?)(?:\\*/|\\z)|(?://|#|%).*+|\\.\\.\\.[ \\t]*+\\n|\\\\\\n"
              + "|\\((?:float|double)\\)|(?:np\\.float\\d\\d|array|vec!)(?=[(\\[])|[(),]|[^\\S\\n]++)"
              + "|(?<number>[-+]?+[ \\t]*+(?:0[xX][\\p{XDigit}.]++[pP][-+]?+\\d++"
              + "|(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+))"
              + "(?:_?f32|_?f64|[fFdDlL])?+(?![\\w.])(?![-+][\\d.])"
              + "|(?<open>[\\[{])|(?<close>[\\]}])|(?<row>[;\\n])|[-+\\w.]++|(?s:.)");

  private final String text;
  private final Matcher token;
  private final List<List<double[]>> arrays = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> row = new ArrayList<>();
  private int position;
  private int values;
  private int depth;
  private int closedRows;

  private ArrayLiteral(String text) {
    this.text = text;
    token = TOKEN.matcher(text);
  }

  /** Returns the array's rows: its inner brackets if it has them, or else its lines. */
  static Optional<List<double[]>> find(String text) {
    if (text.indexOf('{') < 0 && text.indexOf('[') < 0) {
      return Optional.empty();
    }
    List<List<double[]>> arrays = new ArrayLiteral(text).scan();
    if (arrays.size() > 1) {
      throw new IllegalArgumentException(
          "it holds " + arrays.size() + " arrays: keep only the one to be read");
    }
    return arrays.stream().findFirst();
  }

  private List<List<double[]>> scan() {
    while (token.find()) {
      position = token.end();
      if (token.start("open") >= 0) {
        open();
      } else if (token.start("close") >= 0 && depth > 0) {
        close();
      } else if (token.start("number") >= 0 && depth > 0) {
        add(token.group("number"));
      } else if (token.start("row") >= 0) {
        endRow();
      } else if (token.start("skip") < 0) {
        endArray("'" + token.group() + "' is not a number");
      }
    }
    endArray("the array is not closed; was it cut short?");
    return arrays;
  }

  private void open() {
    if (depth > 0 && values > 0 && closedRows < rows.size() + row.size()) {
      endArray("the array has both numbers and rows");
    }
    depth++;
  }

  /** Inner brackets outrank line breaks, as NumPy wraps long rows. */
  private void close() {
    endRow();
    depth--;
    boolean isInner = depth > 0 || closedRows > 0;
    if (isInner && rows.size() > closedRows + 1 && holdsAnotherRow()) {
      List<double[]> pieces = rows.subList(closedRows, rows.size());
      double[] whole = NumberGrid.flatten(pieces);
      pieces.clear();
      rows.add(whole);
    }
    closedRows = rows.size();
  }

  private boolean holdsAnotherRow() {
    if (closedRows > 0) {
      return true;
    }
    int next = position;
    while (next < text.length() && ", \t\n".indexOf(text.charAt(next)) >= 0) {
      next++;
    }
    return next < text.length() && "[{/".indexOf(text.charAt(next)) >= 0;
  }

  private void add(String number) {
    double value = Double.parseDouble(number.replace(" ", "").replace("\t", ""));
    if (!Double.isFinite(value)) {
      throw failure(number + " is too large");
    }
    row.add(value);
    NumberGrid.requireCount(++values);
  }

  private void endRow() {
    if (!row.isEmpty()) {
      rows.add(row.stream().mapToDouble(Double::doubleValue).toArray());
      row.clear();
    }
  }

  private void endArray(String ifUnfinished) {
    endRow();
    if (values >= FEWEST_VALUES) {
      if (rows.size() > closedRows) {
        throw failure(ifUnfinished);
      }
      arrays.add(List.copyOf(rows));
    } else if (rows.size() > closedRows && isFollowedByNumbers()) {
      throw failure(ifUnfinished);
    }
    rows.clear();
    values = 0;
    depth = 0;
    closedRows = 0;
  }

  /** Tells a bad value early in a table from an expression such as {@code [2 * SIZE]}. */
  private boolean isFollowedByNumbers() {
    return text.startsWith(",", position) || text.startsWith("...", position - 3);
  }

  private IllegalArgumentException failure(String cause) {
    long line = 1 + text.chars().limit(position - 1L).filter(c -> c == '\n').count();
    return new IllegalArgumentException(
        "line "
            + line
            + ": "
            + (cause.startsWith("'...'") ? "NumPy left values out: use numpy.savetxt" : cause));
  }
}
