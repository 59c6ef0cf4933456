package dev.bleplab.measure;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.internal.meter.Advice;
import dev.bleplab.measure.internal.meter.Cell;
import dev.bleplab.measure.internal.meter.NoteReading;
import dev.bleplab.measure.notice.Notice;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Limits that a sound must meet all the way through. Immutable: each {@code with} method returns a
 * changed copy.
 *
 * <pre>{@code
 * List<String> failures = Gate.visible().withMaxAsr(-100).failures(signal, MeterOptions.defaults());
 * }</pre>
 *
 * <p>A limit holds for the upper bound, at every point of a note's {@link Aliasing#curve}. Whatever
 * the meter could not see or could not judge fails. A note does not fail for fading into the
 * recording's own rounding or noise.
 */
public final class Gate {
  /** The remainder of a note that has faded may be this many times the least that it ever is. */
  private static final double NOISE_SPREAD = 3;

  private enum Limit {
    ALIAS,
    ASR,
    DC,
    MARGIN,
    DROOP,
    THD
  }

  private final Map<Limit, Double> limits = new EnumMap<>(Limit.class);

  private Gate() {}

  /** Asks only that aliases can be seen. */
  public static Gate visible() {
    return new Gate();
  }

  private Gate with(Limit limit, double value) {
    Gate copy = new Gate();
    copy.limits.putAll(limits);
    copy.limits.put(limit, value);
    return copy;
  }

  private Optional<Double> limit(Limit limit) {
    return Optional.ofNullable(limits.get(limit));
  }

  /** Limits the most that the aliases could be. It is refused above +20 dB. */
  public Gate withMaxAlias(double db) {
    return with(Limit.ALIAS, ratioLimit("an alias", db));
  }

  /** Limits the ASR. It is refused above +20 dB, where a minus sign has surely been left out. */
  public Gate withMaxAsr(double db) {
    return with(Limit.ASR, ratioLimit("an ASR", db));
  }

  /** Limits the {@link Aliasing#thdDb THD}. A note fails if its ideal wave is not known. */
  public Gate withMaxThd(double db) {
    return with(Limit.THD, ratioLimit("a THD", db));
  }

  private static double ratioLimit(String name, double db) {
    if (!(db <= 20)) {
      throw new IllegalArgumentException(
          Numbers.format("%s limit of %s dB would pass anything: did you mean %s?", name, db, -db));
    }
    return db;
  }

  /** Limits the size of the DC, of either sign. */
  public Gate withMaxDc(double dc) {
    if (!(dc >= 0)) {
      throw new IllegalArgumentException("the DC limit must be 0 or more, not " + dc);
    }
    return with(Limit.DC, dc);
  }

  /**
   * Asks everything off the harmonics, whether or not it is named as an alias, to lie this far
   * below the mask: 0 means just inaudible.
   */
  public Gate withMinMargin(double db) {
    if (Double.isNaN(db)) {
      throw new IllegalArgumentException("the margin must be a number of dB, not NaN");
    }
    return with(Limit.MARGIN, db);
  }

  /**
   * Limits how far any harmonic may be from the ideal wave's, either way, so 3 and −3 mean the
   * same. A note whose {@link Aliasing#droop} is not known fails.
   */
  public Gate withMaxDroop(double db) {
    if (Double.isNaN(db)) {
      throw new IllegalArgumentException("the droop limit must be a number of dB, not NaN");
    }
    return with(Limit.DROOP, Math.abs(db));
  }

  /**
   * Finds the notes in a signal, and returns a line for each way in which any of it fails: none if
   * it passes. A signal with no note in it fails.
   */
  public List<String> failures(Signal signal, MeterOptions options) {
    List<Note> notes;
    try {
      notes = Notes.of(signal, options);
    } catch (UnmeasurableException noNote) {
      return List.of("the samples cannot be measured: " + noNote.getMessage());
    }
    return notes.stream()
        .flatMap(note -> failures(note).stream().map(failure -> note.place() + ": " + failure))
        .toList();
  }

