package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.spectrum.Line;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What a fit's remainder is made of.
 *
 * @param aliases the aliases
 * @param others the powers of the other causes, at the excerpt's middle
 * @param middle the harmonics and the whole remainder there
 * @param strongest the strongest line there, whatever its cause
 * @param strips the power there that the band's filter leaves out
 * @param block the length of the block whose sidebands are among the stray lines
 */
public record Census(
    Aliases aliases,
    Causes others,
    Sighting middle,
    Line strongest,
    double strips,
    OptionalInt block) {
  /** Timing that strays by less than this, in samples, leaves the near images' lines sharp. */
  private static final double STILL_SAMPLES = 0.03;

  /** Drift and jitter put their skirts this near the harmonics. */
  public static final double SKIRT_HZ = 30;

  /**
   * The causes of a remainder other than aliases.
   *
   * @param hum lines at the multiples of 50 or 60 Hz
   * @param jitter skirts around the harmonics
   * @param strays other lines
   * @param noise everything else
   */
  public record Causes(double hum, double jitter, double strays, double noise) {
    /** Returns their sum. */
    public double total() {
      return hum + jitter + strays + noise;
    }

    /** Returns each times a factor. */
    public Causes times(double factor) {
      return new Causes(factor * hum, factor * jitter, factor * strays, factor * noise);
    }

    /** Returns the sums of these and others. */
    public Causes plus(Causes more) {
      return new Causes(
          hum + more.hum, jitter + more.jitter, strays + more.strays, noise + more.noise);
    }
  }

  /**
   * Names the parts of a fit's remainder.
   *
   * @param sourceRate the rate that the tone is known to have been made at
   * @param floor the power that rounding the samples adds
   * @param harmonic false if the tone's partials are no harmonics, so that it has no families
   */
  public static Census of(ToneFit fit, OptionalDouble sourceRate, double floor, boolean harmonic) {
    Remainder remainder = new Remainder(fit);
    Sighting middle =
        new Sighting(remainder.middle, remainder.harmonics, List.of(), remainder.power);
    Aliases none = new Aliases(List.of(), List.of(middle), sourceRate.orElse(remainder.rate));
    Line strongest = remainder.strongest();
    double strips = remainder.strips();
    // Undithered rounding repeats with the tone, so it lies on the same lines as aliases do.
    if (Math.max(remainder.power, fit.misfit()) < 3 * floor) {
      return new Census(
          none,
          new Causes(0, 0, 0, remainder.power),
          middle,
          strongest,
          strips,
          OptionalInt.empty());
    }
    Optional<BlockRate> block = BlockRate.of(remainder);
    List<Line> sidebands = block.map(BlockRate::lines).orElse(List.of());
    sidebands.forEach(remainder::claim);
    boolean held = Offsets.wobble(fit, 0) < STILL_SAMPLES;
    Aliases aliases =
        harmonic ? aliases(fit, held, remainder, sourceRate, block.isPresent()) : none;
    remainder.claimLeaks();
    boolean faint =
        aliases.sightings().stream().allMatch(view -> Line.power(view.aliases()) < 2 * floor);
    List<Line> hum = Hum.among(remainder.plain.free(), remainder.binHz);
    hum.forEach(remainder::claim);
    double skirtHz =
        Math.min(remainder.pitches.get(0) / 4, SKIRT_HZ + 2 * fit.blindHz() + 6 * remainder.binHz);
    // A peak in a thicket or on a skirt is no line of its own.
    List<Line> strays =
        remainder.plain.free().stream()
            .filter(peak -> peak.power() > 20 * remainder.spectrum.noiseWithin(peak.hz(), 16))
            .toList();
    strays.forEach(remainder::claim);
    double[] rest = remainder.unclaimed(skirtHz);
    Causes others =
        new Causes(Line.power(hum), rest[0], Line.power(strays) + Line.power(sidebands), rest[1]);
    boolean sharp = held && aliases.sightings().size() == 1;
    return new Census(
        faint ? none : sharp ? aliases.beside(others.total()) : aliases,
        others,
        middle,
        strongest,
        strips,
        block.isPresent() ? OptionalInt.of(block.get().samples()) : OptionalInt.empty());
  }

  private static Aliases aliases(
      ToneFit fit, boolean held, Remainder remainder, OptionalDouble sourceRate, boolean blocks) {
    double rate = sourceRate.orElse(remainder.rate);
    if (held) {
      Aliases still = StillAliases.in(remainder, sourceRate);
      // The plain spectrum sees only the middle, and a filter may have closed by then.
      boolean changes = fit.timbreHz() > 0 && fit.motion().voices() == 1 && still.rate() == rate;
      if (!changes || blocks) {
        return still;
      }
      Aliases moving = MovingAliases.in(fit, rate);
      return moving.share() > still.share() / 2 ? moving : still;
    }
    Aliases moving = MovingAliases.in(fit, rate);
    if (moving.families().isEmpty() && sourceRate.isEmpty()) {
      for (double other : SourceRate.USUAL.subList(0, 5)) {
        if (other != rate && MovingAliases.showAt(fit, other)) {
          return MovingAliases.in(fit, other);
        }
      }
    }
    return moving;
  }
}
