package dev.bleplab.report;

import dev.bleplab.io.AudioFile;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.report.internal.figures.Ranking;
import dev.bleplab.report.internal.figures.Spectra;
import dev.bleplab.report.internal.figures.Timelines;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.study.FileStudy;
import dev.bleplab.report.internal.study.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/**
 * The notes of one audio file, measured, for a {@link Comparison}. Shown, it is the file's
 * spectrogram and the spectra of its six worst notes. Immutable.
 *
 * <p>A file that cannot be read gives an {@link IOException}. One with no note to measure, or with
 * over 2000, gives an {@link IllegalArgumentException}.
 */
public final class Recording implements View {
  final List<FileStudy> channels;

  private Recording(List<FileStudy> channels) {
    this.channels = channels;
  }

  /** Measures a file as {@code bleplab measure} does with no options. */
  public static Recording of(Path file) throws IOException {
    return of(file, MeterOptions.defaults());
  }

  /** Measures every channel that differs. */
  public static Recording of(Path file, MeterOptions options) throws IOException {
    try (AudioFile audio = AudioFile.open(file)) {
      return of(String.valueOf(file.getFileName()), audio, OptionalInt.empty(), options);
    }
  }

  /**
   * Measures one channel, counted from 1, or else all, of a file that tables will call {@code
   * name}.
   */
  public static Recording of(
      String name, AudioFile audio, OptionalInt channel, MeterOptions options) throws IOException {
    return new Recording(FileStudy.of(name, audio, channel, options));
  }

  /**
   * Returns the file's spectrogram, each note's spectrum and players, and what its ASR is made of.
   */
  @Override
  public String html() {
    return parts().html();
  }

  private Fragment parts() {
    Study alone = Comparison.of(this).study;
    return Fragment.of(Timelines.of(alone), Spectra.of(alone), Ranking.makeup(alone));
  }

  @Override
  public void save(Path stem) throws IOException {
    new Shown(parts()).save(stem);
  }

  @Override
  public String toString() {
    return "Recording[" + channels.get(0).name() + "]";
  }
}
