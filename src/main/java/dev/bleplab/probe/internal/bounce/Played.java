package dev.bleplab.probe.internal.bounce;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.io.internal.result.MeasureRow;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.probe.internal.judge.Criteria;
import dev.bleplab.probe.internal.judge.Result;
import dev.bleplab.probe.internal.judge.Tuning;
import dev.bleplab.probe.internal.results.KeyRanges;
import dev.bleplab.probe.internal.search.Plan;
import dev.bleplab.probe.internal.search.Run;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.report.internal.page.Text;
import dev.bleplab.result.Fault;
import dev.bleplab.synth.Score;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The notes of a MIDI file, to be paired with the rows of its bounce. */
public final class Played {
  private static final int MOST_NOTES = 2000;

  /** Notes that start closer together than this are a chord. */
  private static final double CHORD_SECONDS = 0.02;

  private final List<Score.Note> notes;
  private final double maxCents;

  /** A row, with the result of the played note that it belongs to, if there is one. */
  private record Paired(MeasureRow row, Optional<Result> result) {}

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
  public List<MeasureRow> pair(List<MeasureRow> rows) {
    return tracks(rows).stream()
        .flatMap(track -> pairTrack(track).stream())
        .map(Paired::row)
        .toList();
  }

  /** Returns each channel of each bounce as a run, with the worst result of each key. */
  public List<Run> runs(List<MeasureRow> rows, MeterOptions meter, Optional<Gate> gate) {
    List<Run> runs = new ArrayList<>();
    for (List<MeasureRow> track : tracks(rows)) {
      Map<Integer, Result> byKey = new TreeMap<>();
      pairTrack(track).stream()
          .flatMap(paired -> paired.result().stream())
          .sorted(Result.WORST_FIRST)
          .forEach(result -> byKey.putIfAbsent(result.request().key(), result));
      if (!byKey.isEmpty()) {
        MeasureRow.Part part = track.get(0).part().orElseThrow();
        double seconds = Math.max(0.1, Math.min(2, part.toSeconds() - part.fromSeconds()));
        runs.add(
            new Run(
                track.get(0).file(),
                Map.of("Channel", "" + part.channel()),
                Plan.keyboard(
                    List.copyOf(byKey.keySet()), (int) part.rate(), Math.rint(10 * seconds) / 10),
                new Criteria(meter, gate, Optional.empty(), 0, maxCents, OptionalInt.empty()),
                Optional.empty(),
                List.copyOf(byKey.values()),
                Optional.empty(),
                Optional.empty()));
      }
    }
    return runs;
  }

  /** Says in a line which keys of a bounce are missing or mistuned. */
  public static String summary(Run run) {
    return format(
        "%s, channel %s: of %s, missing: %s; mistuned: %s",
        run.name(),
        run.settings().get("Channel"),
        Text.count(run.results().size(), "key"),
        keys(run, Fault.Kind.SILENCE),
        keys(run, Fault.Kind.WRONG_PITCH));
  }

  private static String keys(Run run, Fault.Kind fault) {
    List<Integer> keys =
        run.results().stream()
            .filter(result -> result.fault().equals(Optional.of(fault)))
            .map(result -> result.request().key())
            .toList();
    return keys.isEmpty() ? "none" : KeyRanges.of(keys, run.plan().keys());
  }

  /** Each channel of each file is paired by itself. The rows that have no note stay together. */
  private static Collection<List<MeasureRow>> tracks(List<MeasureRow> rows) {
    Function<MeasureRow, List<Object>> track =
        row ->
            List.of(
                row.file(), row.figures().flatMap(any -> row.part()).map(MeasureRow.Part::channel));
    return rows.stream()
        .collect(Collectors.groupingBy(track, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private List<Paired> pairTrack(List<MeasureRow> rows) {
    if (rows.get(0).figures().isEmpty()) {
      return rows.stream().map(row -> new Paired(row, Optional.empty())).toList();
    }
    List<Paired> paired = new ArrayList<>();
    for (Alignment.Pair pair :
        Alignment.of(
            notes.stream().map(Score.Note::key).toList(),
            rows.stream().map(row -> Keys.position(row.figures().orElseThrow().f0Hz())).toList())) {
      if (pair.played() == Alignment.NONE) {
        MeasureRow extra = rows.get(pair.heard()).warned(List.of("no such note was played"));
        paired.add(new Paired(extra, Optional.empty()));
      } else {
        Score.Note note = notes.get(pair.played());
        Result result =
            pair.heard() == Alignment.NONE
                ? missing(note, rows.get(0))
                : heard(note, rows.get(pair.heard()));
        paired.add(new Paired(result.row(), Optional.of(result)));
      }
    }
    return paired;
  }

  /** Its row has no place in the recording, so only the failure can name the channel. */
  private static Result missing(Score.Note note, MeasureRow neighbour) {
    String failure =
        format(
            "%s, played at %.2f s, is missing from channel %d",
            name(note), note.seconds(), neighbour.part().orElseThrow().channel());
    return result(
        note,
        MeasureRow.empty(neighbour.file()).judged(List.of(failure)),
        Optional.of(Fault.Kind.SILENCE));
  }

  private Result heard(Score.Note note, MeasureRow row) {
    Tuning tuning = new Tuning(Keys.hz(note.key()), row.figures().orElseThrow().f0Hz());
    if (!tuning.exceeds(maxCents)) {
      return result(note, row.judged(List.of()).warned(tuning.warnings()), Optional.empty());
    }
    String failure = name(note) + " is mistuned: " + tuning.description();
    return result(note, row.judged(List.of(failure)), Optional.of(Fault.Kind.WRONG_PITCH));
  }

  private static Result result(Score.Note note, MeasureRow row, Optional<Fault.Kind> fault) {
    Request request = Request.of(note.key(), OptionalDouble.empty(), OptionalDouble.empty(), 0, 0);
    return new Result(request, row.asked(request.hz()), fault);
  }

  private static String name(Score.Note note) {
    return Keys.name(note.key()) + " (key " + note.key() + ")";
  }
}
