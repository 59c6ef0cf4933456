package dev.bleplab.cli.measure;

import dev.bleplab.cli.common.Arguments;
import dev.bleplab.cli.common.PatchOptions;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Tone;
import java.util.Optional;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say how {@code measure} measures, and what it lets pass. */
public final class MeasureOptions {
  /** The ideal wave lends only its shape, so any pitch will do. */
  private static final double ANY_HZ = 1000;

  @Option(
      names = "--f0",
      paramLabel = "HZ",
      description = "The pitch, within 3%%. Default: find it.")
  private Double f0;

  @Option(
      names = "--band",
      paramLabel = "HZ",
      description = "The top of the band, or LOW:HIGH, or 'full'. Default: 20:20000.")
  private String band;

  @Option(names = "--from", paramLabel = "S", description = "Look for notes only after this time.")
  private Double from;

  @Option(
      names = "--to",
      paramLabel = "S",
      description = "Look only before this time. With --from: measure exactly that part.")
  private Double to;

  @Option(
      names = "--playback",
      paramLabel = "DB",
      description = "The dB SPL of a signal whose RMS is 1, for audibility. Default: 96.")
  private Double playback;

  @Option(
      names = "--wave",
      paramLabel = "WAVE",
      description = "Show droop against this ideal wave: ${COMPLETION-CANDIDATES}.")
  private PatchOptions.Wave wave;

  @Option(
      names = "--width",
      paramLabel = "W",
      description = "The ideal pulse's width or triangle's skew. Default: 0.5.")
  private Double width;

  @Option(
      names = "--sync-ratio",
      paramLabel = "R",
      description = "The ideal wave's hard sync ratio.")
  private Double syncRatio;

  @Option(names = "--max-asr", paramLabel = "DB", description = "Fail if the ASR is higher.")
  private Double maxAsr;

  @Option(names = "--max-dc", paramLabel = "DC", description = "Fail if the DC is larger.")
  private Double maxDc;

  @Option(
      names = "--min-margin",
      paramLabel = "DB",
      description = "Fail if a line is less than this far below the mask; 0 means inaudible.")
  private Double minMargin;

  public MeterOptions meter() {
    MeterOptions options = withBand(MeterOptions.defaults());
    options = f0 == null ? options : options.withF0(f0);
    options = from == null ? options : options.withFrom(from);
    options = to == null ? options : options.withTo(to);
    options = playback == null ? options : options.withPlayback(playback);
    if (from != null && to != null && from >= to) {
      throw new IllegalArgumentException("--from must come before --to");
    }
    if (wave == null && (width != null || syncRatio != null)) {
      throw new IllegalArgumentException(
          "--width and --sync-ratio describe the ideal wave: name it with --wave");
    }
    return wave == null ? options : options.withIdeal(ideal());
  }

  private Tone ideal() {
    return syncRatio == null ? shape(wave, width) : shape(wave, width).syncRatio(syncRatio);
  }

  /** The width may be null. */
  public static Tone shape(PatchOptions.Wave wave, Double width) {
    if (width != null && wave != PatchOptions.Wave.pulse && wave != PatchOptions.Wave.triangle) {
      throw new IllegalArgumentException("--width needs --wave pulse or triangle");
    }
    Tone tone = Tone.of(wave.waveform(), ANY_HZ);
    return width == null ? tone : tone.width(width);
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

  public Optional<Gate> gate() {
    if (maxAsr == null && maxDc == null && minMargin == null) {
      return Optional.empty();
    }
    Gate gate = Gate.visible();
    gate = maxAsr == null ? gate : gate.withMaxAsr(maxAsr);
    gate = maxDc == null ? gate : gate.withMaxDc(maxDc);
    return Optional.of(minMargin == null ? gate : gate.withMinMargin(minMargin));
  }
}
