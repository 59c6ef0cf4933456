package dev.bleplab.cli.common;

import dev.bleplab.internal.text.Text;
import dev.bleplab.io.AtomicFile;
import dev.bleplab.report.Report;
import dev.bleplab.result.Junit;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The forms in which {@code measure}, {@code probe} and {@code compare} give their results. */
public final class ResultOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(names = "--json", description = "Print an array, with one object for each note.")
  private boolean json;

  @Option(
      names = "--junit",
      paramLabel = "FILE.xml",
      description = "Also write a test case for each note, for a CI server.")
  private Path junit;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "REPORT.html",
      description = "Also write a report.")
  private Path output;

  public boolean json() {
    return json;
  }

  public boolean wantsPage() {
    return output != null;
  }

  /** Refuses now what would otherwise fail after the run, or overwrite an input. */
  public void check(List<Path> inputs) throws IOException {
    if (spec.commandLine().getParseResult().matchedOptionsSet().stream()
            .filter(option -> Set.of("--json", "--csv", "--details").contains(option.longestName()))
            .count()
        > 1) {
      throw new IllegalArgumentException(
          "give only one of --json, --csv and any other form of output");
    }
    if (output != null) {
      Pages.checkName(output);
    }
    if (junit != null && (!junit.toString().matches("(?is).*\\.xml") || Files.isDirectory(junit))) {
      throw new IllegalArgumentException(
          "--junit " + junit + ": give a file name that ends in .xml");
    }
    for (Path written : Stream.of(output, junit).filter(Objects::nonNull).toList()) {
      for (Path input : inputs) {
        Outputs.requireDifferent(written, input);
      }
    }
  }

  /** Prints the results, and writes the test cases if they were asked for. */
  public void print(String results, Supplier<List<Junit.Test>> tests) throws IOException {
    spec.commandLine().getOut().print(results);
    spec.commandLine().getOut().flush();
    if (junit != null) {
      AtomicFile.write(junit, Junit.xml("bleplab " + spec.name(), tests.get()));
    }
  }

  /** Says whether standard output holds JSON or CSV, and so can hold nothing else. */
  public boolean forPrograms() {
    return json || spec.commandLine().getParseResult().hasMatchedOption("--csv");
  }

  /** Prints lines for people. */
  public void say(List<String> lines) {
    PrintWriter out = forPrograms() ? spec.commandLine().getErr() : spec.commandLine().getOut();
    out.print(Text.lines(lines));
    out.flush();
  }

  /** Writes the page, if one was asked for. */
  public void write(Report report) throws IOException {
    if (output != null) {
      try (Progress progress = new Progress(spec.commandLine().getErr(), "Report")) {
        report.command(Pages.command(spec)).write(output, progress::set);
      }
      say(List.of("Wrote " + output));
    }
  }
}
