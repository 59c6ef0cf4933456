package dev.bleplab.report.internal.study;

import static java.util.Comparator.comparing;

import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.result.Detail;
import dev.bleplab.result.Result;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** One channel of a recording, measured. Only its worst notes keep their samples. */
public record Channel(
    String name,
    List<Result> notes,
    Set<Integer> otherWaves,
    Map<Integer, Aliasing> kept,
    Spectrogram spectrogram) {
  /** The most notes of one channel whose spectrum is shown. */
  public static final int MOST_SPECTRA = 6;

  private static final int MOST_NOTES = 2000;
  private static final double LONG_SECONDS = 20;

  private Channel(String name, Spectrogram spectrogram) {
    this(name, new ArrayList<>(), new HashSet<>(), new HashMap<>(), spectrogram);
  }

  /** Measures one channel, or else every channel that differs. */
  public static List<Channel> of(
      String name, AudioFile audio, OptionalInt channel, MeterOptions options) throws IOException {
    // A shorter file is soon measured, and is refused as its notes come.
    if (audio.frames() > LONG_SECONDS * audio.rate()) {
      requireRoom(name, audio.countNotes(channel, options));
    }
    Map<Integer, Channel> all = new LinkedHashMap<>();
    Function<Integer, Channel> start = number -> new Channel(name, Spectrogram.of(audio, number));
    Consumer<MeasuredNote> add =
        it -> all.computeIfAbsent(it.channel(), start).add(audio, it, options);
    audio.measure(channel, options, add, share -> {});
    return List.copyOf(all.values());
  }

  private static void requireRoom(String name, int notes) {
    if (notes > MOST_NOTES) {
      throw new IllegalArgumentException(
          name + ": a report holds up to " + MOST_NOTES + " notes of one recording");
    }
  }

  private void add(AudioFile audio, MeasuredNote found, MeterOptions options) {
    requireRoom(name, notes.size() + 1);
    Aliasing tone = found.aliasing();
    boolean isOther = options.ideal().filter(wave -> Droops.isOtherWave(wave, tone)).isPresent();
    Result note = Result.of(name, audio, found, Detail.USUAL_LINES);
    notes.add(Droops.set(note, isOther ? Optional.empty() : Droops.trusted(tone)));
    if (isOther) {
      otherWaves.add(found.number());
    }
    kept.put(found.number(), tone);
    if (kept.size() > MOST_SPECTRA) {
      kept.remove(
          Collections.max(kept.keySet(), comparing(it -> notes.get(it - 1), Result.WORST_FIRST)));
    }
  }

  /** Gives it its recording's name, with the channel if the recording has several. */
  Channel named(String file, boolean withChannel) {
    List<Result> renamed = notes.stream().map(note -> note.with(Map.of("file", file))).toList();
    String channel = withChannel ? ", channel " + notes.get(0).place().channel() : "";
    return new Channel(file + channel, renamed, otherWaves, kept, spectrogram);
  }

  Entry entry(Result note) {
    int number = note.place().note();
    String label = notes.size() == 1 ? name : name + ", note " + number;
    return new Entry(label, Entry.Kind.RECORDED, name) {
      @Override
      public Result result() {
        return note;
      }

      @Override
      public Optional<Reading> reading() {
        return Optional.ofNullable(kept.get(number)).map(Reading::of);
      }

      @Override
      public boolean isOtherWave() {
        return otherWaves.contains(number);
      }
    };
  }
}
