package dev.bleplab.cli.common;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.method.Methods;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Where {@code -o} goes: to a pipe, or to a file that the command does not read. */
public final class Outputs {
  private Outputs() {}

  /** The output may be null. */
  public static boolean isPipe(Path output) {
    return output != null && output.toString().equals("-");
  }

  /** Refuses to overwrite the file of a method that has one. */
  public static void requireNotRead(Path output, String method) throws IOException {
    requireDifferent(output, Methods.file(method).orElse(null));
  }

  /** Refuses to overwrite an input. Either may be null. */
  public static void requireDifferent(Path output, Path input) throws IOException {
    boolean bothExist = Stream.of(output, input).allMatch(it -> it != null && Files.exists(it));
    refuseIf(
        bothExist && !isPipe(output) && Files.isSameFile(input, output),
        "-o would overwrite the input " + input);
  }

  /** Says whether a name has one of these endings, given as a pattern, and is no folder's. */
  public static boolean isFileOf(String endings, Path output) {
    return output.toString().matches("(?is).*\\.(" + endings + ")") && !Files.isDirectory(output);
  }
}
