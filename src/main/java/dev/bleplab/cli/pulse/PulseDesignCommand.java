package dev.bleplab.cli.pulse;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.check.PulseCheck;
import dev.bleplab.check.ShortestPulse;
import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.design.Designs;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.PulseFile;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.result.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "design",
    description = "Design the pulse that aliases least, or the shortest that meets a target.")
final class PulseDesignCommand extends Subcommand {

  @Option(
      names = "--taps",
      paramLabel = "N",
      description = "The length, from 2 to 128. Default: what suits the rate and band.")
  private Integer taps;

  @Option(
      names = "--target-asr",
      paramLabel = "DB",
      description = "Find the shortest pulse whose saw is this clean on all 88 piano keys.")
  private Double targetAsrDb;

  @Option(names = "--rate", paramLabel = "HZ", description = "Samples per second. Default: 48000.")
  private int rate = 48_000;

  @Option(
      names = "--band",
      paramLabel = "HZ",
      description = "The top of the band to keep flat and clean. Default: 20000.")
  private Double bandHz;

  @Option(
      names = "--ripple",
      paramLabel = "DB",
      description = "How far the band may stray from flat, either way. Default: 0.1.")
  private double rippleDb = Designs.DEFAULT_RIPPLE_DB;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Save the table as CSV, for use as file:FILE.")
  private Path output;

  @Option(names = "--json", description = "Print an array of one object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    refuseIf(taps != null && targetAsrDb != null, "give --taps or --target-asr, not both");
    refuseIf(Outputs.isPipe(output), "-o needs a file; 'pulse export' writes to a pipe");
    Band band = bandHz == null ? Band.AUDIO : Band.upTo(bandHz);
    Pulse pulse = design(band);
    PulseCheck check = PulseCheck.of(pulse, rate, band, PulseCheck.DEFAULT_PITCH_HZ);
    String method = method(taps == null ? check.taps() : taps);
    if (output != null) {
      PulseFile.write(output, pulse.at(rate));
    }
    if (json) {
      out().println(Json.array(List.of(row(method, check))));
    } else {
      PulseCheckText text =
          new PulseCheckText(check, band.edge(rate) * rate, PulseCheck.DEFAULT_PITCH_HZ);
      out().print(text.whole(method + " at " + rate + " Hz"));
      out().printf("%nAs source: bleplab pulse export %s --rate %s --as c%n", method, rate);
      if (output != null) {
        out().printf("Saved as:  file:%s%n", output);
      }
    }
    return Exit.of(check.passed());
  }

  private Pulse design(Band band) {
    if (targetAsrDb != null) {
      return ShortestPulse.reaching(targetAsrDb, rate, rippleDb, band).table();
    }
    return taps == null
        ? Designs.optimalForRipple(rippleDb, band)
        : Designs.optimal(taps, rippleDb, band);
  }

  /** The text that makes the same pulse in every other command. */
  private String method(int length) {
    return "optimal:"
        + length
        + (rippleDb == Designs.DEFAULT_RIPPLE_DB ? "" : ",ripple=" + Numbers.plain(rippleDb))
        + (bandHz == null ? "" : ",band=" + Numbers.plain(bandHz));
  }

  private Map<String, Object> row(String method, PulseCheck check) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("method", method);
    row.put("rate", rate);
    row.put("passed", check.passed());
    row.put("taps", check.taps());
    row.put("latencySamples", check.latencySamples());
    row.put("rippleDb", check.rippleDb());
    row.put("stopBandDb", check.stopBandDb());
    row.put("worstKeyAsrDb", check.worstKeyAsrDb());
    row.put("worstKeyHz", check.worstKeyHz());
    return row;
  }
}
