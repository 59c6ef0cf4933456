package dev.bleplab.cli.common;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.TypeConversionException;

/** Reads and checks what the user typed, and quotes it for a shell. */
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

  /** Reads a file's name. */
  public static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new TypeConversionException(advice(e));
    }
  }

  /**
   * Java decodes arguments by the locale before the program starts, so only the user can fix this.
   */
  public static String advice(InvalidPathException e) {
    return e.getInput().chars().allMatch(letter -> letter < 128)
        ? e.getMessage()
        : e.getInput()
            + ": the locale cannot spell this name; run with a UTF-8 one, such as LC_ALL=C.UTF-8";
  }

  /** Returns the words as a line that a POSIX shell would split into them again. */
  static String line(List<String> words) {
    return words.stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  /** Refuses bad input, which ends the command with this line and exit code 2. */
  public static void refuseIf(boolean condition, String cause) {
    if (condition) {
      throw new IllegalArgumentException(cause);
    }
  }
}
