package dev.bleplab.io.internal.text;

import dev.bleplab.io.internal.text.TextLines.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What a table's rows look like, judged from its first lines: the pattern of numbers and words that
 * most of them share. Whatever comes before the first such row is a title or a heading.
 */
final class RowPattern {
  private static final int LINES_TO_JUDGE = 1000;
  private static final int CHARACTERS_TO_JUDGE = 1 << 17;

  /** In fewer rows than this, a word among the numbers is a fault rather than a column. */
  private static final int ROWS_TO_SHOW_A_COLUMN = 3;

  private final char delimiter;
  private final List<List<String>> rows;
  private final BitSet numbers;
  private final BitSet words = new BitSet();
  private final int width;
  private final int first;
  private final long firstLine;

  private RowPattern(List<Line> head, char delimiter, List<List<String>> rows, BitSet usual) {
    this.delimiter = delimiter;
    this.rows = rows;
    numbers = usual;
    List<List<String>> alike = rows.stream().filter(this::isUsual).toList();
    for (int column = 0; column < alike.get(alike.size() / 2).size(); column++) {
      int at = column;
      long count =
          alike.stream().filter(row -> at < row.size() && Cells.isWord(row.get(at))).count();
      words.set(column, 2 * count > alike.size());
    }
    first =
        IntStream.range(0, rows.size())
            .filter(this::startsTable)
            .findFirst()
            .orElse(rows.indexOf(alike.get(0)));
    firstLine = head.get(first).number();
    boolean isLong = head.stream().anyMatch(line -> line.continues() && line.number() == firstLine);
    if (isLong || alike.size() < ROWS_TO_SHOW_A_COLUMN) {
      int from = numbers.nextSetBit(0);
      numbers.set(from, numbers.length());
      words.clear(from, Math.max(numbers.length(), isLong ? words.length() : 0));
    }
    width = isLong ? Integer.MAX_VALUE : numbers.length();
  }

  /** Returns nothing if the text does not start with rows of numbers. */
  static Optional<RowPattern> of(TextLines lines) throws IOException {
    List<Line> head = head(lines);
    char delimiter = Delimiters.of(head.stream().map(Line::text).toList());
    List<List<String>> rows =
        head.stream().map(line -> Cells.split(line.text(), delimiter)).toList();
    if (rows.stream().flatMap(List::stream).noneMatch(Cells::isMeantAsNumber)) {
      return Optional.empty();
    }
    Map<BitSet, Integer> votes = new LinkedHashMap<>();
    rows.stream()
        .map(row -> where(row, Cells::isMeantAsNumber))
        .forEach(pattern -> votes.merge(pattern, pattern.cardinality(), Integer::sum));
    BitSet usual = Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    if (isProse(rows, usual)) {
      return Optional.empty();
    }
    return Optional.of(new RowPattern(head, delimiter, rows, usual));
  }

  /** A heuristic: in prose, words outnumber numbers, and few lines have them in the same places. */
  private static boolean isProse(List<List<String>> rows, BitSet usual) {
    List<List<String>> alike =
        rows.stream().filter(row -> where(row, Cells::isMeantAsNumber).equals(usual)).toList();
    return where(alike.get(0), Cells::isWord).cardinality() > usual.cardinality()
        && alike.size() < Math.max(ROWS_TO_SHOW_A_COLUMN, rows.size() / 4);
  }

  /** Returns the first lines. A run of equal ones, such as silence, is cut to three. */
  private static List<Line> head(TextLines lines) throws IOException {
    List<Line> head = new ArrayList<>();
    String previous = "";
    int repeats = 0;
    int characters = 0;
    while (head.size() < LINES_TO_JUDGE && characters < CHARACTERS_TO_JUDGE) {
      Line line = lines.next();
      if (line == null) {
        break;
      }
      if (!line.text().isBlank()) {
        repeats = line.text().equals(previous) ? Math.min(repeats + 1, ROWS_TO_SHOW_A_COLUMN) : 0;
        previous = line.text();
        if (repeats < ROWS_TO_SHOW_A_COLUMN) {
          head.add(line);
          characters += previous.length();
        }
      }
      // The first piece of a very long row is enough to judge it by.
      if (line.continues() && !line.text().isBlank()) {
        break;
      }
    }
    return head;
  }

