package dev.bleplab.result.compare;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Answer;
import dev.bleplab.result.Detail;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import dev.bleplab.result.text.Tables;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways in which a note can change between two runs. */
public enum Aspect {
  ALIASES("aliasChangeDb", "aliases", "more aliasing", "less aliasing"),
  ASR("asrChangeDb", "ASR", "a higher ASR", "a lower ASR"),
  BOUND("upperChangeDb", "bound", "a higher upper bound", "a lower upper bound"),
  DC("dcChangeDb", "DC", "more DC", "less DC"),
  DULLNESS("dullerDb", "dullness", "duller", "brighter"),
  LEVEL("levelChangeDb", "level", "louder", "quieter"),
  TUNING("tuningChangeCents", "tuning", "sharper", "flatter");

  /** About the least mistuning that can be heard. */
  static final double TOLERANCE_CENTS = 5;

  /** A heuristic: rounding alone moves a figure by a few dB from one run to the next. */
  private static final double ABOVE_FLOOR_DB = 6;

  /** The meter's own floor: readings below this count as equal. */
  private static final double METER_FLOOR_DB = -200;

  /** A heuristic: lines that add up to this much less than the noise vary with the noise. */
  private static final double BELOW_NOISE_DB = 10;

  /** A heuristic: a bound is looser than a reading, and may rise this much more and still pass. */
  private static final double BOUND_SLACK_DB = 3;

  /** A mean below −80 dBFS moves with a note's phase and envelope. */
  private static final double DC_FLOOR = 1e-4;

  /** A band of harmonics that is weaker than this adds nothing to a tone's brightness. */
  private static final double TREBLE_FLOOR_DB = -80;

  /** Saved figures are rounded, so two that differ by this much may have been equal. */
  private static final double ROUNDING_DB = 0.001;

  final String key;
  private final String noun;
  private final String rise;
  private final String fall;

  Aspect(String key, String noun, String rise, String fall) {
    this.key = key;
    this.noun = noun;
    this.rise = rise;
    this.fall = fall;
  }

  /** Returns its name, for a legend or a heading. */
  public String noun() {
    return noun;
  }

  /** Returns the rise, in dB or cents. It is NaN if it is not known, or lies at the floor. */
  double change(Result old, Result now) {
    double floorDb = Math.max(METER_FLOOR_DB, ABOVE_FLOOR_DB + highest(old, now, Figure.FLOOR));
    double noiseDb = highest(old, now, Figure.NOISE);
    return switch (this) {
      case ALIASES -> aliases(old, now, floorDb, noiseDb);
      case ASR -> rise(old.seen(Figure.ASR), now.seen(Figure.ASR), floorDb);
      case BOUND -> bounds(old, now, floorDb);
      case DC -> dcDb(now.get(Figure.DC)) - dcDb(old.get(Figure.DC) * gain(old, now));
      case DULLNESS -> duller(old, now, Math.max(TREBLE_FLOOR_DB, Math.max(noiseDb, floorDb)));
      case LEVEL -> now.get(Figure.LEVEL) - old.get(Figure.LEVEL);
      case TUNING -> 100 * (tuning(now) - tuning(old));
    };
  }

  /** Says whether a change fails. Level and tuning fail in either direction. */
  boolean isLoss(double change, double toleranceDb) {
    return switch (this) {
      case TUNING -> Math.abs(change) > TOLERANCE_CENTS;
      case LEVEL -> Math.abs(change) > toleranceDb + ROUNDING_DB;
      case BOUND -> change > toleranceDb + BOUND_SLACK_DB;
      default -> change > toleranceDb + ROUNDING_DB;
    };
  }

  /** A lower bound is no gain: it says only that more could be seen. */
  boolean isGain(double change, double toleranceDb) {
    return this != BOUND && !isLoss(change, toleranceDb) && isLoss(-change, toleranceDb);
  }

  /** These three tend to move together, so only the first of them that moves is named. */
  boolean isAliasing() {
    return this == ALIASES || this == ASR || this == BOUND;
  }

