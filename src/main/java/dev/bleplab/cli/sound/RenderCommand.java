package dev.bleplab.cli.sound;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.io.WavWriter;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Generator;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code render} command. */
@Command(name = "render", description = "Write a tone to a WAV file. Sample 0 is time 0.")
public final class RenderCommand extends Subcommand {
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

  @Option(names = "--seconds", paramLabel = "S", description = "The length. Default: 1.")
  private double seconds = 1;

  @Option(
      names = "--gain",
      paramLabel = "DB",
      description = "Integer formats need about -3, as edges overshoot. Default: 0.")
  private double gainDb;

  @Mixin private SoundOptions sound;

  @Override
  public Integer call() throws IOException {
    int rate = sound.rate;
    refuseIf(
        rate < 1 || rate > MAX_RATE, "--rate must be from 1 to " + MAX_RATE + " Hz, not " + rate);
    long frames = Math.round(seconds * rate);
    refuseIf(
        frames < 1 || frames > MAX_FRAMES,
        "--seconds must give 1 to " + MAX_FRAMES + " samples, which " + seconds + " does not");
    refuseIf(Math.abs(gainDb) > MAX_GAIN_DB, "--gain must be from -300 to 300 dB, not " + gainDb);
    double gain = Math.pow(10, gainDb / 20);
    sound.read(output, frames + SYNC_MARGIN);
    Generator generator = Methods.parse(method).open(sound.tone(frequencyHz, seconds), rate);
    Outputs.requireNotRead(output, method);
    generator.skipLatency();
    WavWriter.Blocks blocks =
        (block, count) -> {
          generator.process(block, 0, count);
          for (int i = 0; i < count; i++) {
            block[i] *= gain;
          }
        };
    sound.write(output, frames, gainDb, blocks);
    return Exit.DONE;
  }
}
