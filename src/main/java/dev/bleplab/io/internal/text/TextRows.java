package dev.bleplab.io.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** How the lines of a table of numbers are split, judged from its first lines. */
public record TextRows(char delimiter) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern NUMERIC_LINE =
      Pattern.compile("[-+.,;|\"'\\seE]*\\d[-+.,;|\"'\\seE\\d]*");
  private static final Pattern COMMENT =
      Pattern.compile("(#(?![A-Z/0]+[!?]|N/A)|%|//|```|;\\s*[^-+.,;\\d\"\\s]).*");
  private static final Pattern SURELY_DECIMAL = Pattern.compile("-0,\\d.*|[+-]?\\d+,0\\d.*");
  private static final Pattern MAYBE_DECIMAL = Pattern.compile("[+-]?\\d+(,\\d+)?([eE][+-]?\\d+)?");
  private static final Pattern SPACED_DECIMALS = Pattern.compile("\\d,\\d[-+eE\\d]*+\\s+[-+\\d]");
  private static final Pattern FAILED = Pattern.compile("(?i)[+-]?(nan|inf|infinity|n/a|#\\S+)");
  private static final Pattern SPACES = Pattern.compile("\\s+");

  public static TextRows judge(List<String> lines) throws IOException {
    List<String> rows =
        lines.stream().map(TextRows::tidy).filter(NUMERIC_LINE.asMatchPredicate()).toList();
    for (char delimiter : new char[] {';', '|', '\t'}) {
      if (mostHave(rows, delimiter)) {
        return new TextRows(delimiter);
      }
    }
    if (rows.stream().noneMatch(row -> row.contains(","))
        || 2 * rows.stream().filter(SPACED_DECIMALS.asPredicate()).count() > rows.size()) {
      return new TextRows(' ');
    }
    if (!rows.stream().allMatch(MAYBE_DECIMAL.asMatchPredicate())) {
      return new TextRows(',');
    }
    if (rows.stream().noneMatch(SURELY_DECIMAL.asMatchPredicate())) {
      throw new IOException(
          "'"
              + rows.get(0)
              + "' could be one number or two: use decimal points, or semicolons between columns");
    }
    return new TextRows(' ');
  }

  private static boolean mostHave(List<String> rows, char delimiter) {
    return 2 * rows.stream().filter(row -> row.indexOf(delimiter) >= 0).count() > rows.size();
  }

  /** Drops comments and brackets, and undoes typesetting. */
  private static String tidy(String line) {
    String plain =
        Normalizer.normalize(line, Normalizer.Form.NFKC)
            .replace('\u2212', '-')
            .replace('\u001A', ' ');
    plain = plain.replace('[', ' ').replace(']', ' ').strip();
    int remark = plain.indexOf(" #");
    return COMMENT.matcher(plain).matches()
        ? ""
        : plain.substring(0, remark < 0 ? plain.length() : remark).strip();
  }

  /** The cells of a line, without the empty ones at either end. */
  public List<String> cells(String line) {
    String text = tidy(line);
    List<String> cells = new ArrayList<>(split(text));
    cells.replaceAll(cell -> cell.replace('\'', ' ').strip());
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells.stream().dropWhile(String::isEmpty).toList();
  }

  private List<String> split(String text) {
    if (delimiter == ' ') {
      return List.of(SPACES.split(text.replace('"', ' '), -1));
    }
    if (text.indexOf('"') < 0) {
      return List.of(text.split(delimiter == '|' ? "\\|" : String.valueOf(delimiter), -1));
    }
    var format =
        CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true);
    try (var parser = CSVParser.parse(text, format.get())) {
      return parser.getRecords().get(0).toList();
    } catch (IOException | UncheckedIOException unbalancedQuotes) {
      return List.of(text);
    }
  }

  /** Whether a cell is a number, or what a program writes when it has failed to compute one. */
  public static boolean isValue(String cell) {
    return !Double.isNaN(number(cell)) || FAILED.matcher(cell).matches();
  }

  /** NaN if the cell is not a finite number. */
  public static double number(String cell) {
    String text = cell.replace(',', '.');
    double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
