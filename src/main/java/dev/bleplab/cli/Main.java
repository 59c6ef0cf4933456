package dev.bleplab.cli;

import dev.bleplab.cli.bench.BenchCommand;
import dev.bleplab.cli.common.Arguments;
import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.measure.MeasureCommand;
import dev.bleplab.cli.notebooks.NotebooksCommand;
import dev.bleplab.cli.probe.CompareCommand;
import dev.bleplab.cli.probe.DiagnoseCommand;
import dev.bleplab.cli.probe.KeySpan;
import dev.bleplab.cli.probe.ProbeCommand;
import dev.bleplab.cli.probe.StimulusCommand;
import dev.bleplab.cli.probe.Values;
import dev.bleplab.cli.pulse.AudibilityCommand;
import dev.bleplab.cli.pulse.PulseCommand;
import dev.bleplab.cli.report.ReportCommand;
import dev.bleplab.cli.sound.PlayCommand;
import dev.bleplab.cli.sound.RenderCommand;
import dev.bleplab.internal.text.Text;
import dev.bleplab.report.Version;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code bleplab} command. */
@Command(
    name = "bleplab",
    description = "Alias-free analog waveforms, and the meter that checks them.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.VersionLine.class,
    sortOptions = false,
    usageHelpAutoWidth = true)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RenderCommand.class,
          MeasureCommand.class,
          ProbeCommand.class,
          DiagnoseCommand.class,
          StimulusCommand.class,
          CompareCommand.class,
          ReportCommand.class,
          PulseCommand.class,
          AudibilityCommand.class,
          BenchCommand.class,
          PlayCommand.class,
          NotebooksCommand.class);

  private Main() {}

  /** Exits with 0 when done, 1 when a check or gate failed, and 2 on bad input. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // Not System.out, which hides a write that failed.
    System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    int exit = execute(out, err, args);
    if (out.checkError()) {
      exit = refuse(err, "cannot write to standard output: it is full or closed");
    }
    err.flush();
    return exit;
  }

  private static int execute(PrintWriter out, PrintWriter err, String... args) {
    CommandLine command = new CommandLine(new Main());
    needed(args).forEach(command::addSubcommand);
    command
        .addSubcommand("completion", new AutoComplete.GenerateCompletion())
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Double.class, Arguments::number)
        .registerConverter(double.class, Arguments::number)
        .registerConverter(Path.class, Arguments::path)
        .registerConverter(Values.class, Values::parse)
        .registerConverter(KeySpan.class, KeySpan::parse)
        .setParameterExceptionHandler((e, ignored) -> refuse(err, e.getMessage()))
        .setExecutionExceptionHandler((e, failed, parsed) -> explain(err, e));
    try {
      if (args.length == 0) {
        command.usage(out);
        return Exit.DONE;
      }
      return command.execute(args);
    } catch (OutOfMemoryError e) {
      return refuse(err, Exit.OUT_OF_MEMORY);
    }
  }

  /** Reading a command's options is slow, so only the one that is named is read, if any is. */
  private static List<Class<?>> needed(String... args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(it -> args.length > 0 && it.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    return named.isEmpty() ? COMMANDS : named;
  }

  private static int explain(PrintWriter err, Exception failure) {
    Exception e = failure instanceof UncheckedIOException wrapped ? wrapped.getCause() : failure;
    if (e instanceof FileSystemException refused) {
      return refuse(err, refused.getFile() + ": " + Text.cause(refused));
    }
    if (e instanceof InvalidPathException name) {
      return refuse(err, Arguments.advice(name));
    }
    if (e instanceof IllegalArgumentException || e instanceof IOException) {
      return refuse(err, String.valueOf(e.getMessage()));
    }
    e.printStackTrace(err);
    return Exit.OUR_FAULT;
  }

  private static int refuse(PrintWriter err, String cause) {
    err.println("bleplab: " + cause.replaceAll("\\s*\\R\\s*", " "));
    return Exit.BAD_INPUT;
  }

  static final class VersionLine implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"bleplab " + Version.current()};
    }
  }
}
