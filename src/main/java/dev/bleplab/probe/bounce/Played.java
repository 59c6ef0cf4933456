package dev.bleplab.probe.bounce;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.probe.internal.judge.Tuning;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import dev.bleplab.synth.Score;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The notes of a MIDI file, to be paired with the rows of its bounce. */
public final class Played {
  /** How far out of tune a note may be, unless the user says otherwise. */
  public static final double USUAL_MAX_CENTS = Tuning.USUAL_MAX_CENTS;

  private static final int MOST_NOTES = 2000;

  /** Notes that start closer together than this are a chord. */
  private static final double CHORD_SECONDS = 0.02;

  private final List<Score.Note> notes;
  private final double maxCents;

  private Played(List<Score.Note> notes, double maxCents) {
    this.notes = notes;
    this.maxCents = maxCents;
  }

  /** Reads a file that plays one note at a time. */
  public static Played read(Path file, double maxCents) throws IOException {
    List<Score.Note> notes = Score.read(file).notes();
    if (notes.isEmpty() || notes.size() > MOST_NOTES) {
      throw new IllegalArgumentException(
          format(
              "%s has %d notes, and from 1 to %d can be paired", file, notes.size(), MOST_NOTES));
    }
    for (int i = 1; i < notes.size(); i++) {
      if (notes.get(i).seconds() - notes.get(i - 1).seconds() < CHORD_SECONDS) {
        throw new IllegalArgumentException(
            format(
                "%s has a chord at %.2f s: play one note at a time", file, notes.get(i).seconds()));
      }
    }
    return new Played(notes, Tuning.checkLimit(maxCents));
  }

  /** Returns the rows with what was played, and one more for each note that is missing. */
  public List<Result> pair(List<Result> rows) {
    return tracks(rows).stream().flatMap(track -> pairTrack(track).stream()).toList();
  }

  /** Returns each channel of each paired bounce as a run, with the worst result of each key. */
  public static List<Run> runs(List<Result> paired, MeterOptions meter) {
    List<Run> runs = new ArrayList<>();
    for (List<Result> track :
        tracks(paired.stream().filter(row -> row.asked().isPresent()).toList())) {
      Map<Integer, Result> byKey = new TreeMap<>();
      track.stream().sorted(Result.WORST_FIRST).forEach(row -> byKey.putIfAbsent(row.key(), row));
      Map<String, String> setup = Map.of("Channel", "" + track.get(0).place().channel());
      runs.add(
          new Run(
              track.get(0).source(),
              setup,
              meter,
              List.copyOf(byKey.values()),
              Optional.empty(),
              Optional.empty()));
    }
    return runs;
  }

  /** Says in a line which keys of a bounce are missing or mistuned. */
  public static String summary(Run run) {
    return format(
        "%s, channel %s: of %s, missing: %s; mistuned: %s",
        run.name(),
        run.setup().get("Channel"),
        Text.count(run.results().size(), "key"),
        keys(run, Fault.Kind.MISSING),
        keys(run, Fault.Kind.WRONG_PITCH));
  }

  private static String keys(Run run, Fault.Kind fault) {
    List<Result> notes = run.where(note -> note.fault().equals(Optional.of(fault)));
    return notes.isEmpty() ? "none" : run.keys(notes);
  }

  /** Each channel of each file is paired by itself. */
  private static Collection<List<Result>> tracks(List<Result> rows) {
    Function<Result, Object> track = row -> List.of(row.source(), row.place().channel());
    return rows.stream()
        .collect(Collectors.groupingBy(track, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private List<Result> pairTrack(List<Result> rows) {
    if (rows.get(0).error().isPresent()) {
      return rows;
    }
    List<Result> paired = new ArrayList<>();
    for (Alignment.Pair pair :
        Alignment.of(
            notes.stream().map(Score.Note::key).toList(),
            rows.stream().map(row -> Keys.position(row.hz())).toList())) {
      if (pair.played() == Alignment.NONE) {
        paired.add(rows.get(pair.heard()).warned(List.of("no such note was played")));
      } else {
        Score.Note note = notes.get(pair.played());
        Result result =
            pair.heard() == Alignment.NONE
                ? missing(note, rows.get(0))
                : heard(note, rows.get(pair.heard()));
        paired.add(result.with(Asked.key(note.key())));
      }
    }
    return paired;
  }

  private static Result missing(Score.Note note, Result neighbour) {
    Place at = neighbour.place();
    return Result.of(
            neighbour.source(),
            new Place(at.format(), at.rate(), at.channel(), 0, Double.NaN, Double.NaN))
        .failing(
            Fault.Kind.MISSING,
            format(
                "%s, played at %.2f s, is missing from channel %d",
                name(note), note.seconds(), at.channel()));
  }

  private Result heard(Score.Note note, Result row) {
    Tuning tuning = new Tuning(Keys.hz(note.key()), row.get(Figure.F0));
    return tuning.exceeds(maxCents)
        ? row.failing(Fault.Kind.WRONG_PITCH, name(note) + " is mistuned: " + tuning.description())
        : row.judged(List.of()).warned(tuning.warnings());
  }

  private static String name(Score.Note note) {
    return Keys.name(note.key()) + " (key " + note.key() + ")";
  }
}
