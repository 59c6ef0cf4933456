package dev.bleplab.report.internal.study;

import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.plot.Ink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One channel of a recording, measured.
 *
 * @param notes the numbers of every note
 * @param shown the worst notes, which keep their samples, in order of time
 */
public record FileStudy(
    String name, List<NoteStudy> notes, List<MeasuredNote> shown, Spectrogram spectrogram) {
  /** The most notes of one file whose spectrum is shown. */
  public static final int MOST_SPECTRA = 6;

  /** For sounds that have no colour of their own. */
  public static final Ink SHARED_INK = new Ink(0xb2182b, Ink.Marker.CIRCLE);

  private static final int MOST_NOTES = 2000;

  public static FileStudy of(String name, AudioFile audio, int channel, MeterOptions options)
      throws IOException {
    List<NoteStudy> notes = new ArrayList<>();
    List<MeasuredNote> shown = new ArrayList<>();
    audio.measure(
        channel,
        options,
        note -> {
          if (notes.size() == MOST_NOTES) {
            throw new IllegalArgumentException("a report holds up to " + MOST_NOTES + " notes");
          }
          notes.add(NoteStudy.of(audio, note, options.ideal()));
          shown.add(note);
          if (shown.size() > MOST_SPECTRA) {
            shown.remove(
                shown.stream()
                    .min(Comparator.comparingDouble(kept -> kept.aliasing().asrDb()))
                    .orElseThrow());
          }
        });
    return new FileStudy(
        name, List.copyOf(notes), List.copyOf(shown), Spectrogram.of(audio, channel));
  }

  FileStudy named(String other) {
    return new FileStudy(other, notes, shown, spectrogram);
  }

  public List<Course> courses() {
    return notes.stream().map(NoteStudy::course).toList();
  }

  /** Says whether a note, counted from 1, is among those that keep their samples. */
  public boolean shows(int note) {
    return shown.stream().anyMatch(kept -> kept.number() == note);
  }

  public String nameOf(int note) {
    return notes.size() == 1 ? name : name + ", note " + note;
  }
}
