package dev.bleplab.report.internal.study;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Droop;
import dev.bleplab.measure.Partial;
import java.util.Comparator;
import java.util.Optional;

/**
 * The numbers of one reading, without its samples. One that is not known is NaN.
 *
 * @param gap why the alias figures are missing; empty when they are there
 * @param cause what the ASR is mostly made of, if not aliases; else empty
 * @param marginDb how far the most exposed alias lies below the mask
 */
public record Scores(
    String gap,
    String cause,
    double f0Hz,
    double asrDb,
    double asrUpperDb,
    double worstAliasDb,
    double worstAliasHz,
    double marginDb,
    Optional<Droop> droop,
    double dc) {
  public static final double NOTABLE_DROOP_DB = 1;

  private static final double NONE = Double.NaN;

  /** Half of the power. */
  private static final double MOSTLY_DB = 3;

  public static Scores of(ToneReading reading) {
    Optional<Aliasing> trusted = reading.trusted();
    return new Scores(
        reading.gap(),
        trusted.map(Scores::cause).orElse(""),
        reading.result().map(Aliasing::f0Hz).orElse(NONE),
        reading.asrDb(),
        trusted.map(Aliasing::asrUpperDb).orElse(NONE),
        trusted.map(Aliasing::worstAliasDb).orElse(NONE),
        trusted.map(Aliasing::worstAliasHz).orElse(NONE),
        trusted.map(tone -> tone.maskMarginDb().orElse(NONE)).orElse(NONE),
        trusted.flatMap(Scores::droop),
        reading.dc());
  }

  Scores withDroop(Optional<Droop> value) {
    return new Scores(
        gap, cause, f0Hz, asrDb, asrUpperDb, worstAliasDb, worstAliasHz, marginDb, value, dc);
  }

  public static boolean mostlyAliases(Aliasing tone) {
    return tone.aliasDb().orElse(Double.NEGATIVE_INFINITY) > tone.asrDb() - MOSTLY_DB;
  }

  /** A weak harmonic's error is no droop if an alias lying on it could account for it. */
  private static Optional<Droop> droop(Aliasing tone) {
    double strongest = tone.harmonics().stream().mapToDouble(Partial::amplitude).max().orElse(0);
    double alias = strongest * Math.pow(10, tone.worstAliasDb() / 20);
    return tone.droop()
        .filter(
            droop -> Math.abs(droop.worstDb()) < NOTABLE_DROOP_DB || error(tone, droop) > alias);
  }

  /** How far the amplitude of the worst harmonic is from its analog one. */
  private static double error(Aliasing tone, Droop droop) {
    double amplitude =
        tone.harmonics().stream()
            .min(Comparator.comparingDouble(line -> Math.abs(line.hz() - droop.worstHz())))
            .orElseThrow()
            .amplitude();
    return amplitude * Math.abs(1 - Math.pow(10, -droop.worstDb() / 20));
  }

  private static String cause(Aliasing tone) {
    if (tone.asrDb() < tone.floorDb() + MOSTLY_DB) {
      return "at the samples’ floor";
    }
    if (tone.aliases().isEmpty()) {
      return "no alias found";
    }
    return mostlyAliases(tone) ? "" : "mostly not aliases";
  }

  public boolean isRanked() {
    return gap.isEmpty();
  }

  public boolean isAudible() {
    return marginDb < 0;
  }
}
