package dev.bleplab.cli.sound;

import dev.bleplab.cli.common.Outputs;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.synth.Synth;
import dev.bleplab.synth.Wheel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that describe an instrument: a patch, its methods and its controllers. */
final class SynthOptions {
  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "Give several to switch between them with Enter or a program change. Default: "
              + Methods.DEFAULT
              + ".")
  private List<String> methods = List.of(Methods.DEFAULT);

  @Option(
      names = "--gain",
      paramLabel = "DB",
      description = "The level of one note at full velocity. Default: -18.")
  double gainDb = -18;

  @Option(
      names = "--voices",
      paramLabel = "N",
      description = "Notes at once, up to 4096. Default: ${DEFAULT-VALUE}.")
  private int voices = 256;

  @Option(
      names = "--bend-range",
      paramLabel = "SEMITONES",
      description = "The reach of a full pitch bend. Default: 2.")
  private double bendRange = 2;

  @Option(
      names = "--wheel",
      paramLabel = "TARGET",
      description =
          "What the mod wheel moves: sync, width or off. Default: the width of an unsynced pulse"
              + " or triangle, or a wavetable's position, otherwise sync.")
  private Wheel wheel;

  @Option(
      names = "--wheel-to",
      paramLabel = "VALUE",
      description = "The sync ratio or width at the top of the wheel.")
  private Double wheelTo;

  @Mixin SoundOptions sound;

  @Option(
      names = "--sweep-seconds",
      paramLabel = "S",
      description = "How long that glide takes. Default: 1.")
  private double sweepSeconds = 1;

  /** {@code output} is the file that will be written, or null. */
  Synth synth(Path output) throws IOException {
    sound.read(output, Long.MAX_VALUE);
    for (String method : methods) {
      Outputs.requireNotRead(output, method);
    }
    List<Method> parsed = methods.stream().map(Methods::parse).toList();
    Synth.Builder builder =
        Synth.playing(hz -> sound.tone(hz, sweepSeconds), parsed)
            .rate(sound.rate)
            .gainDb(gainDb)
            .voices(voices)
            .bendRange(bendRange);
    builder = wheel == null ? builder : builder.wheel(wheel);
    return (wheelTo == null ? builder : builder.wheelTo(wheelTo)).build();
  }
}
