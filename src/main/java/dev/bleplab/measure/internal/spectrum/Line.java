package dev.bleplab.measure.internal.spectrum;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * A spectral line.
 *
 * @param number the harmonic that it is or that it folded from, or 0 if it is neither
 * @param hz where it lies in the sampled signal
 * @param power half its amplitude squared
 */
public record Line(int number, double hz, double power) {
  /** Orders lines from weak to strong. */
  public static final Comparator<Line> BY_POWER = Comparator.comparingDouble(Line::power);

  /** Adds up the lines' powers. */
  public static double power(Collection<Line> lines) {
    double sum = 0;
    for (Line line : lines) {
      sum += line.power;
    }
    return sum;
  }

  /** Multiplies each line's power. */
  public static List<Line> scaled(List<Line> lines, double factor) {
    return lines.stream().map(line -> new Line(line.number, line.hz, factor * line.power)).toList();
  }

  /** Returns up to {@code count} of the lines, the strongest first. */
  public static List<Line> strongest(List<Line> lines, int count) {
    return lines.stream().sorted(BY_POWER.reversed()).limit(count).toList();
  }

  /** Returns the power of the fundamental of an edge that has this line, as those fall by 1/k. */
  public double asEdge() {
    return power * number * number;
  }

  /** Returns the peak amplitude. */
  public double amplitude() {
    return Math.sqrt(2 * power);
  }
}
