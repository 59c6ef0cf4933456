package dev.bleplab.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bleplab.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class MainTest {
  /** Runs the real program from a shell, where {@code "$@"} stands for it. */
  private static Cli shell(String script) throws IOException, InterruptedException {
    String classes = System.getProperty("java.class.path");
    Process child =
        new ProcessBuilder("sh", "-c", script, "sh", Jvm.JAVA, "-cp", classes, Main.class.getName())
            .start();
    String err = new String(child.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Cli(child.waitFor(), "", err);
  }

  @Test
  void aFullOrClosedOutputIsAnError() throws IOException, InterruptedException {
    assumeTrue(new File("/dev/full").exists());
    shell("\"$@\" pulse export polyblep --as c >/dev/full").refused("standard output");
    shell("\"$@\" --version >&-").refused("standard output");
  }

  @Test
  void aNameThatTheLocaleCannotSpellGetsAdvice() throws IOException, InterruptedException {
    shell("LC_ALL=C \"$@\" measure \"$(printf 's\\303\\244ge.wav')\"").refused("LC_ALL=C.UTF-8");
  }
}
