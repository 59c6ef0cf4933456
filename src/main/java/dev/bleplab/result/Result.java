package dev.bleplab.result;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Answer;
import dev.bleplab.measure.Note;
import dev.bleplab.measure.notice.Notice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The result of one note: measured, broken or missing, or of a file that could not be read. It is
 * what {@code measure}, {@code probe}, {@code report} and {@code compare} all print and read. It
 * holds no samples, so thousands can be kept.
 *
 * @param source the file, program, plug-in or method that made the sound
 * @param answer whether it aliases. Several takes can say so where the meter has no figures.
 * @param figures the meter's numbers; read them with {@link #get} or {@link #seen}
 * @param gated whether anything was required of the note, so that it can be said to pass
 * @param more further JSON keys, such as a report's {@code rank}
 */
public record Result(
    String source,
    Place place,
    Optional<Asked> asked,
    Optional<Answer> answer,
    Map<Figure, Double> figures,
    Optional<Detail> detail,
    Optional<Fault.Kind> fault,
    boolean gated,
    List<Remark> remarks,
    Map<String, Object> more) {
  /**
   * Puts the worst first: faults, failures, audible aliases, other aliases, and last the notes in
   * which none were shown. Within each, the highest level or bound comes first.
   */
  public static final Comparator<Result> WORST_FIRST =
      Comparator.comparing((Result result) -> result.fault.isEmpty())
          .thenComparing(Result::passed)
          .thenComparing(result -> !result.audible())
          .thenComparing(result -> Double.isNaN(result.aliasDb()))
          .thenComparingDouble(result -> -result.aliasOrBoundDb());

  /** Copies the figures and remarks. */
  public Result {
    figures = Map.copyOf(figures);
    remarks = remarks.stream().distinct().toList();
    more = Collections.unmodifiableMap(new LinkedHashMap<>(more));
  }

  /** Returns a result that has nothing in it yet. */
  public static Result of(String source, Place place) {
    return of(source, place, Map.of(), Optional.empty());
  }

  private static Result of(
      String source, Place place, Map<Figure, Double> figures, Optional<Detail> detail) {
    return new Result(
        source,
        place,
        Optional.empty(),
        Optional.empty(),
        figures,
        detail,
        Optional.empty(),
        false,
        List.of(),
        Map.of());
  }

  /** Returns a tone's result, which lists up to {@code lines} of its aliases. */
  public static Result of(String source, Place place, Aliasing tone, int lines) {
    Map<Figure, Double> figures = new EnumMap<>(Figure.class);
    for (Figure figure : Figure.values()) {
      figures.put(figure, figure.reader.applyAsDouble(tone));
    }
    return of(source, place, figures, Optional.of(Detail.of(tone, lines)))
        .with(tone.answer())
        .noticing(tone.notices());
  }

  /** Returns the result of a note in a file. */
  public static Result of(String source, AudioFile audio, MeasuredNote found, int lines) {
    Note note = found.note();
    Place place =
        new Place(
            audio.format(),
            audio.rate(),
            found.channel(),
            found.number(),
            note.fromSeconds(),
            note.toSeconds());
    return of(source, place, note.aliasing(), lines).noticing(found.notices());
  }

  /** Returns the result of a file that could not be measured. */
  public static Result unreadable(String file, String cause) {
    return of(file, Place.NOWHERE).with(Remark.Kind.ERROR, List.of(cause));
  }

  /** Records what was asked for. */
  public Result with(Asked request) {
    return new Result(
        source, place, Optional.of(request), answer, figures, detail, fault, gated, remarks, more);
  }

  /** Replaces the answer. Aliases that the meter named are dropped, unless they are the answer. */
  public Result with(Answer better) {
    boolean overruled =
        !Double.isNaN(aliasDb()) && aliasDb() != better.aliasDb().orElse(Double.NaN);
    Optional<Detail> kept = overruled ? detail.map(Detail::withoutAliases) : detail;
    Result result =
        new Result(
            source, place, asked, Optional.of(better), figures, kept, fault, gated, remarks, more);
    return overruled
        ? result
            .with(Figure.ALIAS_COUNT, 0)
            .with(Figure.AUDIBLE_COUNT, 0)
            .with(Figure.WORST_HARMONIC, Double.NaN)
            .with(Figure.SOURCE_RATE, Double.NaN)
        : result;
  }

  /** Moves the note to a place in a longer recording. */
  public Result at(Place moved) {
    return new Result(source, moved, asked, answer, figures, detail, fault, gated, remarks, more);
  }

  /** Drops every remark, as when other takes have settled what one take could not. */
  public Result withoutRemarks() {
    return new Result(source, place, asked, answer, figures, detail, fault, gated, List.of(), more);
  }

  /** Sets one figure. NaN removes it. */
  public Result with(Figure figure, double value) {
    Map<Figure, Double> changed = new HashMap<>(figures);
    changed.put(figure, value);
    return new Result(source, place, asked, answer, changed, detail, fault, gated, remarks, more);
  }

  /** Adds keys to the JSON and the CSV. */
  public Result with(Map<String, ?> keys) {
    Map<String, Object> all = new LinkedHashMap<>(more);
    all.putAll(keys);
    return new Result(source, place, asked, answer, figures, detail, fault, gated, remarks, all);
  }

  /** Records that a gate was applied, and each way in which the note fails it. */
  public Result judged(List<String> failures) {
    return with(Remark.Kind.FAILURE, failures);
  }

  /** Records a fault, which fails the note with or without a gate. */
  public Result failing(Fault.Kind kind, String failure) {
    return with(kind).judged(List.of(failure));
  }

  /** Adds warnings. */
  public Result warned(List<String> warnings) {
    return with(Remark.Kind.WARNING, warnings);
  }

  /** Warns that an effect leaves its sine as it is. */
  public Result bypassed() {
    String text =
        "the effect adds no harmonics at all, so it may be bypassed, or set too low to distort";
    return with(Remark.Kind.BYPASSED, List.of(text));
  }

  /** Adds the meter's notices. A fault among them is recorded, but it takes a gate to fail it. */
  public Result noticing(List<Notice> notices) {
    Result result = this;
    for (Notice notice : notices) {
      boolean skipped = notice.severity() == Notice.Severity.SKIPPED;
      result =
          result.with(skipped ? Remark.Kind.SKIPPED : Remark.Kind.WARNING, List.of(notice.text()));
      if (notice.severity() == Notice.Severity.FAULT && result.fault.isEmpty()) {
        result = result.with(Fault.Kind.of(notice.kind()));
      }
    }
    return result;
  }

  private Result with(Fault.Kind kind) {
    return new Result(
        source, place, asked, answer, figures, detail, Optional.of(kind), gated, remarks, more);
  }

  private Result with(Remark.Kind kind, List<String> texts) {
    List<Remark> all = new ArrayList<>(remarks);
    texts.forEach(text -> all.add(new Remark(kind, text)));
    boolean judged = gated || kind == Remark.Kind.FAILURE;
    return new Result(source, place, asked, answer, figures, detail, fault, judged, all, more);
  }

  /** Returns a figure, or NaN if the note has none. */
  public double get(Figure figure) {
    return figures.getOrDefault(figure, Double.NaN);
  }

  /** Returns a figure, or NaN if hidden aliases would make it too good. */
  public double seen(Figure figure) {
    return hidden() ? Double.NaN : get(figure);
  }

  /** Says whether, in this one take, any aliases would lie too near the harmonics to be seen. */
  public boolean hidden() {
    return detail.filter(seen -> seen.verdict() == Aliasing.Verdict.HIDDEN).isPresent();
  }

  /** Says whether the right note sounded, and is known either to alias or to be clean. */
  public boolean answered() {
    return fault.isEmpty() && answer.filter(it -> it.kind() != Answer.Kind.UNKNOWN).isPresent();
  }

  /** Returns the level of what was shown to be aliases, or NaN if nothing was. */
  public double aliasDb() {
    return answer.map(it -> it.aliasDb().orElse(Double.NaN)).orElse(Double.NaN);
  }

  /** Returns the most that the aliases could be, which is infinite if nothing limits them. */
  public double aliasUpperDb() {
    return answer.map(Answer::aliasUpperDb).orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the level of the aliases, or their upper bound if none were shown. */
  public double aliasOrBoundDb() {
    return Double.isNaN(aliasDb()) ? aliasUpperDb() : aliasDb();
  }

  /** Returns how far below the mask the most exposed alias lies, or NaN if none was shown. */
  public double marginDb() {
    return answer.map(it -> it.maskMarginDb().orElse(Double.NaN)).orElse(Double.NaN);
  }

  /** Says whether an alias was shown to rise above the mask. */
  public boolean audible() {
    return marginDb() < 0;
  }

  /** Says whether something that could be an alias rises above the mask, or could be hidden. */
  public boolean mayBeAudible() {
    return !answered() || answer.orElseThrow().leastMarginDb() < 0;
  }

  /** Returns the figures along the note: none if the meter has no figures. */
  public List<Aliasing.Point> curve() {
    return detail.map(Detail::curve).orElse(List.of());
  }

  /** Returns the pitch of the key that was asked for, or else the pitch that was heard, or NaN. */
  public double hz() {
    return asked.map(it -> Keys.hz(it.key())).orElse(get(Figure.F0));
  }

  /** Returns the key nearest to {@link #hz}. */
  public int key() {
    return Keys.nearest(hz());
  }

  /** Returns the settings that were asked for. */
  public Map<String, Double> settings() {
    return asked.map(Asked::settings).orElse(Map.of());
  }

  /** Returns the name of the method, if this is a method's row in a report. */
  public Optional<String> method() {
    return Optional.ofNullable(more.get("method")).map(Object::toString);
  }

  /** Names the note by its key and settings. */
  public String label() {
    return method().map(name -> name + " ").orElse("") + asked.orElse(Asked.key(key())).label();
  }

  /** Returns the sentences of the remarks of some kinds. */
  public List<String> texts(Remark.Kind... kinds) {
    return remarks.stream()
        .filter(it -> List.of(kinds).contains(it.kind()))
        .map(Remark::text)
        .distinct()
        .toList();
  }

  /** Returns a line for each way in which the note fails. */
  public List<String> failures() {
    return texts(Remark.Kind.FAILURE);
  }

  /** Returns every other remark. */
  public List<String> warnings() {
    return texts(Remark.Kind.ERROR, Remark.Kind.SKIPPED, Remark.Kind.BYPASSED, Remark.Kind.WARNING);
  }

  /** Returns why the file could not be measured, if it could not. */
  public Optional<String> error() {
    return texts(Remark.Kind.ERROR).stream().findFirst();
  }

  /** Says whether nothing failed. */
  public boolean passed() {
    return failures().isEmpty() && error().isEmpty();
  }

  /** Returns the answer and then the ASR in words, or else the fault. */
  public String summary() {
    String asr = Double.isNaN(seen(Figure.ASR)) ? "" : format("; ASR %.1f dB", get(Figure.ASR));
    // The advice is a remark of its own, and would make this too long.
    Optional<Answer> brief =
        answer.map(
            it ->
                new Answer(
                    it.aliasDb(),
                    it.aliasUpperDb(),
                    it.maskMarginDb(),
                    it.leastMarginDb(),
                    it.takes(),
                    Optional.empty()));
    return fault.map(Fault.Kind::word).or(() -> brief.map(it -> it + asr)).orElse("not measured");
  }
}
