package dev.bleplab.cli.common;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.internal.text.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** What the commands that write a page share. */
public final class Pages {
  /** The endings of pictures and tables, as a pattern. */
  public static final String FIGURES = "svg|pdf|png|jpe?g|eps|tex";

  private Pages() {}

  /** Refuses now what would otherwise fail after the run, or overwrite a recording or a source. */
  public static void checkName(Path page) {
    boolean picture = Outputs.isFileOf(FIGURES, page);
    refuseIf(
        !Outputs.isFileOf("html?", page),
        Numbers.format(
                "-o %s: the report is a web page, so give it a name that ends in .html", page)
            + (picture ? "; 'report --figures FOLDER' writes figures as SVG and PDF" : ""));
  }

  /** Returns the command line that is running. */
  public static String command(CommandSpec spec) {
    return command(spec.root().commandLine().getParseResult().originalArgs());
  }

  /** Returns a command line that can be pasted into a shell in this folder. */
  public static String command(List<String> arguments) {
    String home = System.getProperty("bleplab.home");
    String launcher = "bleplab";
    if (home != null) {
      boolean here = Path.of(home).equals(Path.of("").toAbsolutePath());
      launcher = here ? "./bleplab" : Path.of(home, "bleplab").toString();
    }
    return Arguments.line(Stream.concat(Stream.of(launcher), arguments.stream()).toList());
  }
}
