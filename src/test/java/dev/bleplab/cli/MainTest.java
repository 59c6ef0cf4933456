package dev.bleplab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bleplab.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class MainTest {
  /** Runs the real program from a shell, where {@code "$@"} stands for it. */
  private static Cli shell(String script) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", script, "sh"));
    command.addAll(List.of(Jvm.command(List.of("-XX:TieredStopAtLevel=1"), Main.class)));
    Process child = new ProcessBuilder(command).start();
    String err = new String(child.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Cli(child.waitFor(), "", err);
  }

  @Test
  void helpAndCompletionKnowEveryCommand() {
    assertThat(Cli.run("--help").succeeded().out()).contains("render", "measure", "notebooks");
    assertThat(Cli.run("completion").succeeded().out()).contains("--max-alias", "--sync-input");
    assertThat(Cli.run("pulse", "check", "--help").succeeded().out())
        .startsWith("Usage: bleplab pulse check");
    Cli.run("mesure", "a.wav").refused("mesure");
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
