package dev.bleplab.io.internal.result;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Droop;
import dev.bleplab.measure.Masking;
import dev.bleplab.measure.Partial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A note's figures without its samples, so that thousands can be kept. They are named as in {@link
 * Aliasing}.
 *
 * @param trebleDb the harmonics' power in each band of {@link Treble}
 * @param strongest the first few aliases by level
 * @param audible the first few aliases by how far they rise above the mask
 * @param unwanted the first few harmonics that the ideal wave lacks
 */
public record Figures(
    double f0Hz,
    Aliasing.Verdict verdict,
    double asrDb,
    double worstAliasDb,
    double worstAliasHz,
    Optional<Integer> worstAliasHarmonic,
    double dc,
    Optional<Droop> droop,
    OptionalDouble aliasDb,
    OptionalDouble humDb,
    OptionalDouble jitterDb,
    OptionalDouble strayDb,
    double noiseDb,
    double floorDb,
    OptionalDouble maskMarginDb,
    int aliasCount,
    int audibleAliasCount,
    List<Double> trebleDb,
    List<AliasLine> strongest,
    List<AliasLine> audible,
    double asrUpperDb,
    List<Double> voicesHz,
    boolean moves,
    OptionalDouble sourceRateHz,
    OptionalDouble thdDb,
    List<AliasLine> unwanted,
    List<Aliasing.Point> curve) {
  /** How many aliases are listed unless another number is asked for. */
  public static final int USUAL_LINES = 5;

  /** An alias, with its level against the strongest harmonic and its margin below the mask. */
  public record AliasLine(int harmonic, double hz, double db, double marginDb) {}

  /** Keeps up to {@code lines} of the strongest aliases, and as many of the most audible. */
  public static Figures of(Aliasing tone, int lines) {
    List<AliasLine> all = lines(tone, tone.aliases());
    List<AliasLine> heard = all.stream().filter(line -> line.marginDb() < 0).toList();
    return new Figures(
        tone.f0Hz(),
        tone.verdict(),
        tone.asrDb(),
        tone.worstAliasDb(),
        tone.worstAliasHz(),
        tone.worstAlias().map(Partial::number),
        tone.dc(),
        tone.droop(),
        tone.aliasDb(),
        tone.humDb(),
        tone.jitterDb(),
        tone.strayDb(),
        tone.noiseDb(),
        tone.floorDb(),
        tone.maskMarginDb(),
        all.size(),
        heard.size(),
        Treble.levelsDb(tone),
        all.stream().sorted(Comparator.comparingDouble(line -> -line.db())).limit(lines).toList(),
        heard.stream()
            .sorted(Comparator.comparingDouble(AliasLine::marginDb))
            .limit(lines)
            .toList(),
        tone.asrUpperDb(),
        tone.voicesHz(),
        tone.moves(),
        tone.sourceRateHz(),
        tone.thdDb(),
        lines(tone, tone.unwantedHarmonics().stream().limit(lines).toList()),
        tone.curve());
  }

  /** Returns whether any aliases would lie too close to the harmonics to be seen. */
  public boolean hidden() {
    return verdict == Aliasing.Verdict.HIDDEN;
  }

  private static List<AliasLine> lines(Aliasing tone, List<Partial> partials) {
    Masking masking = tone.masking();
    double loudest = tone.harmonics().stream().mapToDouble(Partial::amplitude).max().orElse(1);
    List<AliasLine> all = new ArrayList<>();
    for (Partial alias : partials) {
      double db = 20 * Math.log10(alias.amplitude() / loudest);
      all.add(new AliasLine(alias.number(), alias.hz(), db, -masking.excessDb(alias)));
    }
    return all;
  }
}
