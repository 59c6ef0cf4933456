package dev.bleplab.io.internal.text;

import java.io.IOException;
import java.util.Optional;

/**
 * The shape of the numbers in a text: its one array in source code, or else its columns.
 *
 * @param width how many numbers the first row has
 * @param shortLastRow the error to give, unless the rows are a list that is wrapped over lines
 * @param emptyLine the first amid the rows, or 0 if there is none or one after every row
 * @param isLabelled whether headings or words show that the columns are separate things
 * @param hasTrailingCommas whether the rows end in commas, as the lines of an array do
 */
public record NumberTable(
    long count,
    int width,
    Optional<String> shortLastRow,
    int emptyLine,
    boolean isLabelled,
    boolean hasTrailingCommas) {
  /** Takes the numbers in order. The index goes back to 0 when the text is read again. */
  @FunctionalInterface
  public interface Sink {
    void set(long index, double value) throws IOException;
  }

  /** Hands every number to {@code sink}. Returns nothing if the text is not a table of numbers. */
  public static Optional<NumberTable> read(TextLines.Source text, Sink sink) throws IOException {
    Optional<NumberTable> array = ArrayLiteral.read(new TextLines(text), sink);
    return array.isPresent() ? array : Columns.read(text, sink);
  }
}
