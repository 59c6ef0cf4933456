package dev.bleplab.report;

import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.plot.Ink;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The notes of one audio file, measured, for a {@link Comparison}. Immutable. */
public final class Recording implements View {
  /** The most notes of one file whose spectrum is shown. The worst are chosen. */
  static final int MOST_SPECTRA = 6;

  /** For sounds that have no colour of their own. */
  static final Ink SHARED_INK = new Ink(0xb2182b, Ink.Marker.CIRCLE);

  private static final int MOST_NOTES = 2000;

  final String name;
  final List<Take> takes;

  /** The notes that keep their samples, by number. */
  final Map<Integer, MeasuredNote> shown = new TreeMap<>();

  private Recording(String name, AudioFile audio, int channel, MeterOptions options)
      throws IOException {
    this.name = name;
    List<Take> all = new ArrayList<>();
    audio.measure(
        channel,
        options,
        note -> {
          if (all.size() == MOST_NOTES) {
            throw new IllegalArgumentException("a report holds up to " + MOST_NOTES + " notes");
          }
          all.add(Take.of(audio, note));
          keepIfAmongWorst(note);
        });
    takes = List.copyOf(all);
  }

  /** Measures a file as {@code bleplab measure} does with no options. */
  public static Recording of(Path file) throws IOException {
    return of(file, MeterOptions.defaults());
  }

  /** Measures a file's usual channel. */
  public static Recording of(Path file, MeterOptions options) throws IOException {
    try (AudioFile audio = AudioFile.open(file)) {
      return of(String.valueOf(file.getFileName()), audio, audio.usualChannel(), options);
    }
  }

  /** Measures one channel, counted from 1, of a file that tables will call {@code name}. */
  public static Recording of(String name, AudioFile audio, int channel, MeterOptions options)
      throws IOException {
    return new Recording(name, audio, channel, options);
  }

  private void keepIfAmongWorst(MeasuredNote note) {
    shown.put(note.number(), note);
    if (shown.size() > MOST_SPECTRA) {
      MeasuredNote cleanest =
          shown.values().stream()
              .min(Comparator.comparingDouble(kept -> kept.aliasing().asrDb()))
              .orElseThrow();
      shown.remove(cleanest.number());
    }
  }

  String nameOf(int note) {
    return takes.size() == 1 ? name : name + ", note " + note;
  }

  /** Returns each note's spectrum and players, and what its ASR is made of. */
  @Override
  public String html() {
    Comparison alone = Comparison.of(this);
    return alone.spectra().html() + alone.makeup().html();
  }

  @Override
  public String toString() {
    return "Recording[" + name + "]";
  }
}
