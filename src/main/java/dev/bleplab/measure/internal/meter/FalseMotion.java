package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.PowerSpectrum;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Aliases that lie within a bin or two of a held tone's harmonics beat with them, and pass for a
 * timbre that moves. They may come from any rate, so only their size and their spectrum betray
 * them: they are no louder than a raw edge's, and do not fall towards the treble.
 */
final class FalseMotion {
  private FalseMotion() {}

  /** Returns the most that the motion between a stiff fit and a free one hides, or 0. */
  static double share(ToneFit stiff, ToneFit free) {
    Excerpt excerpt = free.excerpt();
    int length = excerpt.length();
    double[] motion = stiff.remainderInBand().clone();
    Taper.add(motion, -1, free.remainderInBand());
    PowerSpectrum spectrum = new PowerSpectrum(motion, 0, excerpt.fade(), excerpt.rate());
    double topHz = excerpt.band().highHz();
    double power = spectrum.powerBetween(0, topHz);
    double treble = spectrum.powerBetween(topHz / 2, topHz) / power;
    List<Line> harmonics = free.harmonics(0, length);
    DoubleSummaryStatistics edges =
        harmonics.stream()
            .filter(line -> line.number() <= 3 || line.hz() < topHz / 2)
            .mapToDouble(Line::asEdge)
            .summaryStatistics();
    // A raw edge's harmonics past Nyquist add up to a quarter of this.
    double ceiling = 8 * edges.getMax() * free.range(0).meanHz() / excerpt.rate();
    // A beat lasts, and even the slowest has an eighth of its energy in the middle half.
    boolean lasts =
        StatUtils.sumSq(motion, length / 4, 3 * length / 4 - length / 4) > power * length / 50;
    // Sync and PWM have a flat spectrum too, but they need a second edge, and are seldom so slight.
    boolean oneEdge = edges.getMin() > edges.getMax() / 4;
    boolean slight = power < ModelSearch.GROSS * Line.power(harmonics);
    return lasts && power < ceiling && treble > (oneEdge || slight ? 0.25 : 0.75)
        ? Math.min(ceiling, Trial.MOST_HIDDEN * power) / Line.power(harmonics)
        : 0;
  }
}
