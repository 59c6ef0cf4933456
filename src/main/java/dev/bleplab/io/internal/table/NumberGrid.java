package dev.bleplab.io.internal.table;

import dev.bleplab.io.internal.text.TextRows;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the rows of numbers in a pulse table's text. They all come out the same length. */
public final class NumberGrid {
  private static final int MAX_VALUES = 1 << 22;
  private static final int JUDGED_LINES = 2000;

  /** With more columns than this, a short last line is the end of a wrapped list. */
  private static final int MOST_NAMED_COLUMNS = 3;

  private static final Pattern FLOAT_SUFFIX = Pattern.compile("(?<=[\\d.])[fF]\\b");
  private static final Pattern BLOCK_COMMENT = Pattern.compile("(?s)/\\*.*?(\\*/|\\z)|(?-s)//.*+");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NUM!|VALUE!|DIV/0!|REF!|NAME\\?|NULL!)");
  private static final Pattern BROKEN_NUMBER =
      Pattern.compile("(?i)[-+]?([\\d.]\\S*|nan|inf(inity)?|n/?a|null)");

  private final TextRows splitter;
  private final List<double[]> rows = new ArrayList<>();
  private final List<Integer> lineNumbers = new ArrayList<>();

  private NumberGrid(TextRows splitter) {
    this.splitter = splitter;
  }

  static List<double[]> read(String typeset) throws IOException {
    String text = Normalizer.normalize(typeset, Normalizer.Form.NFKC).replace('\u2212', '-');
    Optional<List<double[]>> array = ArrayLiteral.find(text);
    if (array.isEmpty()) {
      return readColumns(text);
    }
    List<double[]> rows = array.get();
    boolean even = rows.stream().allMatch(row -> row.length == rows.get(0).length);
    return even ? rows : List.of(flatten(rows));
  }

  /** Reads delimited lines, under any titles and headings. */
  public static List<double[]> readColumns(String text) throws IOException {
    String bare =
        BLOCK_COMMENT.matcher(text).replaceAll(comment -> comment.group().replaceAll(".+", " "));
    List<String> lines =
        FLOAT_SUFFIX.matcher(bare).replaceAll("").replace(", ", ",").lines().toList();
    int stride = 1 + lines.size() / JUDGED_LINES;
    List<String> spread =
        IntStream.iterate(0, i -> i < lines.size(), i -> i + stride).mapToObj(lines::get).toList();
    var grid = new NumberGrid(TextRows.judge(spread));
    grid.collect(lines);
    return grid.evenRows();
  }

  private void collect(List<String> lines) {
    IllegalArgumentException strayLine = null;
    int count = 0;
    for (int i = 0; i < lines.size(); i++) {
      Matcher error = SPREADSHEET_ERROR.matcher(lines.get(i));
      List<String> cells = error.find() ? List.of("nan") : splitter.cells(lines.get(i));
      Optional<String> bad = cells.stream().filter(NumberGrid::isNoNumber).findFirst();
      if (bad.isPresent()) {
        String cell = error.find(0) ? error.group() : bad.get();
        var complaint = notANumber(i + 1, cell);
        if (isBrokenRow(cells)) {
          throw complaint;
        }
        // Words above the numbers are headings, and words below them a footer.
        strayLine = rows.isEmpty() || strayLine != null ? strayLine : complaint;
      } else if (!cells.isEmpty()) {
        if (strayLine != null) {
          throw strayLine;
        }
        count += cells.size();
        requireCount(count);
        rows.add(cells.stream().mapToDouble(TextRows::number).toArray());
        lineNumbers.add(i + 1);
      }
    }
  }

  private boolean isBrokenRow(List<String> cells) {
    long numeric = cells.stream().filter(BROKEN_NUMBER.asMatchPredicate()).count();
    long fractions =
        cells.stream().filter(cell -> TextRows.number(cell) % 1 != 0 && !isNoNumber(cell)).count();
    return numeric == cells.size()
        || 2 * fractions > cells.size()
        || (numeric > 0 && !rows.isEmpty());
  }

  private static boolean isNoNumber(String cell) {
    return Double.isNaN(TextRows.number(cell));
  }

  private static IllegalArgumentException notANumber(int line, String cell) {
    String shown = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
    return new IllegalArgumentException(
        "line "
            + line
            + ": "
            + (cell.isEmpty() ? "an empty cell" : "'" + shown + "'")
            + " is not a number");
  }

  private List<double[]> evenRows() {
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("it holds no numbers");
    }
    int first = hasNumberedHeadings() ? 1 : 0;
    int width = rows.get(first).length;
    for (int i = first; i < rows.size(); i++) {
      int length = rows.get(i).length;
      if (i == rows.size() - 1 && length < width && width > MOST_NAMED_COLUMNS) {
        return List.of(flatten(rows.subList(first, rows.size())));
      }
      if (length != width) {
        throw new IllegalArgumentException(
            "line "
                + lineNumbers.get(i)
                + " has "
                + length
                + " values, but line "
                + lineNumbers.get(first)
                + " has "
                + width);
      }
    }
    return rows.subList(first, rows.size());
  }

  /** As pandas writes unnamed columns: 0, 1, 2 and so on. */
  private boolean hasNumberedHeadings() {
    double[] top = rows.get(0);
    boolean counts = IntStream.range(0, top.length).allMatch(i -> top[i] == Math.rint(top[0]) + i);
    return counts && rows.size() > 2 && (top.length > 2 || top.length == rows.get(1).length - 1);
  }

  static double[] flatten(List<double[]> rows) {
    return rows.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  static void requireCount(long values) {
    if (values > MAX_VALUES) {
      throw new IllegalArgumentException("it has more than the limit of " + MAX_VALUES + " values");
    }
  }
}
