package dev.bleplab.probe.bounce;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.notice.Notice;
import dev.bleplab.probe.internal.judge.Criteria;
import dev.bleplab.probe.internal.judge.Doubt;
import dev.bleplab.probe.internal.judge.Intonation;
import dev.bleplab.probe.internal.judge.Judge;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import dev.bleplab.synth.Score;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

/**
 * One channel of a bounce. Its rows are paired with the played notes, and a note that the meter
 * leaves in doubt is judged as a probe's would be, with its neighbours as the other takes.
 */
final class Bounce {
  private final List<Score.Note> notes;
  private final Criteria criteria;
  private final Recorded recorded;
  private final Intonation intonation;
  private final List<List<Row>> parts = new ArrayList<>();
  private final List<Result> unplayed = new ArrayList<>();
  private final Map<Integer, Span> spans = new HashMap<>();
  private final AtomicReference<Judge.Reading> worst = new AtomicReference<>();

  /** Times alone cannot tell a bounce that lacks its last note from one that lacks its first. */
  private boolean shifted;

  /**
   * What the meter found by itself.
   *
   * @param settled whether that needs no other take
   * @param ofTheFile the notices that no other take can answer
   */
  record Row(Result result, boolean settled, List<Notice> ofTheFile) {
    static Row of(Result result, MeasuredNote found, Doubt doubt) {
      Set<Notice.Kind> kinds = Set.of(Notice.Kind.FILE, Notice.Kind.DAMAGED_FILE);
      return new Row(
          result,
          doubt.isSettled(found.note()),
          found.notices().stream().filter(it -> kinds.contains(it.kind())).toList());
    }
  }

  Bounce(String name, AudioFile audio, int channel, List<Score.Note> notes, Criteria criteria) {
    this.notes = notes;
    this.criteria = criteria;
    recorded = new Recorded(name, audio, channel, new HashMap<>());
    intonation = new Intonation(criteria, true, note -> name(note.key()) + " is mistuned");
    notes.forEach(note -> parts.add(new ArrayList<>()));
  }

  /**
   * Plain tones are paired by their pitch, which forgives loose timing, and others by their time.
   */
  void pair(List<Row> rows, Timing timing) {
    boolean plain =
        3 * rows.stream().filter(row -> Intonation.isPlain(row.result())).count() > 2L * rows.size()
            && rows.size() < 2 * notes.size() + 2;
    Optional<List<Span>> timed =
        plain && rows.stream().allMatch(Row::settled) ? Optional.empty() : timing.spans(notes);
    if (timed.isPresent()
        && (!plain
            || (agree(rows, timed.get()) && timed.get().stream().allMatch(timing::sounds)))) {
      pairByTime(rows, timed.get(), timing);
    } else {
      pairByPitch(rows);
    }
    spans.forEach((note, span) -> recorded.keys().putIfAbsent(notes.get(note).key(), span));
  }

  /** Says whether nearly every row starts while a key is held. */
  private static boolean agree(List<Row> rows, List<Span> timed) {
    double slack = 0.05;
    return 10
            * rows.stream()
                .mapToDouble(row -> row.result().place().fromSeconds())
                .filter(
                    from -> timed.stream().anyMatch(span -> Math.abs(from - span.from()) < slack))
                .count()
        >= 9L * Math.min(rows.size(), timed.size());
  }

  private void pairByTime(List<Row> rows, List<Span> timed, Timing timing) {
    IntStream.range(0, notes.size())
        .filter(note -> timing.sounds(timed.get(note)))
        .forEach(note -> spans.put(note, timed.get(note)));
    shifted = !spans.containsKey(notes.size() - 1);
    for (Row row : rows) {
      Place place = row.result().place();
      double middle = (place.fromSeconds() + place.toSeconds()) / 2;
      int started = (int) timed.stream().filter(span -> span.from() < middle).count();
      parts.get(Math.max(0, started - 1)).add(row);
    }
  }

