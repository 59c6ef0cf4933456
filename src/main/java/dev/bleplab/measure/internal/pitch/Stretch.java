package dev.bleplab.measure.internal.pitch;

import dev.bleplab.measure.internal.spectrum.Line;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Knows the partials of a stiff string, which lie at k·f·√(1 + B·k²), from harmonics. */
final class Stretch {
  /** Two numbers are fitted, so fewer partials than this prove nothing. */
  private static final int FEWEST_PARTIALS = 6;

  /** Two partials fix the curve. Until then, the next is sought this near its place: 35 cents. */
  private static final double FIRST_REACH = 0.02;

  /** A hammer at a seventh of the string leaves out a partial, but not three in a row. */
  private static final int MOST_MISSING = 2;

  /** In a shorter view, a vibrato's turn looks the same. */
  private static final double WIDEST_BIN_HZ = 4;

  /** The least B that is taken for stiffness. A piano's bass strings have ten times as much. */
  private static final double LEAST_STIFFNESS = 1e-5;

  private Stretch() {}

  /** The first partial, if such a row leaves under a tenth of the power that harmonics leave. */
  static OptionalDouble firstPartial(Peaks peaks, double strayPower) {
    double loudest = peaks.all.get(0).power();
    if (strayPower < 1e-3 * loudest || peaks.spectrum.binHz() > WIDEST_BIN_HZ) {
      return OptionalDouble.empty();
    }
    Line first =
        peaks.where(peak -> peak.power() > loudest / 100).stream()
            .min(Comparator.comparingDouble(Line::hz))
            .orElseThrow();
    // (f_k ÷ k)² is a straight line in k².
    SimpleRegression row = new SimpleRegression();
    row.addData(1, first.hz() * first.hz());
    double explained = first.power();
    for (int k = 2, missing = 0; missing <= MOST_MISSING; k++) {
      double hz = row.getN() < 2 ? k * first.hz() : k * Math.sqrt(row.predict((double) k * k));
      double reach = row.getN() < 2 ? FIRST_REACH * hz : 3 * peaks.tolerance(hz) + 1e-3 * hz;
      Optional<Line> next =
          peaks.all.stream().filter(peak -> Math.abs(peak.hz() - hz) < reach).findFirst();
      missing = next.isPresent() ? 0 : missing + 1;
      if (next.isPresent()) {
        row.addData((double) k * k, Math.pow(next.get().hz() / k, 2));
        explained += next.get().power();
      }
    }
    boolean stretched =
        row.getN() >= FEWEST_PARTIALS
            && row.getSlope()
                > Math.max(10 * row.getSlopeStdErr(), LEAST_STIFFNESS * row.getIntercept())
            && Line.power(peaks.all) - explained < strayPower / 10;
    return stretched ? OptionalDouble.of(first.hz()) : OptionalDouble.empty();
  }
}
