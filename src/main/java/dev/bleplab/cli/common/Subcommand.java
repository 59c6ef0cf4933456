package dev.bleplab.cli.common;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.internal.text.Text;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: its two streams, and the options that it was given. */
public abstract class Subcommand implements Callable<Integer> {
  @Spec protected CommandSpec spec;

  protected final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  protected final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** Names a problem that does not end the command. */
  protected final void warn(String problem) {
    err().println("bleplab: " + Text.printable(problem));
  }

  /** Refuses any of the options that was given, if the condition holds. */
  protected final void refuseOptionsIf(boolean condition, String reason, String... options) {
    for (String option : options) {
      boolean given = spec.commandLine().getParseResult().hasMatchedOption(option);
      refuseIf(condition && given, option + " " + reason);
    }
  }
}
