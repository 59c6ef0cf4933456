package dev.bleplab.cli.common;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.internal.text.Text;
import dev.bleplab.io.AtomicFile;
import dev.bleplab.report.Report;
import dev.bleplab.result.Junit;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The forms in which {@code measure}, {@code probe} and {@code compare} give their results. */
public class ResultOptions {
  /** The same with CSV, for a command whose rows are notes. */
  public static final class OfNotes extends ResultOptions {
    @Option(names = "--csv", description = "Print CSV, with one row for each note.")
    private boolean csv;

    /** Prints the notes in the form that was asked for, or else the text for people. */
    public void printNotes(List<Result> notes, Supplier<String> text) throws IOException {
      print(
          json() ? ResultWriter.json(notes) : csv ? ResultWriter.csv(notes) : text.get(),
          () -> notes.stream().map(Junit::of).toList());
    }

    @Override
    public boolean forPrograms() {
      return json() || csv;
    }
  }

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

  /** Refuses now what would otherwise fail after the run, or overwrite an input. */
  public void check(List<Path> inputs) throws IOException {
    ParseResult given = spec.commandLine().getParseResult();
    refuseIf(
        Stream.of("--json", "--csv", "--details").filter(given::hasMatchedOption).count() > 1,
        "give only one of --json, --csv and any other form of output");
    if (output != null) {
      Pages.checkName(output);
    }
    refuseIf(
        junit != null && !Outputs.isFileOf("xml", junit),
        "--junit " + junit + ": give a file name that ends in .xml");
    for (Path input : inputs) {
      Outputs.requireDifferent(output, input);
      Outputs.requireDifferent(junit, input);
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
    return json;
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
