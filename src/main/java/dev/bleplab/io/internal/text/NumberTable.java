package dev.bleplab.io.internal.text;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.error.NotFiniteException;
import dev.bleplab.io.internal.text.TextLines.Line;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Reads the numbers of a table in text, row by row and in constant memory. Titles, headings,
 * footers and columns of words are passed over; any other surprise is an error that names its line.
 */
public final class NumberTable {
  /** Takes the numbers. */
  public interface Sink {
    /** Takes the next number. */
    void add(double value) throws IOException;

    /** Forgets every number, because the table is about to be read again. */
    void clear() throws IOException;
  }

  private final RowPattern pattern;
  private final Numerals numerals;
  private final Sink sink;
  private long rows;
  private int width;
  private int column;
  private int valuesInRow;
  private boolean afterBlank;
  private long blanks;
  private long firstBlank;
  private long rowsEndingInComma;

  /** What is wrong with the latest rows if another follows them. */
  private String shortRow;

  private String footer;

  private NumberTable(RowPattern pattern, char thousands, Sink sink) {
    this.pattern = pattern;
    this.sink = sink;
    numerals = new Numerals(thousands);
  }

  /** Hands every number to {@code sink}. Returns nothing if the text is not a table of numbers. */
  public static Optional<NumberTable> read(TextLines.Source text, Sink sink) throws IOException {
    Optional<RowPattern> pattern = RowPattern.of(new TextLines(text));
    if (pattern.isEmpty()) {
      return Optional.empty();
    }
    NumberTable table = new NumberTable(pattern.get(), Numerals.UNGROUPED, sink).readAll(text);
    char thousands = table.numerals.separatorShown();
    if (thousands != Numerals.UNGROUPED) {
      sink.clear();
      table = new NumberTable(pattern.get(), thousands, sink).readAll(text);
    }
    return Optional.of(table);
  }

  /** Returns how many numbers a row has. */
  public int width() {
    return width;
  }

  /** Returns the number of rows, with any short one at the end. */
  public long rows() {
    return rows;
  }

  /** Describes the last row if it is short, as that of a wrapped list or a cut file is. */
  public Optional<String> shortLastRow() {
    return Optional.ofNullable(shortRow);
  }

  /** Returns the first empty line amid the rows, unless there is one after every row. */
  public OptionalLong firstEmptyLine() {
    return blanks > 0 && blanks < rows - 1 ? OptionalLong.of(firstBlank) : OptionalLong.empty();
  }

  /** Says whether headings or words show that the columns are separate things. */
  public boolean isLabelled() {
    return pattern.isLabelled();
  }

  /** Says whether the rows end in commas, as the lines of an array in source code do. */
  public boolean hasTrailingCommas() {
    return rowsEndingInComma >= Math.max(1, rows - 1);
  }

  private NumberTable readAll(TextLines.Source text) throws IOException {
    TextLines lines = new TextLines(text);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (line.number() >= pattern.firstLine()) {
        take(line);
      }
    }
    return this;
  }

  private void take(Line line) throws IOException {
    if (Cells.holdsSeveralRows(line.text())) {
      throw new IOException(
          "line " + line.number() + " has several rows in brackets: put each on its own line");
    }
    List<String> cells = Cells.split(line.text(), pattern.delimiter());
    int count = cells.size();
    while (count > 0
        && cells.get(count - 1).isEmpty()
        && (!line.continues() || count == cells.size())) {
      count--;
    }
    if (column == 0 && !isRow(line, cells.subList(0, count))) {
      return;
    }
    for (String cell : cells.subList(0, count)) {
      takeCell(cell, line.number());
      column++;
    }
    if (!line.continues()) {
      endRow(line.number());
      rowsEndingInComma += pattern.delimiter() == ',' && count < cells.size() ? 1 : 0;
    }
  }

  private boolean isRow(Line line, List<String> cells) throws IOException {
    if (cells.isEmpty()) {
      firstBlank = blanks == 0 && !afterBlank ? line.number() : firstBlank;
      afterBlank = true;
      return false;
    }
    if (!holdsValue(cells)) {
      String word = cells.stream().filter(Cells::isWord).findFirst().orElse(cells.get(0));
      footer = footer == null ? notANumber(line.number(), word) : footer;
      return false;
    }
    if (shortRow != null || footer != null) {
      throw new IOException(shortRow != null ? shortRow : footer);
    }
    blanks += afterBlank ? 1 : 0;
    afterBlank = false;
    return true;
  }

  private boolean holdsValue(List<String> cells) {
    for (int i = 0; i < cells.size(); i++) {
      if (pattern.holdsNumbers(i) && Cells.isMeantAsNumber(cells.get(i))) {
        return true;
      }
    }
    return false;
  }

  private void takeCell(String cell, long line) throws IOException {
    if (!pattern.holdsNumbers(column)) {
      boolean isNote = pattern.delimiter() != ' ' && !Cells.isNumber(cell);
      if (isNote || pattern.holdsWords(column)) {
        return;
      }
      if (Cells.isNumber(cell)) {
        throw new IOException(
            Numbers.format(
                "line %d has a number in column %d, and most rows have none", line, column + 1));
      }
    }
    double value = numerals.read(cell, line, column);
    if (Double.isNaN(value)) {
      String message = notANumber(line, cell) + (column > 0 ? ", in column " + (column + 1) : "");
      throw Cells.isNotFinite(cell) ? new NotFiniteException(message) : new IOException(message);
    }
    sink.add(value);
    valuesInRow++;
  }

  private void endRow(long line) throws IOException {
    width = rows++ == 0 ? valuesInRow : width;
    if (valuesInRow != width) {
      String values = valuesInRow + (valuesInRow == 1 ? " value" : " values");
      shortRow =
          Numbers.format(
              "line %d has %s, but line %d has %d", line, values, pattern.firstLine(), width);
      if (valuesInRow > width) {
        throw new IOException(shortRow);
      }
    }
    column = 0;
    valuesInRow = 0;
  }

  private static String notANumber(long line, String cell) {
    return "line " + line + ": " + Cells.show(cell) + " is not a number";
  }
}
