package dev.bleplab.io.internal.text;

import dev.bleplab.internal.text.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Reads columns of numbers, a line at a time. Titles, headings, footers and columns of words are
 * passed over; anything else that is no number is an error that names its line.
 */
final class Columns {
  private final RowPattern pattern;
  private final Numerals numerals;
  private final NumberTable.Sink sink;
  private final Rows rows = new Rows();
  private long count;

  private Columns(RowPattern pattern, char thousands, NumberTable.Sink sink) {
    this.pattern = pattern;
    this.sink = sink;
    numerals = new Numerals(thousands);
  }

  static Optional<NumberTable> read(TextLines.Source text, NumberTable.Sink sink)
      throws IOException {
    Optional<RowPattern> pattern = RowPattern.of(new TextLines(text));
    if (pattern.isEmpty()) {
      return Optional.empty();
    }
    Columns first = new Columns(pattern.get(), Numerals.UNGROUPED, sink);
    NumberTable table = first.readAll(new TextLines(text));
    char thousands = first.numerals.separatorShown();
    return Optional.of(
        thousands == Numerals.UNGROUPED
            ? table
            : new Columns(pattern.get(), thousands, sink).readAll(new TextLines(text)));
  }

  private NumberTable readAll(TextLines lines) throws IOException {
    // Words and empty lines are an error only if another row follows them.
    IOException footer = null;
    int emptyLine = 0;
    int firstGap = 0;
    long gaps = 0;
    long commas = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.number() < pattern.firstLine) {
        continue;
      }
      List<String> cells = Cells.split(line, pattern.delimiter);
      if (cells.isEmpty()) {
        emptyLine = emptyLine > 0 ? emptyLine : lines.number();
      } else if (!pattern.holdsValue(cells)) {
        String word = cells.stream().filter(Cells::isWord).findFirst().orElse(cells.get(0));
        footer = footer == null ? Cells.notANumber(lines.number(), word, 0) : footer;
      } else if (footer != null) {
        throw footer;
      } else {
        take(cells, lines.number());
        firstGap = firstGap > 0 ? firstGap : emptyLine;
        gaps += Integer.signum(emptyLine);
        emptyLine = 0;
        commas += pattern.delimiter == ',' && line.strip().endsWith(",") ? 1 : 0;
      }
    }
    long between = Math.max(1, rows.rows - 1);
    return new NumberTable(
        count,
        rows.width,
        rows.mismatch,
        gaps < between ? firstGap : 0,
        pattern.isLabelled,
        commas >= between);
  }

  private void take(List<String> cells, int line) throws IOException {
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      if (pattern.holdsNumbers(column)) {
        sink.set(count++, numerals.read(cell, line, column));
      } else if (!pattern.holdsWords(column) && Cells.isNumber(cell)) {
        String words = "line %d has a number in column %d, and most rows have none";
        throw new IOException(Numbers.format(words, line, column + 1));
      } else if (!pattern.holdsWords(column) && pattern.delimiter == ' ') {
        throw Cells.notANumber(line, cell, column);
      }
    }
    rows.end(count, line);
    rows.requireEven();
  }
}
