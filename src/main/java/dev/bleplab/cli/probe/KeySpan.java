package dev.bleplab.cli.probe;

import java.util.Arrays;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** What {@code --notes} gives: MIDI keys, with both ends included. */
record KeySpan(int low, int high, int step) {
  static final String LABEL = "LOW:HIGH[:STEP]";

  /** Reads one key, or a span. */
  static final class Converter implements ITypeConverter<KeySpan> {
    @Override
    public KeySpan convert(String text) {
      if (!text.matches("\\d{1,6}(:\\d{1,6}){0,2}")) {
        throw new TypeConversionException(
            "'" + text + "' is not " + LABEL + " in MIDI keys, such as 21:108");
      }
      int[] parts = Arrays.stream(text.split(":")).mapToInt(Integer::parseInt).toArray();
      return new KeySpan(
          parts[0], parts[Math.min(1, parts.length - 1)], parts.length > 2 ? parts[2] : 1);
    }
  }
}
