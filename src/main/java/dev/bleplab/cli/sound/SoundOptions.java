package dev.bleplab.cli.sound;

import dev.bleplab.cli.common.Outputs;
import dev.bleplab.cli.common.PatchOptions;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.io.error.ClippingException;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code render} and {@code play} share: the tone, and how it is written. */
final class SoundOptions {
  @Option(names = "--rate", paramLabel = "HZ", description = "Samples per second. Default: 48000.")
  int rate = 48_000;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "f32, f64, s16 or s24. Default: f32, whose rounding is near -150 dB.")
  SampleFormat format = SampleFormat.F32;

  @Mixin private PatchOptions patch;

  @Option(names = "--sweep-to", paramLabel = "HZ", description = "Glide each note to this pitch.")
  Double sweepToHz;

  @Option(
      names = "--sync-input",
      paramLabel = "FILE",
      description = "Reset the slave at each rising crossing of this audio file's first channel.")
  private Path syncInput;

  private Signal master;

  /** Reads the input files, and refuses an output, which may be null, that would replace one. */
  void read(Path output, long mostFrames) throws IOException {
    patch.read(output);
    Outputs.requireDifferent(output, syncInput);
    if (syncInput != null) {
      try (AudioFile audio = AudioFile.open(syncInput)) {
        boolean isLonger = mostFrames < Math.min(audio.frames(), Integer.MAX_VALUE);
        master = isLonger ? audio.read(1, 0, (int) mostFrames) : audio.read(1);
      }
    }
  }

  Tone tone(double hz, double sweepSeconds) {
    Tone tone = master == null ? patch.tone(hz) : patch.tone(hz, true).syncTo(master);
    return sweepToHz == null ? tone : tone.sweepTo(sweepToHz, sweepSeconds);
  }

  /** Writes a file or a pipe. The samples already have the gain, which is only for advice. */
  void write(Path output, long frames, double gainDb, WavWriter.Blocks blocks) throws IOException {
    try {
      if (Outputs.isPipe(output)) {
        pipe(frames, blocks);
      } else {
        WavWriter.write(output, format, rate, frames, blocks);
      }
    } catch (ClippingException e) {
      throw new IllegalArgumentException(
          e.explain("--gain %.1f would fit, and so would --format %s", gainDb), e);
    }
  }

  private void pipe(long frames, WavWriter.Blocks blocks) throws IOException {
    // System.out would hide a closed pipe, and the rendering would go on.
    OutputStream pipe = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
    try {
      WavWriter.write(pipe, format, rate, frames, blocks);
    } catch (IOException e) {
      throw new IOException("cannot write to standard output: " + e.getMessage(), e);
    }
  }
}
