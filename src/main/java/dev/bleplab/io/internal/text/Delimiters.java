package dev.bleplab.io.internal.text;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Finds a table's delimiter: the one that leaves most of its digits in cells that are numbers. */
final class Delimiters {
  private static final String CANDIDATES = ";|\t, ";

  /** A stray title or footer must not decide between two that do equally well. */
  private static final double AS_GOOD = 0.95;

  private static final Pattern NOT_TWO_INTEGERS = Pattern.compile("\\s*+(-0,|[-+]?\\d++,0\\d).*+");

  private Delimiters() {}

  /** Returns the delimiter of a table that starts with these lines; a space is any white space. */
  static char of(List<String> lines) throws IOException {
    List<String> withDigits = lines.stream().filter(line -> digits(line) > 0).toList();
    List<String> rows = withDigits.subList(withDigits.size() / 2, withDigits.size());
    long[] scores = CANDIDATES.chars().mapToLong(c -> digitsInNumbers(rows, (char) c)).toArray();
    long best = LongStream.of(scores).max().orElseThrow();
    for (int i = 0; i < scores.length; i++) {
      char delimiter = CANDIDATES.charAt(i);
      long parted = rows.stream().filter(row -> Cells.split(row, delimiter).size() > 1).count();
      if (scores[i] >= AS_GOOD * best && 2 * parted >= rows.size()) {
        boolean commasMayBeMarks = scores[scores.length - 1] >= AS_GOOD * best;
        return delimiter == ',' && commasMayBeMarks && isOneColumn(lines) ? ' ' : delimiter;
      }
    }
    return ' ';
  }

  private static long digitsInNumbers(List<String> rows, char delimiter) {
    return rows.stream()
        .flatMap(row -> Cells.split(row, delimiter).stream())
        .filter(Cells::isNumber)
        .mapToLong(Delimiters::digits)
        .sum();
  }

  private static long digits(String text) {
    return text.chars().filter(Character::isDigit).count();
  }

  /** Settles whether a line such as 12,34 is one number or two. */
  private static boolean isOneColumn(List<String> lines) throws IOException {
    List<String> rows = lines.stream().map(String::strip).filter(Cells::isNumber).toList();
    List<String> parted = rows.stream().filter(row -> row.contains(",")).toList();
    if (parted.isEmpty()) {
      return false;
    }
    if (rows.size() - parted.size() > 1
        || parted.stream().anyMatch(NOT_TWO_INTEGERS.asMatchPredicate())) {
      return true;
    }
    if (hasTwoHeadings(lines) || startsWithIndex(parted)) {
      return false;
    }
    throw new IOException(
        Cells.show(parted.get(0))
            + " could be one number or two: use decimal points, or semicolons between columns");
  }

  private static boolean hasTwoHeadings(List<String> lines) {
    List<String> titles = lines.stream().takeWhile(line -> !Cells.isNumber(line.strip())).toList();
    return !titles.isEmpty() && titles.get(titles.size() - 1).matches("[^,]++,[^, ][^,]*+");
  }

  private static boolean startsWithIndex(List<String> rows) {
    double[] firsts =
        rows.stream().mapToDouble(row -> Numerals.number(Cells.split(row, ',').get(0))).toArray();
    return firsts.length > 8
        && IntStream.range(0, firsts.length).allMatch(i -> firsts[i] == firsts[0] + i);
  }
}
