package dev.bleplab.io.internal.text;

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

  final char delimiter;
  final int firstLine;

  /** Whether the columns have names, or words beside them: the rows are no wrapped list. */
  final boolean isLabelled;

  private final BitSet numbers;
  private final BitSet words = new BitSet();

  /** Whether the first row is too long to judge whole, and is taken to be numbers to its end. */
  private final boolean isLong;

  private record Line(int number, String text) {}

  private RowPattern(List<Line> head, char delimiter, List<List<String>> rows, BitSet usual) {
    this.delimiter = delimiter;
    numbers = usual;
    List<List<String>> alike = rows.stream().filter(this::isUsual).toList();
    where(alike.get(alike.size() / 2), cell -> true).stream()
        .filter(at -> 2 * alike.stream().filter(row -> hasWordAt(row, at)).count() > alike.size())
        .forEach(words::set);
    int first =
        IntStream.range(0, rows.size())
            .filter(at -> startsTable(rows.get(at), rows.subList(at + 1, rows.size())))
            .findFirst()
            .orElse(rows.indexOf(alike.get(0)));
    firstLine = head.get(first).number();
    isLong = head.get(first).text().length() == CHARACTERS_TO_JUDGE;
    if (alike.size() < ROWS_TO_SHOW_A_COLUMN) {
      numbers.set(numbers.nextSetBit(0), numbers.length());
      words.andNot(numbers);
    }
    isLabelled =
        !words.isEmpty()
            || (first > 0 && where(rows.get(first - 1), cell -> !cell.isEmpty()).equals(numbers));
  }

  /** Returns nothing if the text does not start with rows of numbers. */
  static Optional<RowPattern> of(TextLines lines) throws IOException {
    List<Line> head = head(lines);
    char delimiter = Delimiters.of(head.stream().map(Line::text).toList());
    List<List<String>> rows =
        head.stream().map(line -> Cells.split(line.text(), delimiter)).toList();
    List<BitSet> patterns = rows.stream().map(row -> where(row, Cells::isMeantAsNumber)).toList();
    Map<BitSet, Integer> votes = new LinkedHashMap<>(Map.of(new BitSet(), 0));
    patterns.forEach(pattern -> votes.merge(pattern, pattern.cardinality(), Integer::sum));
    BitSet usual = Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    // A heuristic: in prose, words outnumber numbers, and few lines have them in the same places.
    boolean isProse =
        usual.isEmpty()
            || (where(rows.get(patterns.indexOf(usual)), Cells::isWord).cardinality()
                    > usual.cardinality()
                && Collections.frequency(patterns, usual)
                    < Math.max(ROWS_TO_SHOW_A_COLUMN, rows.size() / 4));
    return isProse ? Optional.empty() : Optional.of(new RowPattern(head, delimiter, rows, usual));
  }

  /** Returns the first lines. A run of equal ones, such as silence, is cut to three. */
  private static List<Line> head(TextLines lines) throws IOException {
    List<Line> head = new ArrayList<>();
    int repeats = 0;
    int room = CHARACTERS_TO_JUDGE;
    for (String line = lines.next();
        line != null && head.size() < LINES_TO_JUDGE && room > 0;
        line = lines.next()) {
      if (!line.isBlank()) {
        repeats =
            !head.isEmpty() && line.equals(head.get(head.size() - 1).text()) ? repeats + 1 : 0;
        if (repeats < ROWS_TO_SHOW_A_COLUMN) {
          head.add(
              new Line(
                  lines.number(), line.substring(0, Math.min(line.length(), CHARACTERS_TO_JUDGE))));
          room -= line.length();
        }
      }
    }
    return head;
  }

  private static BitSet where(List<String> row, Predicate<String> test) {
    BitSet found = new BitSet();
    IntStream.range(0, row.size()).filter(i -> test.test(row.get(i))).forEach(found::set);
    return found;
  }

  private static boolean hasWordAt(List<String> row, int column) {
    return column < row.size() && Cells.isWord(row.get(column));
  }

  private boolean isUsual(List<String> row) {
    BitSet found = where(row, Cells::isMeantAsNumber);
    // A note beside the numbers may hold a number of its own.
    found.andNot(words);
    return found.equals(numbers);
  }

  /** A damaged first row starts the table too, so that it is reported, not skipped as a title. */
  private boolean startsTable(List<String> row, List<List<String>> below) {
    BitSet strayWords = where(row, Cells::isWord);
    strayWords.andNot(words);
    BitSet values = where(row, Cells::isNumber);
    if (below.size() > 1 && isNumberedHeading(row, values, below.get(0))) {
      return false;
    }
    if (isUsual(row)) {
      // These are titles such as "48000 Hz", or headings such as "1st,2nd".
      boolean isTitle = delimiter == ' ' && words.isEmpty() && !strayWords.isEmpty();
      return !isTitle && !row.stream().allMatch(cell -> cell.matches("\\d++[- ]?\\p{L}{2}.*+"));
    }
    values.and(numbers);
    if (strayWords.isEmpty()) {
      // A lone number above the rows is a count or a rate.
      return !values.isEmpty() && !(row.size() == 1 && !below.isEmpty() && isUsual(below.get(0)));
    }
    // This tells a row such as "x0.5,0.25" from a title such as "Rate,48000".
    long fractions = values.stream().filter(i -> Numerals.number(row.get(i)) % 1 != 0).count();
    boolean spoilsANumber =
        values.cardinality() == Math.max(1, numbers.cardinality() - 1)
            && strayWords.stream().anyMatch(i -> row.get(i).matches(".*([ -]\\d++|\\d[.,]\\d++)"));
    return (2 * fractions > numbers.cardinality() || spoilsANumber)
        && (delimiter != ' ' || row.size() <= numbers.length());
  }

  /** As pandas heads unnamed columns: 0, 1, 2 and so on, with nothing over its index. */
  private boolean isNumberedHeading(List<String> row, BitSet values, List<String> next) {
    int from = values.nextSetBit(0);
    int offset = from >= 0 && row.get(from).equals("1") ? 1 - from : -from;
    // A row of 0,1 may be a time and a value, but not if the next time is 0 as well.
    boolean startsAgain =
        values.cardinality() == 2 && !next.isEmpty() && Numerals.number(next.get(0)) == 0;
    return values.stream().allMatch(i -> row.get(i).equals(String.valueOf(i + offset)))
        && (values.cardinality() > 2 || from > numbers.nextSetBit(0) || startsAgain);
  }

  /** Says whether a line is a row, and not a footer. */
  boolean holdsValue(List<String> cells) {
    for (int column = 0; column < cells.size(); column++) {
      if (holdsNumbers(column) && Cells.isMeantAsNumber(cells.get(column))) {
        return true;
      }
    }
    return false;
  }

  /** Says whether a column, counted from 0, holds numbers. */
  boolean holdsNumbers(int column) {
    return numbers.get(column) || (isLong && column >= numbers.length());
  }

  /** Says whether a column holds notes. The last one may run over several cells. */
  boolean holdsWords(int column) {
    return words.get(column) || (words.length() > numbers.length() && column >= words.length());
  }
}
