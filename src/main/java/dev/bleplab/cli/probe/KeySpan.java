package dev.bleplab.cli.probe;

import picocli.CommandLine.TypeConversionException;

/** What {@code --notes} gives: MIDI keys, with both ends included. */
public record KeySpan(int low, int high, int step) {
  static final String LABEL = "LOW:HIGH[:STEP]";
  static final String HELP = "MIDI keys, both ends included. Default: 21:108.";

  /** Reads one key, or a span. */
  public static KeySpan parse(String text) {
    if (!text.matches("\\d{1,6}(:\\d{1,6}){0,2}")) {
      throw new TypeConversionException(
          "'" + text + "' is not " + LABEL + " in MIDI keys, such as 21:108");
    }
    Values keys = Values.parse(text);
    return new KeySpan((int) keys.low(), (int) keys.high(), (int) Math.max(1, keys.step()));
  }
}
