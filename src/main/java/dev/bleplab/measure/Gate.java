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
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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

  private final OptionalDouble maxAsrDb;
  private final OptionalDouble maxDc;
  private final OptionalDouble minMarginDb;
  private final OptionalDouble maxDroopDb;

  private Gate(
      OptionalDouble maxAsrDb,
      OptionalDouble maxDc,
      OptionalDouble minMarginDb,
      OptionalDouble maxDroopDb) {
    this.maxAsrDb = maxAsrDb;
    this.maxDc = maxDc;
    this.minMarginDb = minMarginDb;
    this.maxDroopDb = maxDroopDb;
  }

  /** Asks only that aliases can be seen. */
  public static Gate visible() {
    OptionalDouble none = OptionalDouble.empty();
    return new Gate(none, none, none, none);
  }

  /** Limits the ASR. It is refused above +20 dB, where a minus sign has surely been left out. */
  public Gate withMaxAsr(double db) {
    if (!(db <= 20)) {
      throw new IllegalArgumentException(
          Numbers.format("an ASR limit of %s dB would pass anything: did you mean %s?", db, -db));
    }
    return new Gate(OptionalDouble.of(db), maxDc, minMarginDb, maxDroopDb);
  }

  /** Limits the size of the DC, of either sign. */
  public Gate withMaxDc(double dc) {
    if (!(dc >= 0)) {
      throw new IllegalArgumentException("the DC limit must be 0 or more, not " + dc);
    }
    return new Gate(maxAsrDb, OptionalDouble.of(dc), minMarginDb, maxDroopDb);
  }

  /**
   * Asks everything off the harmonics, whether or not it is named as an alias, to lie this far
   * below the mask: 0 means just inaudible.
   */
  public Gate withMinMargin(double db) {
    if (Double.isNaN(db)) {
      throw new IllegalArgumentException("the margin must be a number of dB, not NaN");
    }
    return new Gate(maxAsrDb, maxDc, OptionalDouble.of(db), maxDroopDb);
  }

  /**
   * Limits how far any harmonic may be from the ideal wave's, either way, so 3 and −3 mean the
   * same. A note whose {@link Aliasing#droop} is not known fails.
   */
  public Gate withMaxDroop(double db) {
    if (Double.isNaN(db)) {
      throw new IllegalArgumentException("the droop limit must be a number of dB, not NaN");
    }
    return new Gate(maxAsrDb, maxDc, minMarginDb, OptionalDouble.of(Math.abs(db)));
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

  /**
   * Returns a line for each way in which a note fails, and for each sound by it that was skipped.
   */
  public List<String> failures(Note note) {
    return Stream.concat(Notice.texts(note.problems()).stream(), failures(note.aliasing()).stream())
        .distinct()
        .toList();
  }

  /** Returns a line for each way in which the tone fails: none if it passes. */
  public List<String> failures(Aliasing tone) {
    NoteReading note = tone.reading();
    List<String> failures = new ArrayList<>();
    note.unjudged().forEach(part -> failures.add(part.notice(tone.signal().rate()).text()));
    note.cells().stream()
        .filter(
            cell ->
                Double.isInfinite(cell.bound().power())
                    || !(note.showsAliases() || cell.bound().known()))
        .max(Comparator.comparingDouble(Cell::harmonics))
        .ifPresent(cell -> failures.add(new Advice(note, cell).sentence()));
    maxAsrDb.ifPresent(limit -> asrFailure(tone, limit).ifPresent(failures::add));
    maxDc.ifPresent(limit -> dcFailure(tone, limit).ifPresent(failures::add));
    minMarginDb.ifPresent(limit -> marginFailure(tone, limit).ifPresent(failures::add));
    maxDroopDb.ifPresent(limit -> droopFailure(tone, limit).ifPresent(failures::add));
    return List.copyOf(failures);
  }

  /** The most that a cell's remainder could be. One that nothing limits has failed already. */
  private static double most(Cell cell) {
    return Double.isFinite(cell.bound().power()) ? cell.bound().power() : cell.remainder();
  }

  private static Optional<String> asrFailure(Aliasing tone, double limitDb) {
    List<Cell> cells = tone.reading().cells();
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
        .filter(cell -> most(cell) > limit * cell.harmonics())
        // A fade is excused where only noise is left, and the note at its loudest clears that.
        .filter(
            cell ->
                most(cell) > Math.min(NOISE_SPREAD * noise, limit * loudest)
                    || cell.aliases() > limit * cell.harmonics())
        .max(Comparator.comparingDouble(cell -> most(cell) / cell.harmonics()))
        .map(cell -> asrSentence(tone, cell, limitDb));
  }

  private static String asrSentence(Aliasing tone, Cell cell, double limitDb) {
    double seenDb = Aliasing.db(cell.remainder() / cell.harmonics());
    String limit = ", above the limit of " + Numbers.round(limitDb, 6) + " dB";
    if (seenDb <= limitDb) {
      boolean hidden = most(cell) > 2 * cell.remainder();
      return Numbers.format(
              "the ASR may be as high as %.2f dB", Aliasing.db(most(cell) / cell.harmonics()))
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

  private static Optional<String> marginFailure(Aliasing tone, double limitDb) {
    double margin = tone.maskMarginDb().orElse(Double.MAX_VALUE);
    for (Cell cell : tone.reading().cells()) {
      // What is hidden could raise every line by as much as it raises the bound.
      margin =
          Math.min(
              margin,
              cell.heard().marginDb() - Aliasing.db(Math.max(1, most(cell) / cell.remainder())));
    }
    return margin >= limitDb
        ? Optional.empty()
        : Optional.of(
            Numbers.format(
                "a line off the harmonics lies %.1f dB %s the mask, and the margin asked for is %s dB",
                Math.abs(margin), margin < 0 ? "above" : "below", Numbers.round(limitDb, 6)));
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
