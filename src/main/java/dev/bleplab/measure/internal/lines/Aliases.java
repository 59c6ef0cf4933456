package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.spectrum.Line;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The aliases that a search found.
 *
 * @param shares each family's part of the remainder
 * @param frames their lines, in order of time; a lone frame stands for the whole excerpt
 * @param rate the rate that they folded at
 */
public record Aliases(Map<Family, Double> shares, List<InFrame> frames, double rate) {
  /**
   * The aliases in one frame, with what they are to be compared with there.
   *
   * @param sample the middle of the frame
   * @param f0Hz the pitch
   * @param harmonics the harmonics in the band
   * @param aliases the aliases in the band
   * @param remainder all the power off the harmonics
   */
  public record InFrame(
      int sample, double f0Hz, List<Line> harmonics, List<Line> aliases, double remainder) {}

  /** Returns their part of the remainder. */
  public double share() {
    return share(family -> true);
  }

  /** Returns the part of the remainder that some of the families hold. */
  public double share(Predicate<Family> counted) {
    return Math.min(1, shares.keySet().stream().filter(counted).mapToDouble(shares::get).sum());
  }
}