  /** Returns a line for each way in which a note fails, and for each of its problems. */
  public List<String> failures(Note note) {
    return withProblems(note, failures(note.aliasing()));
  }

  /**
   * Does the same, but judges the alias and margin limits by the evidence of several takes. Aliases
   * that this one take hides fail only under a limit on its ASR, or if the answer is unknown.
   */
  public List<String> failures(Note note, Answer answer) {
    Aliasing tone = note.aliasing();
    List<String> failures = new ArrayList<>();
    if (limit(Limit.ASR).isPresent() || answer.kind() == Answer.Kind.UNKNOWN) {
      hidden(tone).ifPresent(failures::add);
    }
    aliasFailure(answer).ifPresent(failures::add);
    failures.addAll(ownFailures(tone));
    marginFailure(answer).ifPresent(failures::add);
    // The takes cover the parts that the meter skipped, but only for their aliases.
    return Stream.of(Limit.ASR, Limit.DC, Limit.DROOP, Limit.THD).anyMatch(limits::containsKey)
        ? withProblems(note, failures)
        : Stream.concat(Notice.texts(note.faults()).stream(), failures.stream()).toList();
  }

  /**
   * Judges a sound that the meter refuses, such as a bell, by the evidence of several takes. A
   * limit on the ASR, the DC, the droop or the THD fails, as none of those was measured.
   */
  public List<String> failures(Answer answer) {
    List<String> failures = new ArrayList<>();
    aliasFailure(answer).ifPresent(failures::add);
    marginFailure(answer).ifPresent(failures::add);
    String cause = " cannot be measured, as the sound has no one pitch";
    limit(Limit.ASR).ifPresent(limit -> failures.add("the ASR" + cause));
    limit(Limit.DC).ifPresent(limit -> failures.add("the DC" + cause));
    limit(Limit.DROOP).ifPresent(limit -> failures.add("the droop" + cause));
    limit(Limit.THD).ifPresent(limit -> failures.add("the THD" + cause));
    if (failures.isEmpty()
        && Double.isInfinite(answer.aliasUpperDb())
        && answer.kind() == Answer.Kind.UNKNOWN) {
      failures.add("whether it aliases " + answer);
    }
    return List.copyOf(failures);
  }

  /** Returns a line for each way in which the tone fails: none if it passes. */
  public List<String> failures(Aliasing tone) {
    NoteReading note = tone.reading();
    List<String> failures = new ArrayList<>();
    note.unjudged().forEach(part -> failures.add(part.notice(tone.signal().rate()).text()));
    hidden(tone).ifPresent(failures::add);
    if (limit(Limit.ALIAS).isPresent()) {
      double limitDb = limits.get(Limit.ALIAS);
      worstOver(note, limitDb, note::aliasBound)
          .ifPresent(cell -> failures.add(aliasSentence(tone, cell, limitDb)));
    }
    failures.addAll(ownFailures(tone));
    marginFailure(tone.answer()).ifPresent(failures::add);
    return List.copyOf(failures);
  }

  private static List<String> withProblems(Note note, List<String> failures) {
    return Stream.concat(Notice.texts(note.problems()).stream(), failures.stream())
        .distinct()
        .toList();
  }

  private static Optional<String> hidden(Aliasing tone) {
    NoteReading note = tone.reading();
    return note.cells().stream()
        .filter(
            cell ->
                Double.isInfinite(cell.bound().power())
                    || !(note.showsAliases() || cell.bound().known()))
        .max(Comparator.comparingDouble(Cell::harmonics))
        .map(cell -> new Advice(note, cell).sentence());
  }

  /** The limits that only this take can be judged by. */
  private List<String> ownFailures(Aliasing tone) {
    List<String> failures = new ArrayList<>();
    limit(Limit.ASR)
        .ifPresent(
            limit ->
                worstOver(tone.reading(), limit, cell -> cell.bound().power())
                    .ifPresent(cell -> failures.add(asrSentence(tone, cell, limit))));
    limit(Limit.DC).ifPresent(limit -> dcFailure(tone, limit).ifPresent(failures::add));
    limit(Limit.DROOP).ifPresent(limit -> droopFailure(tone, limit).ifPresent(failures::add));
    limit(Limit.THD).ifPresent(limit -> thdFailure(tone, limit).ifPresent(failures::add));
    return failures;
  }

