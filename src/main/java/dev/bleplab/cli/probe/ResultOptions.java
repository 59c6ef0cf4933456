package dev.bleplab.cli.probe;

import dev.bleplab.cli.common.Pages;
import dev.bleplab.cli.common.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The forms in which {@code probe} and {@code compare} give their results. */
final class ResultOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(names = "--json", description = "Print an array, with one object for each note.")
  private boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "REPORT.html",
      description = "Also write a report.")
  private Path output;

  /** Writes a page that states the command which made it. */
  @FunctionalInterface
  interface PageWriter {
    void write(Path file, String command, DoubleConsumer progress) throws IOException;
  }

  boolean json() {
    return json;
  }

  /** Call it before the work, so that a bad name costs no time. */
  void check() {
    if (output != null) {
      Pages.checkName(output);
    }
  }

  /** JSON has standard output to itself, so a failure's summary then goes to standard error. */
  void print(Supplier<String> asJson, Supplier<String> asTable, boolean passed, String summary) {
    spec.commandLine().getOut().print(json ? asJson.get() : asTable.get());
    spec.commandLine().getOut().flush();
    if (json && !passed) {
      say(summary);
    }
  }

  void say(String line) {
    (json ? spec.commandLine().getErr() : spec.commandLine().getOut()).println(line);
  }

  void report(PageWriter page) throws IOException {
    if (output != null) {
      try (Progress progress = new Progress(spec.commandLine().getErr(), "Report")) {
        page.write(output, Pages.command(spec), progress::set);
      }
      say("Wrote " + output);
    }
  }
}
