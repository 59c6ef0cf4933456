package dev.bleplab.probe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bleplab.probe.internal.subject.NotePlayer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds the small plug-ins whose source lies beside these tests. */
public final class TestPlugins {
  private TestPlugins() {}

  /** Compiles one into a shared library. */
  public static Path build(String source, Path library, String... flags)
      throws IOException, InterruptedException {
    Path copy = copy(source, library.resolveSibling(source));
    List<String> command =
        new ArrayList<>(
            List.of("gcc", "-std=gnu11", "-shared", "-fPIC", "-o", "" + library, "" + copy, "-lm"));
    command.addAll(List.of(flags));
    assertThat(new ProcessBuilder(command).inheritIO().start().waitFor()).isZero();
    Files.delete(copy);
    return library;
  }

  public static Path copy(String resource, Path target) throws IOException {
    Files.createDirectories(target.getParent());
    try (InputStream in = TestPlugins.class.getResourceAsStream(resource)) {
      Files.copy(in, target);
    }
    return target;
  }

  /** Opens a subject, for tests that look at its samples and need no meter. */
  public static NotePlayer open(Subject subject) throws IOException {
    return subject.open(30);
  }

  public static double peak(double[] samples) {
    return Arrays.stream(samples).map(Math::abs).max().orElseThrow();
  }
}
