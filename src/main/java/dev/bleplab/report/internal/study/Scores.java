package dev.bleplab.report.internal.study;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Droop;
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
    double worstAliasDb,
    double worstAliasHz,
    double marginDb,
    Optional<Droop> droop,
    double dc) {
  private static final double NONE = Double.NaN;

  /** Half of the power. */
  private static final double MOSTLY_DB = 3;

  public static Scores of(Reading reading) {
    Optional<Aliasing> trusted = reading.trusted();
    return new Scores(
        reading.gap(),
        trusted.map(Scores::cause).orElse(""),
        reading.result().map(Aliasing::f0Hz).orElse(NONE),
        reading.asrDb(),
        trusted.map(Aliasing::worstAliasDb).orElse(NONE),
        trusted.map(Aliasing::worstAliasHz).orElse(NONE),
        trusted.map(tone -> tone.maskMarginDb().orElse(NONE)).orElse(NONE),
        trusted.flatMap(Aliasing::droop),
        reading.dc());
  }

  public static boolean mostlyAliases(Aliasing tone) {
    return tone.aliasDb().orElse(Double.NEGATIVE_INFINITY) > tone.asrDb() - MOSTLY_DB;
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
