package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.spectrum.Line;
import java.util.List;

/**
 * The aliases in one view of a tone, with what they are to be compared with in the same view.
 *
 * @param sample the middle of the view
 * @param harmonics the harmonics in the band
 * @param aliases the aliases in the band
 * @param remainder all the power off the harmonics
 */
public record Sighting(int sample, List<Line> harmonics, List<Line> aliases, double remainder) {
  /** Returns the aliases' part of the remainder. */
  public double share() {
    return remainder > 0 ? Math.min(1, Line.power(aliases) / remainder) : 0;
  }
}
