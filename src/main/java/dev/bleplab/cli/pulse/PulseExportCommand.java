package dev.bleplab.cli.pulse;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.io.AtomicFile;
import dev.bleplab.io.PulseFormat;
import dev.bleplab.method.Methods;
import dev.bleplab.pulse.Pulse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "export", description = "Write a pulse's table, with the code that applies it.")
final class PulseExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "METHOD", description = "See 'bleplab pulse list'.")
  private String method;

  @Option(names = "--as", paramLabel = "FORM", description = "csv, c, java or rust. Default: csv.")
  private PulseFormat format = PulseFormat.CSV;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The rate that the pulse is tuned for. Default: ${DEFAULT-VALUE}.")
  private int rate = 48_000;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "What the type is called in source. Default: ${DEFAULT-VALUE}.")
  private String name = PulseFormat.DEFAULT_NAME;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Default: standard output.")
  private Path output;

  @Override
  public Integer call() throws IOException {
    if (rate < 1) {
      throw new IllegalArgumentException("--rate must be 1 Hz or more, not " + rate);
    }
    Pulse pulse = Methods.pulse(method);
    String text = format.export(pulse.at(rate), method + " at " + rate + " Hz", name);
    if (output == null || Outputs.isPipe(output)) {
      spec.commandLine().getOut().print(text);
    } else {
      Outputs.requireNotRead(output, method);
      AtomicFile.write(output, text);
    }
    return Exit.DONE;
  }
}
