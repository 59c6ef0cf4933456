package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.spectrum.Line;
import java.util.List;

/**
 * The aliases that a search found.
 *
 * @param families their families
 * @param sightings their lines, in order of time
 * @param rate the rate that they folded at
 */
public record Aliases(List<Family> families, List<Sighting> sightings, double rate) {
  /** The same, in one view whose remainder is these aliases and a power of other causes. */
  Aliases beside(double others) {
    Sighting view = sightings.get(0);
    double whole = Line.power(view.aliases()) + others;
    return new Aliases(
        families,
        List.of(new Sighting(view.sample(), view.harmonics(), view.aliases(), whole)),
        rate);
  }

  /** Returns their part of the remainder. */
  public double share() {
    return Math.min(1, families.stream().mapToDouble(Family::share).sum());
  }

  /** Returns the part of the remainder that is aliases from the images that can be loud. */
  public double nearShare() {
    return Math.min(
        1,
        families.stream()
            .filter(family -> family.image() > 0 && family.image() <= Suspect.NEAR_IMAGES)
            .mapToDouble(Family::share)
            .sum());
  }

  /** Returns the part of the remainder that is aliases no further than this from a harmonic. */
  public double shareWithin(double hz) {
    return families.stream()
        .filter(family -> family.offsetHz() <= hz)
        .mapToDouble(Family::share)
        .sum();
  }
}