  /** Describes a change in a few notes, such as "duller, by up to 6.0 dB". */
  String phrase(double change) {
    String size = this == TUNING ? "by up to %.0f cents" : "by up to %.1f dB";
    return (change > 0 ? rise : fall)
        + ", "
        + (Double.isFinite(change) ? format(size, Math.abs(change)) : "without limit");
  }

  /** Describes a loss in one note. */
  String failure(double change, Result old, Result now) {
    String way = change > 0 ? rise : fall;
    return switch (this) {
      case ALIASES ->
          Double.isNaN(old.aliasDb())
              ? format(
                  "it aliases at %.1f dB, where it had none down to %.1f dB",
                  now.aliasDb(), old.aliasUpperDb())
              : format("the aliases rose by %.1f dB, to %.1f dB", change, now.aliasDb());
      case ASR -> format("the ASR rose by %.1f dB, to %.1f dB", change, now.get(Figure.ASR));
      case BOUND ->
          Double.isFinite(change)
              ? format("the upper bound rose by %.1f dB", change)
              : "its aliases no longer have an upper bound";
      case DC ->
          "the DC grew from "
              + Tables.dc(old.get(Figure.DC))
              + " to "
              + Tables.dc(now.get(Figure.DC));
      case DULLNESS, LEVEL -> format("it is %.1f dB %s", Math.abs(change), way);
      case TUNING -> format("it is %.0f cents %s", Math.abs(change), way);
    };
  }

  /** Where only one side shows aliases, the change is at least their distance from the bound. */
  private static double aliases(Result old, Result now, double floorDb, double noiseDb) {
    double change = rise(old.aliasOrBoundDb(), now.aliasOrBoundDb(), floorDb);
    if (now.aliasDb() > old.aliasUpperDb() || old.aliasDb() > now.aliasUpperDb()) {
      return change;
    }
    // Several takes tell aliases from what the meter calls noise, however loud that is.
    boolean oneTake =
        Stream.of(old, now).allMatch(it -> it.answer().map(Answer::takes).orElse(1) == 1);
    return rise(
        old.aliasDb(),
        now.aliasDb(),
        oneTake ? Math.max(floorDb, noiseDb - BELOW_NOISE_DB) : floorDb);
  }

  private static double bounds(Result old, Result now, double floorDb) {
    return most(
        DoubleStream.of(
            rise(old.aliasUpperDb(), now.aliasUpperDb(), floorDb),
            rise(old.get(Figure.ASR_UPPER), now.get(Figure.ASR_UPPER), floorDb)));
  }

  /** The growth of the droop if the ideal wave is known, or else the largest fall in a band. */
  private static double duller(Result old, Result now, double floorDb) {
    double droop = Math.abs(now.get(Figure.DROOP)) - Math.abs(old.get(Figure.DROOP));
    List<Double> before = old.detail().map(Detail::trebleDb).orElse(List.of());
    List<Double> after = now.detail().map(Detail::trebleDb).orElse(List.of());
    return Double.isNaN(droop)
        ? most(
            IntStream.range(0, Math.min(before.size(), after.size()))
                .mapToDouble(band -> rise(after.get(band), before.get(band), floorDb)))
        : droop;
  }

  /** The pitch in semitones, less any detuning that was asked for. */
  private static double tuning(Result note) {
    return Keys.position(note.get(Figure.F0))
        - note.asked().map(it -> Keys.position(it.hz()) - it.key()).orElse(0.0);
  }

  /** DC is compared at equal levels, so that turning a sound down does not count as a gain. */
  private static double gain(Result old, Result now) {
    double db = LEVEL.change(old, now);
    return Double.isNaN(db) ? 1 : Math.pow(10, db / 20);
  }

  private static double dcDb(double dc) {
    return Text.decibels(Math.max(DC_FLOOR, Math.abs(dc)));
  }

  private static double rise(double beforeDb, double afterDb, double floorDb) {
    return Math.max(beforeDb, afterDb) > floorDb ? afterDb - beforeDb : Double.NaN;
  }

  private static double highest(Result old, Result now, Figure figure) {
    return most(DoubleStream.of(Double.NEGATIVE_INFINITY, old.get(figure), now.get(figure)));
  }

  private static double most(DoubleStream values) {
    return values.filter(value -> !Double.isNaN(value)).max().orElse(Double.NaN);
  }
}
