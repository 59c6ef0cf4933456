package dev.bleplab.measure;

import dev.bleplab.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A gate for a measured tone. It never passes one whose aliases cannot be seen. Immutable: each
 * {@code with} method returns a changed copy.
 */
public final class Gate {
  private final OptionalDouble maxAsrDb;
  private final OptionalDouble maxDc;
  private final OptionalDouble minMarginDb;

  private Gate(OptionalDouble maxAsrDb, OptionalDouble maxDc, OptionalDouble minMarginDb) {
    this.maxAsrDb = maxAsrDb;
    this.maxDc = maxDc;
    this.minMarginDb = minMarginDb;
  }

  /** Asks only that aliases can be seen. */
  public static Gate visible() {
    return new Gate(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** Limits the ASR. It is refused above +20 dB, where a minus sign has surely been left out. */
  public Gate withMaxAsr(double db) {
    if (!(db <= 20)) {
      throw new IllegalArgumentException(
          Numbers.format("an ASR limit of %s dB would pass anything: did you mean %s?", db, -db));
    }
    return new Gate(OptionalDouble.of(db), maxDc, minMarginDb);
  }

  /** Limits the size of the DC, of either sign. */
  public Gate withMaxDc(double dc) {
    if (!(dc >= 0)) {
      throw new IllegalArgumentException("the DC limit must be 0 or more, not " + dc);
    }
    return new Gate(maxAsrDb, OptionalDouble.of(dc), minMarginDb);
  }

  /** Asks every alias and stray line to lie this far below the mask: 0 means just inaudible. */
  public Gate withMinMargin(double db) {
    if (Double.isNaN(db)) {
      throw new IllegalArgumentException("the margin must be a number of dB, not NaN");
    }
    return new Gate(maxAsrDb, maxDc, OptionalDouble.of(db));
  }

  /** Returns a line for each way in which the tone fails: none if it passes. */
  public List<String> failures(Aliasing tone) {
    List<String> failures = new ArrayList<>();
    tone.visibility().warning().ifPresent(failures::add);
    if (maxAsrDb.isPresent() && tone.asrDb() > maxAsrDb.getAsDouble()) {
      failures.add(
          Numbers.format(
              "the ASR is %.2f dB, above the limit of %s dB%s",
              tone.asrDb(), Numbers.round(maxAsrDb.getAsDouble(), 6), culprit(tone)));
    }
    if (maxDc.isPresent() && Math.abs(tone.dc()) > maxDc.getAsDouble()) {
      failures.add(
          Numbers.format(
              "the DC is %s, beyond the limit of %s",
              Numbers.round(tone.dc(), 4), Numbers.round(maxDc.getAsDouble(), 6)));
    }
    if (minMarginDb.isPresent()) {
      double margin = Math.min(tone.maskMarginDb().orElse(Double.MAX_VALUE), strayMarginDb(tone));
      if (margin < minMarginDb.getAsDouble()) {
        failures.add(
            Numbers.format(
                "a line off the harmonics lies %.1f dB %s the mask, and the margin asked for is %s dB",
                Math.abs(margin),
                margin < 0 ? "above" : "below",
                Numbers.round(minMarginDb.getAsDouble(), 6)));
      }
    }
    return List.copyOf(failures);
  }

  private String culprit(Aliasing tone) {
    if (tone.floorDb() > maxAsrDb.getAsDouble()) {
      return Numbers.format(
          "; these samples cannot show less than their floor, %.1f dB", tone.floorDb());
    }
    return tone.worstAlias()
        .map(
            alias ->
                Numbers.format(
                    "; the worst alias is harmonic %d, at %.1f Hz", alias.number(), alias.hz()))
        .orElse(tone.aliases().isEmpty() ? "; no aliases were found, so it has another cause" : "");
  }

  /**
   * A stray line may be an alias that the meter cannot name, so it gets no benefit of the doubt.
   */
  private static double strayMarginDb(Aliasing tone) {
    Masking masking = tone.masking();
    return tone.strays().stream()
        .mapToDouble(
            line -> -masking.excessDb(new Partial(0, line.hz(), Math.sqrt(2 * line.power()))))
        .min()
        .orElse(Double.MAX_VALUE);
  }
}
