package dev.bleplab.report.internal.study;

import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.plot.Ink;
import dev.bleplab.result.Detail;
import dev.bleplab.result.Result;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * One channel of a recording, measured.
 *
 * @param otherWaves the numbers of the notes that are plainly not the wave that was named
 * @param shown the worst notes, which keep their samples, in order of time
 */
public record FileStudy(
    String name,
    List<Result> notes,
    Set<Integer> otherWaves,
    List<MeasuredNote> shown,
    Spectrogram spectrogram) {
  /** The most notes of one file whose spectrum is shown. */
  public static final int MOST_SPECTRA = 6;

  /** For sounds that have no colour of their own. */
  public static final Ink SHARED_INK = new Ink(0xb2182b, Ink.Marker.CIRCLE);

  private static final int MOST_NOTES = 2000;
  private static final double LONG_SECONDS = 20;

  /** Measures one channel, or else every channel that differs. */
  public static List<FileStudy> of(
      String name, AudioFile audio, OptionalInt channel, MeterOptions options) throws IOException {
    // A shorter file is soon measured, and is refused as its notes come.
    if (audio.frames() > LONG_SECONDS * audio.rate()) {
      requireRoom(
          name,
          audio.countNotes(
              channel.isPresent() ? channel.getAsInt() : audio.usualChannel(), options));
    }
    Map<Integer, FileStudy> channels = new LinkedHashMap<>();
    audio.measure(
        channel,
        options,
        note ->
            channels
                .computeIfAbsent(note.channel(), number -> empty(name, audio, number))
                .add(audio, note, options),
        share -> {});
    return List.copyOf(channels.values());
  }

  private static void requireRoom(String name, int notes) {
    if (notes > MOST_NOTES) {
      throw new IllegalArgumentException(
          name + ": a report holds up to " + MOST_NOTES + " notes of one recording");
    }
  }

  private static FileStudy empty(String name, AudioFile audio, int channel) {
    return new FileStudy(
        name,
        new ArrayList<>(),
        new HashSet<>(),
        new ArrayList<>(),
        Spectrogram.of(audio, channel));
  }

  private void add(AudioFile audio, MeasuredNote found, MeterOptions options) {
    requireRoom(name, notes.size() + 1);
    Aliasing tone = found.aliasing();
    boolean isOther =
        tone.aliasesVisible()
            && options.ideal().filter(wave -> !Droops.couldBe(wave, tone)).isPresent();
    if (isOther) {
      otherWaves.add(found.number());
    }
    notes.add(
        Droops.set(
            Result.of(name, audio, found, Detail.USUAL_LINES),
            isOther ? Optional.empty() : Droops.trusted(tone)));
    shown.add(found);
    if (shown.size() > MOST_SPECTRA) {
      shown.remove(
          Collections.max(
              shown,
              Comparator.comparing(kept -> notes.get(kept.number() - 1), Result.WORST_FIRST)));
    }
  }

  /** Gives it its recording's name, with the channel if the recording has several. */
  FileStudy named(String file, boolean withChannel) {
    List<Result> renamed = notes.stream().map(note -> note.with(Map.of("file", file))).toList();
    String channel = withChannel ? ", channel " + notes.get(0).place().channel() : "";
    return new FileStudy(file + channel, renamed, otherWaves, shown, spectrogram);
  }

  public List<NoteCurve> curves() {
    return notes.stream().map(NoteCurve::of).toList();
  }

  /** Says whether a note, counted from 1, is among those that keep their samples. */
  boolean shows(int note) {
    return shown.stream().anyMatch(kept -> kept.number() == note);
  }

  public String nameOf(int note) {
    return notes.size() == 1 ? name : name + ", note " + note;
  }
}
