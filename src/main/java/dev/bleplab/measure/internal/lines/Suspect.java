package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.spectrum.Folding;
import java.util.ArrayList;
import java.util.List;

/**
 * A place where oscillators put a family of aliases. Sampling puts one around each multiple of the
 * rate. A table of pulses with L phases lets through those at L times the rate, and a wavetable of
 * L points repeats each harmonic h as harmonics L ± h.
 *
 * @param folding the pitch and the rate
 * @param centre the harmonic number that the family lies around
 * @param image the multiple of the rate that this is, or 0 for a wavetable
 * @param rank its place in the order of likelihood, from 1
 */
public record Suspect(Folding folding, double centre, int image, int rank) {
  /** Beyond this image, a naive saw has 4% of its aliases' power left. */
  static final int NEAR_IMAGES = 16;

  private static final int MOST_PHASES = 1 << 10;
  private static final int SMALLEST_TABLE = 1 << 6;
  private static final int LARGEST_TABLE = 1 << 16;

  /** Returns the first family of each usual cause. */
  public static List<Suspect> all(Folding folding) {
    List<Suspect> suspects = new ArrayList<>();
    for (int image = 1; image <= MOST_PHASES; image += image < NEAR_IMAGES ? 1 : image) {
      double centre = image * folding.rate() / folding.f0Hz();
      suspects.add(new Suspect(folding, centre, image, Math.min(image, NEAR_IMAGES)));
    }
    for (int points = SMALLEST_TABLE; points <= LARGEST_TABLE; points *= 2) {
      // A smaller table's first repeats are harmonics in their own right.
      if (points * folding.f0Hz() > folding.rate() / 2) {
        suspects.add(new Suspect(folding, points, 0, NEAR_IMAGES));
      }
    }
    return suspects;
  }

  /** The same cause's family at a multiple of this one. */
  Suspect times(int repeat) {
    return new Suspect(folding, repeat * centre, repeat * image, rank);
  }

  int firstHarmonic() {
    return (int) Math.max(folding.rate() / 2 / folding.f0Hz(), centre - reach()) + 1;
  }

  int lastHarmonic() {
    return (int) (centre + reach());
  }

  private double reach() {
    return Math.min(centre / 2, folding.rate() / 2 / folding.f0Hz());
  }

  /** Returns how far the family lies from the harmonics. */
  public double offsetHz() {
    return image > 0 ? folding.offsetHz(image) : folding.offHarmonicHz(folding.hzOf((int) centre));
  }
}
