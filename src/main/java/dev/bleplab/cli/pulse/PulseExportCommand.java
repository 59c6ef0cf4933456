package dev.bleplab.cli.pulse;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.io.AtomicFile;
import dev.bleplab.io.OscillatorHeader;
import dev.bleplab.io.PulseFormat;
import dev.bleplab.method.Methods;
import dev.bleplab.pulse.Pulse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write a pulse's table with the code that applies it, or a whole C oscillator.")
final class PulseExportCommand extends Subcommand {
  private static final int DEFAULT_RATE = 48_000;

  @Parameters(paramLabel = "METHOD", description = "See 'bleplab pulse list'.")
  private String method;

  @Option(
      names = "--as",
      paramLabel = "FORM",
      description = "csv, c, java or rust. Default: csv, or c with --oscillator.")
  private PulseFormat format;

  @Option(
      names = "--oscillator",
      description =
          "Write one C header with a whole oscillator: saw, pulse, triangle and sine, with hard sync and"
              + " modulation.")
  private boolean oscillator;

  @Option(
      names = "--float",
      description = "Write that header small and with no doubles, as for a microcontroller.")
  private boolean single;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      split = ",",
      description =
          "The rate that the pulse is tuned for. Default: 48000. An oscillator takes a list, and by"
              + " default has the six usual rates from 44100 to 192000.")
  private List<Integer> rates = new ArrayList<>();

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "What the type is called in source. Default: BlepPulse, or Osc.")
  private String name;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Default: standard output.")
  private Path output;

  @Override
  public Integer call() throws IOException {
    rates.forEach(rate -> refuseIf(rate < 1, "--rate must be 1 Hz or more, not " + rate));
    Pulse pulse = Methods.pulse(method);
    if (oscillator) {
      writeOscillator(pulse);
    } else {
      writeTable(pulse);
    }
    return Exit.DONE;
  }

  private void writeTable(Pulse pulse) throws IOException {
    refuseIf(single, "--float needs --oscillator");
    refuseIf(rates.size() > 1, "a table has one --rate; only --oscillator takes several");
    int rate = rates.isEmpty() ? DEFAULT_RATE : rates.get(0);
    String type = Objects.requireNonNullElse(name, PulseFormat.DEFAULT_NAME);
    PulseFormat form = Objects.requireNonNullElse(format, PulseFormat.CSV);
    write(form.export(pulse.at(rate), method + " at " + rate + " Hz", type));
  }

  private void writeOscillator(Pulse pulse) throws IOException {
    refuseIf(
        format != null && format != PulseFormat.C, "--oscillator writes C only, so use --as c");
    OscillatorHeader header =
        rates.isEmpty() ? OscillatorHeader.of(pulse) : OscillatorHeader.of(pulse, rates);
    String type = Objects.requireNonNullElse(name, OscillatorHeader.DEFAULT_NAME);
    write(single ? header.floatText(method, type) : header.text(method, type));
    header.warnings().forEach(this::warn);
  }

  private void write(String text) throws IOException {
    if (output == null || Outputs.isPipe(output)) {
      out().print(text);
    } else {
      Outputs.requireNotRead(output, method);
      AtomicFile.write(output, text);
    }
  }
}
