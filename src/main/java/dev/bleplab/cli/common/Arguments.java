package dev.bleplab.cli.common;

import picocli.CommandLine.TypeConversionException;

/** Reads what the user typed, and shows it again safely. */
public final class Arguments {
  private Arguments() {}

  /** Stricter than Java, which also takes "NaN", "1d" and "0x1p3". */
  public static double number(String text) {
    if (!text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")
        || !Double.isFinite(Double.parseDouble(text))) {
      throw new TypeConversionException("'" + text + "' is not a number");
    }
    return Double.parseDouble(text);
  }

  /** Hides control characters, which a terminal would obey. */
  public static String printable(Object text) {
    return text.toString().replaceAll("\\p{Cc}", "?");
  }
}
