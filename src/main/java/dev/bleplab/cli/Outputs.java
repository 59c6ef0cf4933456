package dev.bleplab.cli;

import dev.bleplab.method.Methods;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Keeps a command from writing over what it reads. */
final class Outputs {
  private Outputs() {}

  static void requireNotRead(Path output, String method) throws IOException {
    Optional<Path> table = Methods.file(method);
    if (table.isPresent()) {
      requireDifferent(output, table.get());
    }
  }

  static void requireDifferent(Path output, Path input) throws IOException {
    if (Files.exists(output) && Files.exists(input) && Files.isSameFile(input, output)) {
      throw new IllegalArgumentException("-o would overwrite the input " + input);
    }
  }
}
