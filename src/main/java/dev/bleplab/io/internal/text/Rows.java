package dev.bleplab.io.internal.text;

import dev.bleplab.internal.text.Text;
import java.io.IOException;
import java.util.Optional;

/** Divides a run of numbers into rows, and finds the first row whose length differs. */
final class Rows {
  long count;
  long rows;
  int width;
  Optional<String> mismatch = Optional.empty();

  /** Whether a row differs in length, other than a short one at the end. */
  boolean isRagged;

  private int firstLine;

  /** Ends a row, unless it is empty, after {@code total} numbers in all. */
  void end(long total, int line) {
    int length = (int) (total - count);
    count = total;
    if (length > 0 && rows++ == 0) {
      width = length;
      firstLine = line;
    }
    isRagged |= length > (mismatch.isEmpty() ? width : 0);
    if (length > 0 && length != width && mismatch.isEmpty()) {
      String values = Text.count(length, "value");
      mismatch =
          Optional.of(
              "line " + line + " has " + values + ", but line " + firstLine + " has " + width);
    }
  }

  void requireEven() throws IOException {
    if (isRagged) {
      throw new IOException(mismatch.orElseThrow());
    }
  }
}
