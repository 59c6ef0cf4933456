package dev.bleplab.cli.common;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Tone;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that {@code measure} and {@code probe} share: what counts, and what passes. */
public final class Limits {
  @Option(
      names = "--band",
      paramLabel = "HZ",
      description = "The top of the band, or LOW:HIGH, or 'full'. Default: 20:20000.")
  private String band;

  @Option(
      names = "--playback",
      paramLabel = "DB",
      description = "The dB SPL of a signal whose RMS is 1, for audibility. Default: 96.")
  private Double playback;

  @Option(
      names = "--max-alias",
      paramLabel = "DB",
      description = "Fail if the aliases are higher, or could be.")
  private Double maxAlias;

  @Option(names = "--max-asr", paramLabel = "DB", description = "Fail if the ASR is higher.")
  private Double maxAsr;

  @Option(names = "--max-dc", paramLabel = "DC", description = "Fail if the DC is larger.")
  private Double maxDc;

  @Option(
      names = "--min-margin",
      paramLabel = "DB",
      description = "Fail if a line is less than this far below the mask; 0 means inaudible.")
  private Double minMargin;

  @Option(
      names = "--max-droop",
      paramLabel = "DB",
      description = "Fail if a harmonic is further than this from the level that --wave gives it.")
  private Double maxDroop;

  @Option(
      names = "--max-thd",
      paramLabel = "DB",
      description = "Fail if the THD is higher, against --wave or else a sine.")
  private Double maxThd;

  @Option(
      names = "--source-rate",
      paramLabel = "HZ",
      description = "The rate that the tone was made at, if it was resampled. Default: fit it.")
  private Double sourceRate;

  /** Refuses a limit on droop where there is no ideal wave to measure it against. */
  public void checkDroop(boolean hasIdeal) {
    refuseIf(
        maxDroop != null && !hasIdeal, "--max-droop needs the ideal wave: name it with --wave");
  }

  /** Returns the meter's options, as far as these set them. */
  public MeterOptions meter() {
    MeterOptions options = withBand(MeterOptions.defaults());
    options = sourceRate == null ? options : options.withSourceRate(sourceRate);
    options = maxThd == null ? options : options.withIdeal(Tone.sine(440));
    return playback == null ? options : options.withPlayback(playback);
  }

  private MeterOptions withBand(MeterOptions options) {
    if (band == null) {
      return options;
    }
    if (band.equals("full")) {
      return options.withFullBand();
    }
    int colon = band.indexOf(':');
    try {
      double low = colon < 0 ? 20 : Arguments.number(band.substring(0, colon));
      return options.withBand(low, Arguments.number(band.substring(colon + 1)));
    } catch (TypeConversionException e) {
      throw new IllegalArgumentException("--band takes HZ, LOW:HIGH or full: " + e.getMessage(), e);
    }
  }

  /** Returns the gate, if any limit was given. */
  public Optional<Gate> gate() {
    if (Stream.of(maxAlias, maxAsr, maxDc, minMargin, maxDroop, maxThd).allMatch(Objects::isNull)) {
      return Optional.empty();
    }
    Gate gate = Gate.visible();
    gate = maxAlias == null ? gate : gate.withMaxAlias(maxAlias);
    gate = maxAsr == null ? gate : gate.withMaxAsr(maxAsr);
    gate = maxDc == null ? gate : gate.withMaxDc(maxDc);
    gate = maxDroop == null ? gate : gate.withMaxDroop(maxDroop);
    gate = maxThd == null ? gate : gate.withMaxThd(maxThd);
    return Optional.of(minMargin == null ? gate : gate.withMinMargin(minMargin));
  }
}