  private static BitSet where(List<String> row, Predicate<String> test) {
    BitSet found = new BitSet();
    IntStream.range(0, row.size()).filter(i -> test.test(row.get(i))).forEach(found::set);
    return found;
  }

  private boolean isUsual(List<String> row) {
    BitSet found = where(row, Cells::isMeantAsNumber);
    // A note beside the numbers may hold a number of its own.
    found.andNot(words);
    return found.equals(numbers);
  }

  /** A damaged first row starts the table too, so that it is reported, not skipped as a title. */
  private boolean startsTable(int index) {
    List<String> row = rows.get(index);
    BitSet strayWords = where(row, Cells::isWord);
    strayWords.andNot(words);
    BitSet values = where(row, Cells::isNumber);
    if (isNumberedHeading(index, values)) {
      return false;
    }
    if (isUsual(row)) {
      // These are titles such as "48000 Hz", or headings such as "1st,2nd".
      boolean isTitle = delimiter == ' ' && words.isEmpty() && !strayWords.isEmpty();
      boolean isHeading = values.isEmpty() && row.stream().allMatch(RowPattern::isOrdinal);
      return !isTitle && !isHeading;
    }
    values.and(numbers);
    if (strayWords.isEmpty()) {
      // A lone number above the rows is a count or a rate.
      boolean isCount = row.size() == 1 && index + 1 < rows.size() && isUsual(rows.get(index + 1));
      return !values.isEmpty() && !isCount;
    }
    return isDamagedRow(row, values, strayWords);
  }

  /** Tells a row such as "x0.5,0.25" from a title such as "Rate,48000". */
  private boolean isDamagedRow(List<String> row, BitSet values, BitSet strayWords) {
    long fractions = values.stream().filter(i -> Numerals.number(row.get(i)) % 1 != 0).count();
    boolean spoilsANumber =
        values.cardinality() == numbers.cardinality() - 1
            && strayWords.stream().anyMatch(i -> row.get(i).matches(".*([ -]\\d++|\\d[.,]\\d++)"));
    return (2 * fractions > numbers.cardinality() || (spoilsANumber && !values.isEmpty()))
        && (delimiter != ' ' || row.size() <= numbers.length());
  }

  private static boolean isOrdinal(String cell) {
    return cell.matches("\\d++[- ]?\\p{L}{2}.*+");
  }

  /** As pandas heads unnamed columns: 0, 1, 2 and so on, with nothing over its index. */
  private boolean isNumberedHeading(int index, BitSet values) {
    List<String> row = rows.get(index);
    int from = values.nextSetBit(0);
    if (from < 0 || index + 2 >= rows.size() || !row.get(from).matches("[01]")) {
      return false;
    }
    int offset = Integer.parseInt(row.get(from)) - from;
    if (!values.stream().allMatch(i -> row.get(i).equals(String.valueOf(i + offset)))) {
      return false;
    }
    // A row of 0,1 may be a time and a value, but not if the next time is 0 as well.
    boolean startsAgain =
        values.cardinality() == 2 && Numerals.number(rows.get(index + 1).get(0)) == 0;
    return values.cardinality() > 2 || from > numbers.nextSetBit(0) || startsAgain;
  }

  char delimiter() {
    return delimiter;
  }

  long firstLine() {
    return firstLine;
  }

  /** Says whether a column, counted from 0, holds numbers. */
  boolean holdsNumbers(int column) {
    return numbers.get(column) || (column >= numbers.length() && column < width);
  }

  /** Says whether a column holds notes. The last one may run over several cells. */
  boolean holdsWords(int column) {
    return words.get(column) || (words.length() > numbers.length() && column >= words.length());
  }

  /** Says whether the columns have names, or words beside them: the rows are no wrapped list. */
  boolean isLabelled() {
    if (first == 0 || !words.isEmpty()) {
      return !words.isEmpty();
    }
    return where(rows.get(first - 1), cell -> !cell.isEmpty()).equals(numbers);
  }
}
