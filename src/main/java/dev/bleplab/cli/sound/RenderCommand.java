package dev.bleplab.cli.sound;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.cli.common.PatchOptions;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Tone;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code render} command. */
@Command(name = "render", description = "Write a tone to a WAV file. Sample 0 is time 0.")
public final class RenderCommand implements Callable<Integer> {
  private static final long MAX_FRAMES = 1L << 35;
  private static final int MAX_RATE = 500_000_000;
  private static final double MAX_GAIN_DB = 300;

  /** Past the last sample, room for the longest pulse and the filter that finds crossings. */
  private static final int SYNC_MARGIN = 1024;

  @Option(
      names = "--freq",
      required = true,
      paramLabel = "HZ",
      description = "The pitch: under sync, the master's.")
  private double frequencyHz;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The WAV file, or - for a pipe.")
  private Path output;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "See 'bleplab pulse list'. Default: ${DEFAULT-VALUE}.")
  private String method = Methods.DEFAULT;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "Samples per second. Default: ${DEFAULT-VALUE}.")
  private int rate = 48_000;

  @Option(names = "--seconds", paramLabel = "S", description = "The length. Default: 1.")
  private double seconds = 1;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "f32, f64, s16 or s24. Default: f32, whose rounding is near -150 dB.")
  private SampleFormat format = SampleFormat.F32;

  @Option(
      names = "--gain",
      paramLabel = "DB",
      description = "Integer formats need about -3, as edges overshoot. Default: 0.")
  private double gainDb;

  @Mixin private PatchOptions patch = new PatchOptions();

  @Option(names = "--sweep-to", paramLabel = "HZ", description = "Glide to this pitch by the end.")
  private Double sweepToHz;

  @Option(
      names = "--sync-input",
      paramLabel = "FILE",
      description = "Reset the slave at each rising crossing of this audio file's first channel.")
  private Path syncInput;

  @Override
  public Integer call() throws IOException {
    long frames = frames();
    if (Math.abs(gainDb) > MAX_GAIN_DB) {
      throw new IllegalArgumentException("--gain must be from -300 to 300 dB, not " + gainDb);
    }
    double gain = Math.pow(10, gainDb / 20);
    Generator generator = Methods.parse(method).open(tone(frames), rate);
    Outputs.requireNotRead(output, method);
    generator.skipLatency();
    WavWriter.Blocks blocks =
        (block, count) -> {
          generator.process(block, 0, count);
          for (int i = 0; i < count; i++) {
            block[i] *= gain;
          }
        };
    Outputs.writeWav(output, format, rate, frames, blocks);
    return Exit.DONE;
  }

  private long frames() {
    if (rate < 1 || rate > MAX_RATE) {
      throw new IllegalArgumentException(
          "--rate must be from 1 to " + MAX_RATE + " Hz, not " + rate);
    }
    long frames = Math.round(seconds * rate);
    if (frames < 1 || frames > MAX_FRAMES) {
      throw new IllegalArgumentException(
          "--seconds must give 1 to " + MAX_FRAMES + " samples, which " + seconds + " does not");
    }
    return frames;
  }

  private Tone tone(long frames) throws IOException {
    patch.read(output);
    Tone tone = patch.tone(frequencyHz, syncInput != null);
    if (syncInput != null) {
      Outputs.requireDifferent(output, syncInput);
      try (AudioFile audio = AudioFile.open(syncInput)) {
        tone =
            tone.syncTo(
                audio.read(
                    1,
                    0,
                    (int)
                        Math.min(
                            audio.frames(), Math.min(Integer.MAX_VALUE, frames + SYNC_MARGIN))));
      }
    }
    return sweepToHz == null ? tone : tone.sweepTo(sweepToHz, seconds);
  }
}
