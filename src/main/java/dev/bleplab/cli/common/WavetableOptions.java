package dev.bleplab.cli.common;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.io.WavetableFile;
import dev.bleplab.io.error.MissingValueException;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.Waveform;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options that name a wavetable, and a place in it. */
public final class WavetableOptions {
  @Option(
      names = "--wavetable",
      paramLabel = "FILE",
      description = "In place of --wave: an audio file that holds one cycle, or frames of them.")
  private Path file;

  @Option(
      names = "--frame",
      paramLabel = "POINTS",
      description = "The points in each of its frames. Default: what the file says, or 2048.")
  private Integer frame;

  @Option(
      names = "--position",
      paramLabel = "P",
      description = "Where to read it, from the first frame at 0 to the last at 1. Default: 0.")
  private Double position;

  private Waveform table;

  /** Returns whether there is a wavetable. */
  public boolean isGiven() {
    return file != null;
  }

  /** Reads the wavetable, if there is one. It refuses an output, if any, that would replace it. */
  public void read(Path output, boolean hasOtherWave) throws IOException {
    if (file == null) {
      refuseIf(frame != null || position != null, "--frame and --position need --wavetable");
      return;
    }
    refuseIf(
        hasOtherWave,
        "--wavetable takes the place of any other wave, and --position that of --width");
    Outputs.requireDifferent(output, file);
    try {
      table = frame == null ? WavetableFile.read(file) : WavetableFile.read(file, frame);
    } catch (MissingValueException e) {
      throw new IOException(e.getMessage() + " with --frame POINTS", e);
    }
  }

  /** Returns the wavetable that was read, at a pitch. */
  public Tone tone(double hz) {
    return Tone.of(table, hz).position(position == null ? 0 : position);
  }
}
