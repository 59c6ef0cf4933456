package dev.bleplab.measure.internal.lines;

import java.util.List;

/**
 * The aliases that a search found.
 *
 * @param families their families
 * @param sightings their lines, in order of time
 * @param rate the rate that they folded at
 */
public record Aliases(List<Family> families, List<Sighting> sightings, double rate) {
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
