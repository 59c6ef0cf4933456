package dev.bleplab.report.internal.study;

import dev.bleplab.io.AudioFile;
import dev.bleplab.measure.Spectrum;
import dev.bleplab.osc.Signal;
import java.io.IOException;
import java.util.Arrays;

/** The level of a sound at each time and frequency. Immutable. */
public final class Spectrogram {
  private static final double WINDOW_SECONDS = 0.085;
  private static final int COLUMNS = 480;
  private static final int ROWS = 400;

  public final double fromSeconds;
  public final double toSeconds;
  public final double topHz;

  /** Whole decibels below full scale, to keep a report of many files small in memory. */
  private final byte[][] depths = new byte[COLUMNS][0];

  private interface Source {
    Signal read(long from, int count) throws IOException;
  }

  private Spectrogram(Source source, long length, double rate) {
    int window = (int) Math.min(length / 2.0, Math.max(4 * ROWS, WINDOW_SECONDS * rate));
    // A window needs sound on both sides, so the picture stops short of each end.
    fromSeconds = window / 2.0 / rate;
    toSeconds = length / rate - fromSeconds;
    topHz = Pitches.shownHz(rate);
    Arrays.setAll(
        depths, i -> column(source, (long) ((i + 0.5) * (length - window) / COLUMNS), window));
  }

  public static Spectrogram of(Signal sound) {
    Source slices = (from, count) -> sound.slice((int) from, (int) from + count);
    return new Spectrogram(slices, sound.length(), sound.rate());
  }

  static Spectrogram of(AudioFile audio, int channel) {
    Source slices = (from, count) -> audio.read(channel, from, count);
    return new Spectrogram(slices, audio.frames(), audio.rate());
  }

  private byte[] column(Source source, long from, int count) {
    try {
      double[] peaks = peaks(Spectrum.of(source.read(from, count)), topHz, ROWS);
      byte[] depth = new byte[ROWS];
      for (int row = 0; row < ROWS; row++) {
        depth[row] = (byte) Math.round(Math.max(0, Math.min(255, -peaks[row])));
      }
      return depth;
    } catch (IOException e) {
      // The notes were read whole, so the damage lies outside the part that was asked for.
      return new byte[0];
    }
  }

  /** Keeps the highest point in each of so many equal bands, so that no line is lost. */
  public static double[] peaks(Spectrum spectrum, double topHz, int count) {
    double[] peaks = new double[count];
    for (int band = 0; band < count; band++) {
      int from = (int) Math.ceil(band * topHz / count / spectrum.hz(1));
      int to = Math.max(from + 1, (int) Math.ceil((band + 1) * topHz / count / spectrum.hz(1)));
      peaks[band] = Double.NEGATIVE_INFINITY;
      for (int i = from; i < Math.min(to, spectrum.size()); i++) {
        peaks[band] = Math.max(peaks[band], spectrum.levelDb(i));
      }
    }
    return peaks;
  }

  /** In dBFS from −255 to 0, by time and then frequency; NaN where the sound could not be read. */
  public double[][] levels() {
    double[][] levels = new double[COLUMNS][ROWS];
    for (int column = 0; column < COLUMNS; column++) {
      byte[] depth = depths[column];
      Arrays.setAll(levels[column], row -> depth.length == 0 ? Double.NaN : -(depth[row] & 255));
    }
    return levels;
  }
}
