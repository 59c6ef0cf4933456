package dev.bleplab.io.internal.text;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Finds a table's delimiter: the one that leaves most of its digits in cells that are numbers. */
final class Delimiters {
  /** A stray title or footer must not decide between two that do equally well. */
  private static final double AS_GOOD = 0.95;

  private Delimiters() {}

  /** Returns the delimiter of a table that starts with these lines; a space is any white space. */
  static char of(List<String> lines) throws IOException {
    List<String> withDigits = lines.stream().filter(line -> digits(line) > 0).toList();
    List<String> rows = withDigits.subList(withDigits.size() / 2, withDigits.size());
    double enough =
        AS_GOOD * ";|\t, ".chars().mapToLong(c -> score(rows, (char) c)).max().orElseThrow();
    for (char delimiter : ";|\t,".toCharArray()) {
      long divided = rows.stream().filter(row -> row.indexOf(delimiter) >= 0).count();
      if (2 * divided >= rows.size() && score(rows, delimiter) >= enough) {
        return delimiter == ',' && score(rows, ' ') >= enough && isOneColumn(lines)
            ? ' '
            : delimiter;
      }
    }
    return ' ';
  }

  private static long score(List<String> rows, char delimiter) {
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
    List<String> divided = rows.stream().filter(row -> row.contains(",")).toList();
    // No integer is written as -0, or with a zero in front.
    if (divided.isEmpty()
        || rows.size() - divided.size() > 1
        || divided.stream().anyMatch(row -> row.matches("(-0,|[-+]?\\d++,0\\d).*+"))) {
      return !divided.isEmpty();
    }
    String heading =
        lines.stream().takeWhile(line -> !Cells.isNumber(line.strip())).reduce("", (a, b) -> b);
    double[] firsts =
        divided.stream().mapToDouble(row -> Numerals.number(row.split(",", 2)[0])).toArray();
    boolean isIndex = IntStream.range(0, firsts.length).allMatch(i -> firsts[i] == firsts[0] + i);
    if (heading.matches("[^,]++,[^, ][^,]*+") || (isIndex && firsts.length > 8)) {
      return false;
    }
    throw new IOException(
        Cells.show(divided.get(0))
            + " could be one number or two: use decimal points, or semicolons between columns");
  }
}
