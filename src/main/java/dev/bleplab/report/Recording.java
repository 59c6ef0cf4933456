package dev.bleplab.report;

import dev.bleplab.io.AudioFile;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.report.internal.figures.Ranking;
import dev.bleplab.report.internal.figures.Spectra;
import dev.bleplab.report.internal.figures.Timelines;
import dev.bleplab.report.internal.study.Channel;
import dev.bleplab.report.internal.study.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/**
 * The notes of one audio file, measured, for a {@link Comparison}. Shown, it is the file's
 * spectrogram, the spectra of its six worst notes, and what each note's ASR is made of. A file with
 * no note to measure, or with over 2000, gives an {@link IllegalArgumentException}.
 */
public final class Recording implements View {
  final List<Channel> channels;

  private Recording(List<Channel> channels) {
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

  /** Measures one channel, counted from 1, or else all, under a name for the tables. */
  public static Recording of(
      String name, AudioFile audio, OptionalInt channel, MeterOptions options) throws IOException {
    return new Recording(Channel.of(name, audio, channel, options));
  }

  private Gallery gallery() {
    Study alone = Comparison.of(this).study;
    return new Gallery(Timelines.of(alone), Spectra.of(alone), new Ranking(alone, false).makeup());
  }

  @Override
  public String html() {
    return gallery().html();
  }

  @Override
  public void save(Path stem) throws IOException {
    gallery().save(stem);
  }
}