  /** The cell whose bound is furthest over a limit. One that nothing limits has failed already. */
  private static Optional<Cell> worstOver(
      NoteReading note, double limitDb, ToDoubleFunction<Cell> bound) {
    ToDoubleFunction<Cell> most =
        cell ->
            Double.isFinite(cell.bound().power()) ? bound.applyAsDouble(cell) : cell.remainder();
    List<Cell> cells = note.cells();
    double limit = Math.pow(10, limitDb / 10);
    double loudest = cells.stream().mapToDouble(Cell::harmonics).max().orElseThrow();
    // Only a remainder that outlasts the note is known to be the recording's own.
    boolean fades = cells.stream().anyMatch(cell -> cell.harmonics() < NoteReading.FADED * loudest);
    double noise =
        cells.stream()
            .mapToDouble(cell -> Math.max(fades ? cell.remainder() : 0, cell.floor()))
            .min()
            .orElseThrow();
    return cells.stream()
        .filter(cell -> most.applyAsDouble(cell) > limit * cell.harmonics())
        // A fade is excused where only noise is left, and the note at its loudest clears that.
        .filter(
            cell ->
                most.applyAsDouble(cell) > Math.min(NOISE_SPREAD * noise, limit * loudest)
                    || cell.aliases() > limit * cell.harmonics())
        .max(Comparator.comparingDouble(cell -> most.applyAsDouble(cell) / cell.harmonics()));
  }

  private Optional<String> aliasFailure(Answer answer) {
    if (limit(Limit.ALIAS).isEmpty() || answer.aliasUpperDb() <= limits.get(Limit.ALIAS)) {
      return Optional.empty();
    }
    double limitDb = limits.get(Limit.ALIAS);
    double shownDb = answer.aliasDb().orElse(Double.NEGATIVE_INFINITY);
    return Optional.of(
        aliasLevel(shownDb, answer.aliasUpperDb(), limitDb)
            + above(limitDb)
            + answer
                .advice()
                .filter(text -> shownDb <= limitDb)
                .map(text -> "; " + text)
                .orElse(""));
  }

  private static String aliasLevel(double shownDb, double upperDb, double limitDb) {
    if (shownDb > limitDb) {
      return Numbers.format("the aliases are at %.2f dB", shownDb);
    }
    return Double.isFinite(upperDb)
        ? Numbers.format("the aliases may be as high as %.2f dB", upperDb)
        : "the aliases may be at any level";
  }

  private static String above(double limitDb) {
    return ", above the limit of " + Numbers.round(limitDb, 6) + " dB";
  }

  private static String aliasSentence(Aliasing tone, Cell cell, double limitDb) {
    double shownDb = Aliasing.db(cell.aliases() / cell.harmonics());
    double wholeDb = tone.aliasDb().orElse(Double.NEGATIVE_INFINITY);
    boolean throughout = wholeDb > Math.max(limitDb, shownDb - 1);
    double upperDb = Aliasing.db(tone.reading().aliasBound(cell) / cell.harmonics());
    return aliasLevel(throughout ? wholeDb : shownDb, upperDb, limitDb)
        + (throughout ? "" : when(tone, cell))
        + above(limitDb)
        + culprit(tone, cell, limitDb);
  }

  private static String asrSentence(Aliasing tone, Cell cell, double limitDb) {
    double seenDb = Aliasing.db(cell.remainder() / cell.harmonics());
    String limit = above(limitDb);
    if (seenDb <= limitDb) {
      boolean hidden = cell.bound().power() > 2 * cell.remainder();
      return Numbers.format(
              "the ASR may be as high as %.2f dB",
              Aliasing.db(cell.bound().power() / cell.harmonics()))
          + when(tone, cell)
          + limit
          + (hidden ? ": " + new Advice(tone.reading(), cell).sentence() : "");
    }
    boolean throughout = tone.asrDb() > Math.max(limitDb, seenDb - 1);
    return Numbers.format("the ASR is %.2f dB", throughout ? tone.asrDb() : seenDb)
        + (throughout ? "" : when(tone, cell))
        + limit
        + culprit(tone, cell, limitDb);
  }

