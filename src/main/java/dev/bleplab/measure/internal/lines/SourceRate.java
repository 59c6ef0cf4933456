package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Fits the rate that a held tone was made at, when that is not the file's.
 *
 * <p>The aliases' distance from the harmonics gives the rate but for a multiple of the pitch. That
 * is settled by their levels, which carry on from the harmonics' if the rate is right, or failing
 * that by a usual rate.
 */
final class SourceRate {
  static final List<Double> USUAL =
      List.of(48e3, 44.1e3, 96e3, 88.2e3, 32e3, 192e3, 176.4e3, 22.05e3, 24e3, 16e3);

  private static final double LOWEST = 8000;
  private static final double HIGHEST = 200_000;

  /** A crystal is this close to its nominal rate. */
  private static final double CLOCK_ERROR = 2e-4;

  /** The levels fit if they are this close, in dB RMS. Sidebands miss by far more. */
  private static final double GOOD_FIT_DB = 0.5;

  /** The strongest of each kind of line that the levels are read from. */
  private static final int LINES = 24;

  private final Folding folding;
  private final double offsetHz;
  private final List<Line> family;
  private final List<Line> harmonics;

  private SourceRate(Remainder remainder, double offsetHz, List<Line> family) {
    folding = new Folding(remainder.pitches.get(0), remainder.rate);
    this.offsetHz = offsetHz;
    this.family = family;
    double loudest = Line.strongest(remainder.harmonics, 1).stream().mapToDouble(Line::power).sum();
    // A square wave's even harmonics are absent, and say nothing of its law.
    harmonics =
        Line.strongest(remainder.harmonics, LINES).stream()
            .filter(line -> line.power() * line.number() * line.number() > loudest / 100)
            .toList();
  }

  static OptionalDouble of(Remainder remainder) {
    Folding folding = new Folding(remainder.pitches.get(0), remainder.rate);
    // The file's own aliases, when too near the harmonics to be named, would fit some other rate.
    boolean unresolved =
        folding.offsetHz(1) < StillAliases.NEAREST_BINS * remainder.binHz + remainder.blindHz;
    if (unresolved && remainder.blindHz > 0) {
      // So would the later families of those that the fit has taken for motion.
      return OptionalDouble.empty();
    }
    List<Line> peaks =
        remainder.plain.free().stream()
            .filter(
                peak ->
                    !unresolved
                        || folding.offHarmonicHz(peak.hz())
                            > 2 * StillAliases.NEAREST_BINS * remainder.binHz)
            .toList();
    double toleranceHz = 2 * Sieve.EXACT_BINS * remainder.binHz;
    for (Line anchor : Line.strongest(peaks, 3)) {
      double offsetHz = folding.offHarmonicHz(anchor.hz());
      List<Line> family =
          peaks.stream()
              .filter(peak -> Math.abs(folding.offHarmonicHz(peak.hz()) - offsetHz) < toleranceHz)
              .toList();
      if (family.size() >= 3
          && Line.power(family) > Line.power(peaks) / (4 * remainder.pitches.size())
          && !remainder.mirrorsTheHarmonics(family)) {
        return new SourceRate(remainder, offsetHz, Line.strongest(family, LINES)).fit(toleranceHz);
      }
    }
    return OptionalDouble.empty();
  }

  private OptionalDouble fit(double toleranceHz) {
    List<Double> rates = new ArrayList<>();
    for (int k = (int) (LOWEST / folding.f0Hz()) + 2; k * folding.f0Hz() < HIGHEST; k++) {
      rates.add(k * folding.f0Hz() - offsetHz);
      rates.add(k * folding.f0Hz() + offsetHz);
    }
    double best = 0;
    double least = GOOD_FIT_DB;
    for (double rate : rates) {
      // At a low pitch the neighbouring rates fit almost as well, so a usual one wins a near tie.
      double misfit = misfitDb(rate) - (isUsual(rate, CLOCK_ERROR * rate) ? GOOD_FIT_DB / 10 : 0);
      if (misfit < least) {
        least = misfit;
        best = rate;
      }
    }
    if (best > 0) {
      return OptionalDouble.of(best);
    }
    for (double usual : USUAL) {
      for (double rate : rates) {
        double error = Math.abs(rate - usual);
        boolean shaped =
            (usual == folding.rate() && offsetHz > 2 * Census.SKIRT_HZ) || isMostlyBelow(rate);
        if (error < toleranceHz || (error < CLOCK_ERROR * usual && shaped)) {
          return OptionalDouble.of(rate);
        }
      }
    }
    return OptionalDouble.empty();
  }

  private static boolean isUsual(double rate, double toleranceHz) {
    return USUAL.stream().anyMatch(usual -> Math.abs(usual - rate) < toleranceHz);
  }

  /** Whether a line is the alias of a harmonic below the rate, and not of one above it. */
  private boolean isBelow(double rate, Line line) {
    return folding.offHarmonicHz(rate - line.hz()) <= folding.offHarmonicHz(rate + line.hz());
  }

  /** Sidebands come in pairs. A band-limited oscillator's aliases come from below the rate. */
  private boolean isMostlyBelow(double rate) {
    return Line.power(family.stream().filter(line -> isBelow(rate, line)).toList())
        > 0.8 * Line.power(family);
  }

  /** How far the levels are from 1/f times sincⁿ, the law of a naive or a polynomial edge. */
  private double misfitDb(double rate) {
    double least = Double.MAX_VALUE;
    for (int order : new int[] {0, 2, 3, 4}) {
      SummaryStatistics levels = new SummaryStatistics();
      harmonics.forEach(line -> levels.addValue(levelDb(line, line.hz(), rate, order)));
      for (Line line : family) {
        double sourceHz = isBelow(rate, line) ? rate - line.hz() : rate + line.hz();
        levels.addValue(levelDb(line, sourceHz, rate, order));
      }
      least = levels.getStandardDeviation() < least ? levels.getStandardDeviation() : least;
    }
    return least;
  }

  private static double levelDb(Line line, double sourceHz, double rate, int order) {
    double angle = Math.PI * sourceHz / rate;
    double sinc = Math.abs(Math.sin(angle) / angle);
    return 20 * (Math.log10(line.amplitude() * sourceHz) - order * Math.log10(sinc));
  }
}