  private void pairByPitch(List<Row> rows) {
    for (Alignment.Pair pair :
        Alignment.of(
            notes.stream().map(Score.Note::key).toList(),
            rows.stream().map(row -> Keys.position(row.result().hz())).toList())) {
      if (pair.played() == Alignment.NONE) {
        unplayed.add(rows.get(pair.heard()).result().warned(List.of("no such note was played")));
      } else if (pair.heard() != Alignment.NONE) {
        Place place = rows.get(pair.heard()).result().place();
        parts.get(pair.played()).add(rows.get(pair.heard()));
        spans.merge(
            pair.played(),
            new Span(place.fromSeconds(), place.toSeconds()),
            (first, next) -> new Span(first.from(), next.to()));
      }
    }
  }

  /** Returns the rows of the first notes. The notes after them are only takes. */
  Run judge(int count) {
    Judge judge =
        new Judge(
            recorded, criteria, recorded.keys().keySet().stream().map(this::request).toList());
    List<Result> rows = new ArrayList<>();
    Workers.map(IntStream.range(0, count).boxed().toList(), note -> judge(note, judge))
        .forEach(rows::addAll);
    List<Result> all = new ArrayList<>(intonation.agreed(rows));
    if (shifted) {
      all.set(
          0,
          all.get(0)
              .judged(
                  List.of(
                      "the first or the last note is missing, so each sound may be the next key's")));
    }
    all.addAll(unplayed);
    Optional<Judge.Reading> reading =
        Optional.ofNullable(worst.get()).filter(it -> it.isWorstOf(all));
    return new Run(
        recorded.name(),
        Map.of("Channel", "" + recorded.channel()),
        criteria.meter(),
        all,
        Optional.empty(),
        reading.flatMap(Judge.Reading::tone),
        reading.flatMap(Judge.Reading::witness));
  }

  private List<Result> judge(int note, Judge judge) {
    int key = notes.get(note).key();
    List<Row> rows = parts.get(note);
    List<Result> metered =
        rows.stream()
            .map(row -> intonation.judged(row.result().with(Asked.key(key)).judged(List.of())))
            .toList();
    if (!spans.containsKey(note)) {
      return List.of(missing(note));
    }
    if (!rows.isEmpty() && rows.stream().allMatch(Row::settled)) {
      return metered;
    }
    Span span = spans.get(note);
    try {
      Judge.Reading reading = judge.judge(request(key), recorded.sound(span));
      if (reading.witness().isEmpty() && !rows.isEmpty()) {
        return metered;
      }
      Place place = reading.result().place();
      List<Notice> ofTheFile = rows.stream().flatMap(row -> row.ofTheFile().stream()).toList();
      List<Notice> losses =
          ofTheFile.stream()
              .filter(it -> criteria.gate().isPresent() && it.kind() == Notice.Kind.DAMAGED_FILE)
              .toList();
      Result result =
          reading
              .result()
              .noticing(ofTheFile)
              .judged(Notice.texts(losses))
              .at(
                  place(
                      note + 1,
                      span.from() + place.fromSeconds(),
                      span.from() + place.toSeconds()));
      if (Run.canBeWorst(result)) {
        worst.accumulateAndGet(reading.with(result), Judge.Reading::worse);
      }
      return List.of(result);
    } catch (Fault unheard) {
      return rows.isEmpty() ? List.of(missing(note)) : metered;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Request request(int key) {
    double seconds =
        spans.values().stream().mapToDouble(span -> span.to() - span.from()).min().orElse(0);
    return Request.of(key, (int) Math.round(recorded.audio().rate()), seconds);
  }

  private Result missing(int note) {
    int key = notes.get(note).key();
    return Result.of(recorded.name(), place(0, Double.NaN, Double.NaN))
        .with(Asked.key(key))
        .failing(
            Fault.Kind.MISSING,
            format(
                "%s, played at %.2f s, is missing from channel %d",
                name(key), notes.get(note).seconds(), recorded.channel()));
  }

  private Place place(int number, double from, double to) {
    return new Place(
        recorded.audio().format(), recorded.audio().rate(), recorded.channel(), number, from, to);
  }

  private static String name(int key) {
    return Keys.name(key) + " (key " + key + ")";
  }
}
