package dev.bleplab.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs compilers, and what they build. */
public final class Toolchain {
  private Toolchain() {}

  static ProcessBuilder builder(String... command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    // The address sanitizer's leak check needs rights that containers may withhold.
    builder.environment().put("ASAN_OPTIONS", "detect_leaks=0");
    return builder;
  }

  static void copyResource(String name, Path folder) throws IOException {
    try (InputStream source = Toolchain.class.getResourceAsStream(name)) {
      Files.copy(source, folder.resolve(name));
    }
  }

  /** Returns all that a command prints, once it has succeeded in {@code folder}. */
  public static String run(Path folder, String... command)
      throws IOException, InterruptedException {
    Process process = builder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes());
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
