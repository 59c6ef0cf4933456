package dev.bleplab.io;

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

  // Heuristics. Samples are like one cycle if their first harmonic has this share of their power,
  // and like frames of some size if this share of it repeats from one such frame to the next.
  private static final double ONE_CYCLE = 0.1;
  private static final double REPEATS = 0.15;

  private WavetableFile() {}

  /**
   * Takes the frame size from the file's {@code clm} chunk, or else frames of 2048 points. A
   * shorter file is one cycle, and so is one that is no whole number of frames but looks like one.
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
    if (length <= USUAL_FRAME) {
      return length;
    }
    double mean = Arrays.stream(samples).average().orElseThrow();
    double[] wave = Arrays.stream(samples).map(value -> value - mean).toArray();
    double first = firstHarmonicsShare(wave);
    if (length % USUAL_FRAME != 0) {
      if (first < ONE_CYCLE) {
        throw refusal(
            file,
            "its "
                + length
                + " samples are neither frames of 2048 nor like a single cycle; if it is a wavetable, give the frame size");
      }
      return length;
    }
    double usual = correlation(wave, USUAL_FRAME);
    for (int points = USUAL_FRAME / 2; points >= 32; points /= 2) {
      // Any smooth wave is like itself a little later, so the frames' means are not counted.
      double likeness = correlation(wave, points);
      if (likeness > usual - 0.01 && likeness - meansShare(wave, points) > REPEATS) {
        throw refusal(
            file,
            "it repeats within 2048 samples, so its frames may be shorter; give the frame size");
      }
    }
    if (first > 0.5 && usual < 1 - REPEATS) {
      throw refusal(
          file,
          "it may be frames of 2048 points or one cycle of " + length + "; give the frame size");
    }
    return USUAL_FRAME;
  }

  private static double meansShare(double[] wave, int points) {
    double means = 0;
    for (int from = 0; from < wave.length; from += points) {
      means += Math.pow(Arrays.stream(wave, from, from + points).sum(), 2) / points;
    }
    return means / Arrays.stream(wave).map(value -> value * value).sum();
  }

  private static double firstHarmonicsShare(double[] wave) {
    double real = 0;
    double imaginary = 0;
    double power = 0;
    for (int i = 0; i < wave.length; i++) {
      real += wave[i] * Math.cos(2 * Math.PI * i / wave.length);
      imaginary += wave[i] * Math.sin(2 * Math.PI * i / wave.length);
      power += wave[i] * wave[i];
    }
    return 2 * (real * real + imaginary * imaginary) / (power * wave.length);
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
