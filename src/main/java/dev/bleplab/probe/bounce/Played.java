package dev.bleplab.probe.bounce;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Text;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.probe.internal.judge.Criteria;
import dev.bleplab.probe.internal.judge.Doubt;
import dev.bleplab.probe.internal.judge.Tuning;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import dev.bleplab.synth.Score;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** The notes of a MIDI file, to be paired with the rows of its bounce. */
public final class Played {
  /** How far out of tune a note may be, unless the user says otherwise. */
  public static final double USUAL_MAX_CENTS = Tuning.USUAL_MAX_CENTS;

  private static final int MOST_NOTES = 2000;

  /** Notes that start closer together than this are a chord. */
  private static final double CHORD_SECONDS = 0.02;

  private final List<Score.Note> notes;

  /** How many of the notes get a row. The rest are only their other takes. */
  private final int judged;

  private final double maxCents;

  private Played(List<Score.Note> notes, int judged, double maxCents) {
    this.judged = judged;
    this.notes = notes;
    this.maxCents = maxCents;
  }

  /** Reads a file that plays one note at a time. */
  public static Played read(Path file, double maxCents) throws IOException {
    Score score = Score.read(file);
    List<Score.Note> notes = score.notes();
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
    double takes = score.marker(Stimulus.TAKES).orElse(Double.POSITIVE_INFINITY);
    int judged = (int) notes.stream().filter(note -> note.seconds() < takes).count();
    return new Played(notes, judged == 0 ? notes.size() : judged, Tuning.checkLimit(maxCents));
  }

  /**
   * Measures a bounce, and returns a run for each channel. A note that is missing gets a row too.
   *
   * @param meter how to measure, of which {@code part} is the same within the user's time limits
   * @param row makes the row of a note that the meter found, and gates it
   */
  public List<Run> measure(
      String name,
      AudioFile audio,
      OptionalInt channel,
      MeterOptions meter,
      MeterOptions part,
      Optional<Gate> gate,
      Function<MeasuredNote, Result> row,
      DoubleConsumer progress)
      throws IOException {
    Map<Integer, List<Bounce.Row>> rows = new HashMap<>();
    Doubt doubt = new Doubt(gate);
    Optional<UnmeasurableException> refusal = Optional.empty();
    try {
      audio.measure(
          channel,
          part,
          found ->
              rows.computeIfAbsent(found.channel(), any -> new ArrayList<>())
                  .add(Bounce.Row.of(row.apply(found), found, doubt)),
          share -> progress.accept(share / 2));
    } catch (UnmeasurableException noNote) {
      refusal = Optional.of(noNote);
    }
    Criteria criteria =
        new Criteria(meter, gate, Optional.empty(), 0, maxCents, OptionalInt.empty());
    List<Timing> timings = new ArrayList<>();
    for (int each = channel.orElse(1); each <= channel.orElse(audio.channels()); each++) {
      timings.add(Timing.of(audio, each, part));
    }
    List<Run> runs = new ArrayList<>();
    boolean timed = timings.stream().anyMatch(timing -> timing.spans(notes).isPresent());
    for (Timing timing : timings) {
      int each = channel.orElse(1) + timings.indexOf(timing);
      if (rows.containsKey(each)
          || (timing.addsTo(timings) && (rows.isEmpty() ? timed : isSkipped(rows)))) {
        Bounce bounce = new Bounce(name, audio, each, notes, criteria);
        bounce.pair(rows.getOrDefault(each, List.of()), timing);
        runs.add(bounce.judge(judged));
      }
    }
    if (runs.isEmpty()) {
      throw refusal.orElseThrow();
    }
    return runs;
  }

  /**
   * A channel with no rows is a copy of another, unless the meter says that it skipped something.
   */
  private static boolean isSkipped(Map<Integer, List<Bounce.Row>> rows) {
    return rows.values().stream().flatMap(List::stream).anyMatch(row -> !row.settled());
  }

  /** Returns a bounce's run with only the worst row of each key that was played. */
  public static Run byKey(Run run) {
    Map<Integer, Result> byKey = new TreeMap<>();
    run.where(row -> row.asked().isPresent()).stream()
        .sorted(Result.WORST_FIRST)
        .forEach(row -> byKey.putIfAbsent(row.key(), row));
    return new Run(
        run.name(),
        run.setup(),
        run.meter(),
        List.copyOf(byKey.values()),
        Optional.empty(),
        run.worstTone(),
        run.worstWitness());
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
}
