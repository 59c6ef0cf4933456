package dev.bleplab.cli.sound;

import dev.bleplab.cli.common.PatchOptions;
import dev.bleplab.io.AudioFile;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.synth.Synth;
import dev.bleplab.synth.Wheel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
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
  String[] methods = {Methods.DEFAULT};

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "Samples per second. Default: ${DEFAULT-VALUE}.")
  int rate = 48_000;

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

  @Mixin private PatchOptions patch = new PatchOptions();

  @Option(names = "--sweep-to", paramLabel = "HZ", description = "Glide each note to this pitch.")
  private Double sweepToHz;

  @Option(
      names = "--sweep-seconds",
      paramLabel = "S",
      description = "How long that glide takes. Default: 1.")
  private Double sweepSeconds;

  @Option(
      names = "--sync-input",
      paramLabel = "FILE",
      description = "Reset each note's slave at the rising crossings of this audio file.")
  Path syncInput;

  /** {@code output} is the file that will be written, or null. */
  Synth synth(Path output) throws IOException {
    patch.read(output);
    if (sweepSeconds != null && sweepToHz == null) {
      throw new IllegalArgumentException("--sweep-seconds needs --sweep-to");
    }
    Signal syncSignal = syncInput == null ? null : firstChannel(syncInput);
    Synth.Builder builder =
        Synth.playing(
                hz -> tone(hz, syncSignal), Arrays.stream(methods).map(Methods::parse).toList())
            .rate(rate)
            .gainDb(gainDb)
            .voices(voices)
            .bendRange(bendRange);
    builder = wheel == null ? builder : builder.wheel(wheel);
    return (wheelTo == null ? builder : builder.wheelTo(wheelTo)).build();
  }

  private static Signal firstChannel(Path file) throws IOException {
    try (AudioFile audio = AudioFile.open(file)) {
      return audio.read(1);
    }
  }

  private Tone tone(double hz, Signal syncSignal) {
    Tone tone = syncSignal == null ? patch.tone(hz) : patch.tone(hz, true).syncTo(syncSignal);
    return sweepToHz == null
        ? tone
        : tone.sweepTo(sweepToHz, sweepSeconds == null ? 1 : sweepSeconds);
  }
}
