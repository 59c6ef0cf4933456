package dev.bleplab.cli.probe;

import dev.bleplab.cli.common.Raw;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.Subject;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of {@code probe} that say what to play. */
final class SubjectOptions {
  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "One of our methods; see 'bleplab pulse list'.")
  private String method;

  @Parameters(
      paramLabel = "-- PROGRAM ARG",
      description =
          "A program to run for each case, with no shell. {freq}, {note}, {rate}, {seconds},"
              + " {ratio}, {width} and {out} are replaced. Without {out}, the samples come from its"
              + " standard output.")
  private List<String> program = List.of();

  @Option(
      names = "--raw",
      paramLabel = "TYPE",
      description = "The program writes floats with no header: ${COMPLETION-CANDIDATES}.")
  private Raw raw;

  /** The shape is what a method plays. */
  Subject subject(Tone shape) {
    if ((method != null) == !program.isEmpty()) {
      throw new IllegalArgumentException("give one subject: --method METHOD, or -- PROGRAM ARG...");
    }
    if (raw != null && program.isEmpty()) {
      throw new IllegalArgumentException("--raw is for a program's samples");
    }
    if (method != null) {
      return Subject.method(Methods.parse(method), shape);
    }
    String[] words = program.toArray(String[]::new);
    return raw == null ? Subject.program(words) : Subject.rawProgram(raw.format(), words);
  }

  List<String> program() {
    return program;
  }
}
