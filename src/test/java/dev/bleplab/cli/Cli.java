package dev.bleplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of the command line, in this process. */
public record Cli(int exit, String out, String err) {
  public static Cli run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int exit = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Cli(exit, out.toString(), err.toString());
  }

  public Cli succeeded() {
    assertThat(exit).as(err).isZero();
    return this;
  }

  /** Bad input: exit 2, and one line that holds every one of the words. */
  public void refused(String... words) {
    assertThat(exit).as(out + err).isEqualTo(2);
    assertThat(err.lines()).hasSize(1);
    assertThat(err).contains(words);
  }
}
