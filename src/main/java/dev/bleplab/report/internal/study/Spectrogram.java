package dev.bleplab.report.internal.study;

import dev.bleplab.io.AudioFile;
import dev.bleplab.measure.Spectrum;
import dev.bleplab.osc.Signal;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/** The level of a sound at each time and frequency. Immutable. */
public final class Spectrogram {
  private static final double WINDOW_SECONDS = 0.085;
  private static final int COLUMNS = 480;
  private static final int ROWS = 400;

  private final double fromSeconds;
  private final double toSeconds;
  private final double topHz;

  /** Whole decibels below full scale, to keep a report of many files small in memory. */
  private final byte[][] depths = new byte[COLUMNS][];

  /** Gives a stretch of the sound, or nothing if it cannot be read. */
  private interface Source {
    Optional<Signal> read(long from, int count);
  }

  private Spectrogram(Source source, long length, double rate) {
    int window = (int) Math.min(length / 2.0, Math.max(4 * ROWS, WINDOW_SECONDS * rate));
    // A window needs sound on both sides, so the picture stops short of each end.
    fromSeconds = window / 2.0 / rate;
    toSeconds = length / rate - fromSeconds;
    topHz = ToneReading.shownHz(rate);
    for (int column = 0; column < COLUMNS; column++) {
      long from = (long) ((column + 0.5) * (length - window) / COLUMNS);
      depths[column] = source.read(from, window).map(this::column).orElse(new byte[0]);
    }
  }

  public static Spectrogram of(Signal signal) {
    return new Spectrogram(
        (from, count) -> Optional.of(signal.slice((int) from, (int) from + count)),
        signal.length(),
        signal.rate());
  }

  static Spectrogram of(AudioFile audio, int channel) {
    Source file =
        (from, count) -> {
          try {
            return Optional.of(audio.read(channel, from, count));
          } catch (IOException e) {
            // The notes were read whole, so the damage lies outside the part that was asked for.
            return Optional.empty();
          }
        };
    return new Spectrogram(file, audio.frames(), audio.rate());
  }

  /** Keeps the highest point in each of so many equal bands, so that no line is lost. */
  public static double[] peaks(Spectrum spectrum, double topHz, int count) {
    double[] peaks = new double[count];
    for (int slot = 0; slot < count; slot++) {
      int from = (int) Math.ceil(slot * topHz / count / spectrum.hz(1));
      int to = Math.max(from + 1, (int) Math.ceil((slot + 1) * topHz / count / spectrum.hz(1)));
      peaks[slot] = Double.NEGATIVE_INFINITY;
      for (int i = from; i < Math.min(to, spectrum.size()); i++) {
        peaks[slot] = Math.max(peaks[slot], spectrum.levelDb(i));
      }
    }
    return peaks;
  }

  public double fromSeconds() {
    return fromSeconds;
  }

  public double toSeconds() {
    return toSeconds;
  }

  public double topHz() {
    return topHz;
  }

  /** In dBFS from −255 to 0, by time and then frequency; NaN where the sound could not be read. */
  public double[][] levels() {
    double[][] levels = new double[COLUMNS][ROWS];
    for (int column = 0; column < COLUMNS; column++) {
      byte[] depth = depths[column];
      Arrays.setAll(
          levels[column], row -> depth.length == 0 ? Double.NaN : -Byte.toUnsignedInt(depth[row]));
    }
    return levels;
  }

  private byte[] column(Signal stretch) {
    double[] peaks = peaks(Spectrum.of(stretch), topHz, ROWS);
    byte[] depth = new byte[ROWS];
    for (int row = 0; row < ROWS; row++) {
      depth[row] = (byte) Math.round(Math.max(0, Math.min(255, -peaks[row])));
    }
    return depth;
  }
}
