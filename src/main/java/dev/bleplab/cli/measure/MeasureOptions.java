package dev.bleplab.cli.measure;

import dev.bleplab.cli.common.Limits;
import dev.bleplab.cli.common.PatchOptions;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Tone;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how {@code measure} measures, and what it lets pass. */
public final class MeasureOptions {
  /** The ideal wave lends only its shape, so any pitch will do. */
  private static final double ANY_HZ = 1000;

  @Option(
      names = "--wave",
      paramLabel = "WAVE",
      description = "Show droop and THD against this ideal wave: ${COMPLETION-CANDIDATES}.")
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

  @Mixin private Limits limits;

  public MeterOptions meter() {
    MeterOptions options = limits.meter();

    if (wave == null && (width != null || syncRatio != null)) {
      throw new IllegalArgumentException(
          "--width and --sync-ratio describe the ideal wave: name it with --wave");
    }
    if (wave == null && limits.limitsDroop()) {
      throw new IllegalArgumentException("--max-droop needs the ideal wave: name it with --wave");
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

  Optional<Gate> gate() {
    return limits.gate();
  }
}
