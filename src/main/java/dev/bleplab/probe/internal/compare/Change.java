package dev.bleplab.probe.internal.compare;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.io.internal.result.FigureColumns;
import dev.bleplab.report.internal.page.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One note, before and after. Each change is in dB, is positive if the note got worse, and is NaN
 * if it is not known or lies down at the floor.
 *
 * @param failures a line for each way in which it got worse by more than the tolerance
 */
public record Change(
    Optional<SavedNote> before,
    Optional<SavedNote> after,
    double asrDb,
    double aliasDb,
    double dcDb,
    double dullerDb,
    Verdict verdict,
    List<String> failures) {
  /** Rounding alone moves a figure by a few dB from one run to the next. */
  private static final double ABOVE_FLOOR_DB = 6;

  /** The meter's own floor, for JSON that states none. */
  private static final double LOWEST_FLOOR_DB = -220;

  /** Lines that add up to less than this against the noise come and go with it. */
  private static final double BELOW_NOISE_DB = 10;

  /** A mean below −80 dBFS moves with a note's phase and envelope. */
  private static final double DC_FLOOR = 1e-4;

  /** A band of harmonics that is weaker than this adds nothing to a tone's brightness. */
  private static final double TREBLE_FLOOR_DB = -80;

  /** What became of a note. */
  public enum Verdict {
    WORSE,
    MISSING,
    BETTER,
    SAME,
    /** Its aliasing has no figure in either run. */
    UNJUDGED,
    NEW;

    /** Returns the word that tables and JSON show. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Change missing(SavedNote before) {
    return unmeasured(
        Optional.of(before), Optional.empty(), Verdict.MISSING, List.of("it is missing"));
  }

  static Change added(SavedNote after) {
    return unmeasured(Optional.empty(), Optional.of(after), Verdict.NEW, List.of());
  }

  static Change of(SavedNote before, SavedNote after, double toleranceDb) {
    if (!before.trouble().isEmpty() || !after.trouble().isEmpty()) {
      return troubled(before, after);
    }
    double floorDb = ABOVE_FLOOR_DB + highest(LOWEST_FLOOR_DB, before.floorDb(), after.floorDb());
    double noiseDb = highest(LOWEST_FLOOR_DB, before.noiseDb(), after.noiseDb());
    double asr = rise(before.asrDb(), after.asrDb(), floorDb);
    double aliases =
        rise(before.aliasDb(), after.aliasDb(), Math.max(floorDb, noiseDb - BELOW_NOISE_DB));
    double dc = rise(dcDb(before), dcDb(after), Text.decibels(DC_FLOOR));
    double duller = duller(before, after, highest(TREBLE_FLOOR_DB, noiseDb, floorDb));
    List<String> failures = new ArrayList<>();
    if (asr > toleranceDb) {
      failures.add(format("the ASR rose by %.1f dB, to %.1f dB", asr, after.asrDb()));
    } else if (aliases > toleranceDb) {
      failures.add(format("the aliases rose by %.1f dB, to %.1f dB", aliases, after.aliasDb()));
    }
    if (dc > toleranceDb) {
      failures.add(
          "the DC grew from "
              + FigureColumns.dc(before.dc())
              + " to "
              + FigureColumns.dc(after.dc()));
    }
    if (duller > toleranceDb) {
      failures.add(format("it is %.1f dB duller", duller));
    }
    if (Double.isNaN(after.asrDb()) && !Double.isNaN(before.asrDb())) {
      failures.add("its aliases are now hidden, so they cannot be judged");
    }
    Verdict unharmed =
        DoubleStream.of(asr, dc, duller).anyMatch(db -> db < -toleranceDb)
            ? Verdict.BETTER
            : Verdict.SAME;
    Verdict verdict = Double.isNaN(before.asrDb()) ? Verdict.UNJUDGED : unharmed;
    return new Change(
        Optional.of(before),
        Optional.of(after),
        asr,
        aliases,
        dc,
        duller,
        failures.isEmpty() ? verdict : Verdict.WORSE,
        failures);
  }

  /** Returns the note as it was, or as it is if it is new. */
  public SavedNote note() {
    return before.or(() -> after).orElseThrow();
  }

  /** Returns the channel that the note is in now, or was in if it is missing. */
  int channel() {
    return after.or(() -> before).orElseThrow().channel();
  }

  private static Change troubled(SavedNote before, SavedNote after) {
    Verdict verdict = after.trouble().isEmpty() ? Verdict.BETTER : Verdict.UNJUDGED;
    List<String> failures = List.of();
    if (before.trouble().isEmpty()) {
      verdict = after.trouble().equals("missing") ? Verdict.MISSING : Verdict.WORSE;
      failures = List.of("it sounded before, and now: " + after.trouble());
    }
    return unmeasured(Optional.of(before), Optional.of(after), verdict, failures);
  }

  private static Change unmeasured(
      Optional<SavedNote> before,
      Optional<SavedNote> after,
      Verdict verdict,
      List<String> failures) {
    return new Change(
        before, after, Double.NaN, Double.NaN, Double.NaN, Double.NaN, verdict, failures);
  }

  private static double rise(double beforeDb, double afterDb, double floorDb) {
    return Math.max(beforeDb, afterDb) > floorDb ? afterDb - beforeDb : Double.NaN;
  }

  private static double dcDb(SavedNote note) {
    return Text.decibels(Math.max(DC_FLOOR, Math.abs(note.dc())));
  }

  /**
   * Where the ideal wave is known, it is how much further the worst harmonic is from its level.
   * Otherwise it is the most that any band of the treble fell.
   */
  private static double duller(SavedNote before, SavedNote after, double floorDb) {
    double droop = Math.abs(after.droopDb()) - Math.abs(before.droopDb());
    if (!Double.isNaN(droop)) {
      return droop;
    }
    return IntStream.range(0, Math.min(before.trebleDb().size(), after.trebleDb().size()))
        .mapToDouble(band -> rise(after.trebleDb().get(band), before.trebleDb().get(band), floorDb))
        .filter(Double::isFinite)
        .max()
        .orElse(Double.NaN);
  }

  private static double highest(double... levels) {
    return Arrays.stream(levels).filter(Double::isFinite).max().orElseThrow();
  }
}