  private static String when(Aliasing tone, Cell cell) {
    double rate = tone.signal().rate();
    return Numbers.format(
        " from %.2f to %.2f s into the note", cell.span().from() / rate, cell.span().to() / rate);
  }

  private static String culprit(Aliasing tone, Cell cell, double limitDb) {
    if (tone.floorDb() > limitDb && cell.remainder() < 10 * cell.floor()) {
      return Numbers.format(
          "; these samples cannot show less than their floor, %.1f dB", tone.floorDb());
    }
    if (cell.aliases() == 0) {
      return "; no aliases were found there, so it may have another cause";
    }
    return cell.heard().strongest().stream()
        .findFirst()
        .map(
            alias ->
                Numbers.format(
                    "; the worst alias is harmonic %d, at %.1f Hz", alias.number(), alias.hz()))
        .orElse("");
  }

  private static Optional<String> dcFailure(Aliasing tone, double limit) {
    Cell worst =
        tone.reading().cells().stream()
            .max(Comparator.comparingDouble(cell -> Math.abs(cell.dc())))
            .orElseThrow();
    boolean throughout = Math.abs(tone.dc()) > Math.max(limit, 0.9 * Math.abs(worst.dc()));
    return throughout || Math.abs(worst.dc()) > limit
        ? Optional.of(
            Numbers.format(
                "the DC is %s%s, beyond the limit of %s",
                Numbers.round(throughout ? tone.dc() : worst.dc(), 4),
                throughout ? "" : when(tone, worst),
                Numbers.round(limit, 6)))
        : Optional.empty();
  }

  private Optional<String> marginFailure(Answer answer) {
    double margin = answer.leastMarginDb();
    double limitDb = limit(Limit.MARGIN).orElse(Double.NEGATIVE_INFINITY);
    boolean named = answer.maskMarginDb().orElse(Double.MAX_VALUE) < limitDb;
    margin = named ? answer.maskMarginDb().getAsDouble() : margin;
    return margin >= limitDb
        ? Optional.empty()
        : Optional.of(
            Numbers.format(
                "%s %.1f dB %s the mask, and the margin asked for is %s dB",
                named ? "an alias lies" : "something that may be an alias lies",
                Math.abs(margin),
                margin < 0 ? "above" : "below",
                Numbers.round(limitDb, 6)));
  }

  private static Optional<String> thdFailure(Aliasing tone, double limitDb) {
    OptionalDouble thdDb = tone.thdDb();
    // A note with only its fundamental in the band has no distortion there.
    if (thdDb.isEmpty() && tone.harmonics().size() > 1) {
      return Optional.of(
          "the THD is not known: name a wave that lacks some harmonics, as a sine does");
    }
    return thdDb.stream()
        .filter(db -> db > limitDb)
        .mapToObj(db -> Numbers.format("the THD is %.2f dB", db) + above(limitDb))
        .findAny();
  }

  private static Optional<String> droopFailure(Aliasing tone, double limitDb) {
    Optional<Droop> droop = tone.droop();
    if (droop.isEmpty()) {
      return Optional.of("the droop is not known: name the wave that the tone is meant to be");
    }
    return droop
        .filter(worst -> Math.abs(worst.worstDb()) > limitDb)
        .map(
            worst ->
                Numbers.format(
                    "the harmonic at %.0f Hz is %.2f dB too %s, beyond the limit of %s dB",
                    worst.worstHz(),
                    Math.abs(worst.worstDb()),
                    worst.worstDb() < 0 ? "dull" : "bright",
                    Numbers.round(limitDb, 6)));
  }
}
