package dev.bleplab.io;

import dev.bleplab.internal.math.Vectors;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.error.MissingValueException;
import dev.bleplab.io.internal.audio.FrameChunks;
import dev.bleplab.osc.Waveform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Reads a wavetable from any file that {@link AudioFile} opens: one cycle, or frames one after
 * another. The file's rate is of no account. A file that will not do gives an {@link IOException}
 * that names the cause.
 *
 * <pre>{@code
 * Tone tone = Tone.of(WavetableFile.read(Path.of("table.wav")), 220).position(0.5);
 * }</pre>
 */
public final class WavetableFile {
  private static final int USUAL_FRAME = 2048;

  /** The frame size of most hardware banks, whose files do not state it. */
  private static final int BANK_FRAME = 256;

  /** A heuristic: the least {@link #cycleShare} of a file that is taken as one cycle. */
  private static final double ONE_CYCLE = 0.1;

  /** A heuristic: the least that share × the frames' likeness × √frames is for frames of 2048. */
  private static final double MANY_CYCLES = 0.5;

  private WavetableFile() {}

  /**
   * Takes the frame size from the file's {@code clm} chunk. Without one, the samples must look like
   * frames of 2048 points or like one cycle.
   */
  public static Waveform read(Path file) throws IOException {
    double[] samples = samples(file);
    Optional<Integer> stated = FrameChunks.frameSize(file);
    return cut(file, samples, stated.isPresent() ? stated.get() : usualFrame(file, samples));
  }

  /** Takes frames of {@code points} each, whatever the file says. */
  public static Waveform read(Path file, int points) throws IOException {
    return cut(file, samples(file), points);
  }

  private static double[] samples(Path file) throws IOException {
    try (AudioFile audio = AudioFile.open(file, OptionalDouble.of(48_000))) {
      if (!audio.warnings().isEmpty()) {
        throw refusal(file, audio.warnings().get(0));
      }
      if (audio.frames() > Waveform.MAX_TABLE_POINTS) {
        throw refusal(
            file,
            "it has "
                + audio.frames()
                + " samples, and a wavetable has at most "
                + Waveform.MAX_TABLE_POINTS);
      }
      double[] samples = audio.read(1).samples();
      for (int channel = 2; channel <= audio.channels(); channel++) {
        if (!Arrays.equals(samples, audio.read(channel).samples())) {
          throw refusal(file, "its channels differ, and a wavetable has one: save it as mono");
        }
      }
      if (Arrays.stream(samples).allMatch(value -> value == samples[0])) {
        throw refusal(file, "it is silent, so it is no wavetable");
      }
      return samples;
    }
  }

  private static int usualFrame(Path file, double[] samples) throws IOException {
    int length = samples.length;
    double mean = Arrays.stream(samples).average().orElseThrow();
    double[] wave = Arrays.stream(samples).map(value -> value - mean).toArray();
    boolean mayBeBank = length > BANK_FRAME && length % BANK_FRAME == 0;
    if (length > USUAL_FRAME && length % USUAL_FRAME == 0) {
      double evidence = cycleShare(wave, USUAL_FRAME) * correlation(wave, USUAL_FRAME);
      if (evidence * Math.sqrt((double) length / USUAL_FRAME) >= MANY_CYCLES) {
        return USUAL_FRAME;
      }
    } else if ((length < USUAL_FRAME && !mayBeBank) || cycleShare(wave, length) >= ONE_CYCLE) {
      return length;
    }
    String cause =
        mayBeBank
            ? "the frame size is ambiguous: it does not look like cycles of 2048 points, so its"
                + " frames may be shorter, such as %2$d of 256 points, or one cycle of %1$d"
            : "its %d samples are neither frames of 2048 nor like a single cycle";
    throw new MissingValueException(
        file + ": " + Numbers.format(cause + "; give the frame size", length, length / BANK_FRAME));
  }

  /**
   * The share of the power in the first and third harmonics of frames of this size. Most waves have
   * much there, and a run of shorter cycles has none.
   */
  private static double cycleShare(double[] wave, int points) {
    double power = 0;
    for (int from = 0; from < wave.length; from += points) {
      for (int harmonic = 1; harmonic <= 3; harmonic += 2) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < points; i++) {
          real += wave[from + i] * Math.cos(2 * Math.PI * harmonic * i / points);
          imaginary += wave[from + i] * Math.sin(2 * Math.PI * harmonic * i / points);
        }
        power += 2 * (real * real + imaginary * imaginary) / points;
      }
    }
    return power / Vectors.dot(wave, wave);
  }

  private static double correlation(double[] wave, int lag) {
    double product = 0;
    double power = 0;
    for (int i = lag; i < wave.length; i++) {
      product += 2 * wave[i] * wave[i - lag];
      power += wave[i] * wave[i] + wave[i - lag] * wave[i - lag];
    }
    return product / power;
  }

  private static Waveform cut(Path file, double[] samples, int points) throws IOException {
    if (points < 1 || samples.length % points != 0) {
      throw refusal(
          file, "its " + samples.length + " samples are no whole number of frames of " + points);
    }
    try {
      return Waveform.wavetable(
          IntStream.range(0, samples.length / points)
              .mapToObj(frame -> Arrays.copyOfRange(samples, frame * points, (frame + 1) * points))
              .toArray(double[][]::new));
    } catch (IllegalArgumentException e) {
      throw refusal(file, e.getMessage());
    }
  }

  private static IOException refusal(Path file, String cause) {
    return new IOException(file + ": " + cause);
  }
}
