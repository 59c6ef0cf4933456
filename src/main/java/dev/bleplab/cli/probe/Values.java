package dev.bleplab.cli.probe;

import dev.bleplab.cli.common.Arguments;
import java.util.Arrays;
import picocli.CommandLine.TypeConversionException;

/** What an option gives a setting: one value, a range to hunt in with a step of 0, or a grid. */
public record Values(double low, double high, double step) {
  static final String LABEL = "|LOW:HIGH[:STEP]";

  /** Says whether a text is meant as numbers with colons, and not as a word or a file. */
  static boolean isSweep(String text) {
    return text.matches("[-+.\\d][-+.\\deE]*:[-+.\\deE:]*");
  }

  /** Reads one value, or two or three with colons between. */
  public static Values parse(String text) {
    double[] parts = Arrays.stream(text.split(":", -1)).mapToDouble(Arguments::number).toArray();
    if (parts.length > 3 || (parts.length == 3 && parts[2] <= 0)) {
      throw new TypeConversionException(
          "'" + text + "' is not LOW:HIGH[:STEP] with a step above 0");
    }
    return new Values(
        parts[0], parts[Math.min(1, parts.length - 1)], parts.length == 3 ? parts[2] : 0);
  }

  boolean isOne() {
    return low == high && step == 0;
  }
}
