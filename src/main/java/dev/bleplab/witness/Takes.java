package dev.bleplab.witness;

import dev.bleplab.witness.internal.spectrogram.Aligned;
import dev.bleplab.witness.internal.spectrogram.Grid;
import dev.bleplab.witness.internal.spectrogram.Spectrogram;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A note, and the other takes that have been read against it. Spectrograms and readings come in
 * lists, with one for each length of frame.
 *
 * @param fast a take at four times the rate, if there is one
 * @param ultrasound what that take holds in each block that would fold into the note's band
 * @param others each take that was read, at the middle length of frame
 * @param pitched whether any take came out at another pitch, usable or not
 * @param unlike whether any take at a near rate or pitch was another sound
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
record Takes(
    List<Spectrogram> note,
    Map<Change, List<Reading>> readings,
    List<Spectrogram> fast,
    double[] ultrasound,
    List<Spectrogram> others,
    boolean pitched,
    boolean unlike) {
  /** Short frames follow a glide or a vibrato, and long ones part the harmonics of a low key. */
  private static final double[] FRAME_SECONDS = {0.02, 0.06, 0.2, 0.6};

  /** The shortest frames are read only if they find some floor 6 dB lower than the next do. */
  private static final double CLEARER = 4;

  /** A take that is this near in rate and pitch moves no alias out of its own skirt. */
  private static final double LEAST_CHANGE = 1e-3;

  static Takes of(Aligned note, double lowHz, double highHz) {
    List<Spectrogram> all =
        DoubleStream.of(FRAME_SECONDS)
            .filter(frame -> frame <= FRAME_SECONDS[1] || frame < note.seconds())
            .mapToObj(
                frame -> new Spectrogram(new Grid(frame, note.seconds(), lowHz, highHz), note))
            .toList();
    boolean quick =
        IntStream.range(0, all.get(0).totals.length)
            .anyMatch(it -> CLEARER * all.get(0).quartile(it) < all.get(1).quartile(it));
    return new Takes(
        all.subList(quick ? 0 : 1, all.size()),
        Map.of(),
        List.of(),
        new double[0],
        List.of(),
        false,
        false);
  }

  /** Returns the note in frames of 0.2 s, or in the longest that it has. */
  Spectrogram middle() {
    return note.stream()
        .filter(it -> it.grid.frameSeconds() <= FRAME_SECONDS[2])
        .reduce((shorter, longer) -> longer)
        .orElseThrow();
  }

  /** Returns the number of takes that count, the note among them. */
  int count() {
    return 1 + others.size() + Math.min(1, fast.size());
  }

  /** Says whether the aliases that other keys showed are still there at four times the rate. */
  boolean showInnerRate() {
    double balance = 0;
    List<Reading> byKey = readings.getOrDefault(Change.KEY, List.of());
    for (int grid = 0; grid < Math.min(byKey.size(), fast.size()); grid++) {
      for (Excess.Peak peak : byKey.get(grid).aliases()) {
        boolean stays = 4 * fast.get(grid).nearby[peak.cell()] > note.get(grid).energy[peak.cell()];
        balance += stays ? 1 : -1;
      }
    }
    return balance > 0;
  }

  /** Adds takes of one kind, passing over those that are another sound or that changed nothing. */
  Takes with(Change change, List<Aligned> takes) {
    List<Spectrogram> matched =
        takes.stream().map(take -> take.matched(middle())).flatMap(Optional::stream).toList();
    List<Spectrogram> usable =
        matched.stream()
            .filter(
                take -> Math.abs(take.take.foldHz() / middle().take.foldHz() - 1) > LEAST_CHANGE)
            .toList();
    if (change == Change.HIGH_RATE) {
      return usable.isEmpty() ? this : withFast(onEachGrid(usable.get(0)));
    }
    boolean differed = matched.size() < takes.size();
    Map<Change, List<Reading>> read = new EnumMap<>(Change.class);
    read.putAll(readings);
    List<Spectrogram> all = new ArrayList<>(others);
    if (usable.size() >= 2) {
      read.put(change, against(read(usable), fast));
      all.addAll(usable);
    }
    boolean repitched = change != Change.RATE && (differed || !usable.isEmpty());
    return new Takes(note, read, fast, ultrasound, all, pitched || repitched, unlike || differed);
  }

  private Takes withFast(List<Spectrogram> take) {
    Map<Change, List<Reading>> read = new EnumMap<>(Change.class);
    readings.forEach((change, its) -> read.put(change, against(its, take)));
    double[] above = take.get(0).above(middle().take.rate() - middle().grid.highHz());
    return new Takes(note, read, take, above, others, pitched, unlike);
  }

  private static List<Reading> against(List<Reading> readings, List<Spectrogram> fast) {
    return IntStream.range(0, readings.size())
        .mapToObj(i -> fast.isEmpty() ? readings.get(i) : readings.get(i).with(fast.get(i)))
        .toList();
  }

  private List<Reading> read(List<Spectrogram> usable) {
    List<List<Spectrogram>> byTake =
        Stream.concat(Stream.of(note), usable.stream().map(this::onEachGrid)).toList();
    List<Reading> read = new ArrayList<>();
    for (int grid = 0; grid < note.size(); grid++) {
      int each = grid;
      read.add(Reading.of(byTake.stream().map(take -> take.get(each)).toList()));
    }
    return read;
  }

  private List<Spectrogram> onEachGrid(Spectrogram take) {
    return note.stream()
        .map(own -> own.grid.equals(take.grid) ? take : new Spectrogram(own.grid, take.take))
        .toList();
  }
}
