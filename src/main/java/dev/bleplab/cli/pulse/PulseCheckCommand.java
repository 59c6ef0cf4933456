package dev.bleplab.cli.pulse;

import dev.bleplab.check.PulseCheck;
import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.io.PulseFile;
import dev.bleplab.method.Methods;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Pulse;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Try every law on a pulse, and exit 1 if one fails.")
final class PulseCheckCommand extends Subcommand {

  @Parameters(paramLabel = "METHOD", description = "See 'bleplab pulse list'.")
  private String method;

  @Option(names = "--rate", paramLabel = "HZ", description = "Samples per second. Default: 48000.")
  private int rate = 48_000;

  @Option(
      names = "--band",
      paramLabel = "HZ",
      description = "The top of the band that the figures cover. Default: 20000.")
  private Double bandHz;

  @Option(
      names = "--freq",
      paramLabel = "HZ",
      description = "The pitch at which a saw's DC is given. Default: 440.")
  private double frequencyHz = PulseCheck.DEFAULT_PITCH_HZ;

  @Option(names = "--json", description = "Print the laws as an array of objects.")
  private boolean json;

  @Option(names = "--figures", description = "Print only the figures; with --json, as the array.")
  private boolean figures;

  @Override
  public Integer call() throws IOException {
    Band band = bandHz == null ? Band.AUDIO : Band.upTo(bandHz);
    Pulse pulse = Methods.pulse(method);
    PulseCheck check = PulseCheck.of(pulse, rate, band, frequencyHz);
    PulseCheckText text = new PulseCheckText(check, band.edge(rate) * rate, frequencyHz);
    if (json) {
      out().println(figures ? text.figuresJson() : text.lawsJson());
    } else {
      if (pulse instanceof PulseFile file && !figures) {
        out().println("Read as: " + file.description());
      }
      out().print(figures ? text.figures() : text.whole(method + " at " + rate + " Hz"));
    }
    return Exit.of(check.passed());
  }
}
