package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.lines.Family;
import dev.bleplab.measure.internal.lines.SourceRate;
import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.PowerSpectrum;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Aliases that a fit of a held pitch has taken for part of the tone. The remainder cannot show
 * them, so the fit is held against simpler tones: one with fewer lines, and one with less motion.
 * What it has beyond those counts in the bound, if their aliases could be just that.
 */
final class FalseTone {
  /** A heuristic: the loudest harmonics of sync lie on a grid with fewer places than this. */
  private static final int FINE = 9;

  /** A slip of rounded timing near a take's end leaves its image within this many bins. */
  private static final double SLIP_BINS = 0.25;

  /** The most that such aliases can be against the tone, and their image. */
  record Doubt(double share, int image) {
    static final Doubt NONE = new Doubt(0, Cell.Bound.IN_THE_TONE);

    Doubt or(Doubt other) {
      return other.share > share ? other : this;
    }
  }

  private FalseTone() {}

  /**
   * Weighs the best fit against the steady one, and the one that has only a gain. A named pitch is
   * not too low.
   */
  static Doubt of(Trial best, Trial steady, Trial gained, boolean named) {
    if (!best.fit.range(0).holds()) {
      return Doubt.NONE;
    }
    Doubt doubt = rare(steady, best).or(rare(gained, best));
    boolean explained =
        doubt.share >= gained.meanShare() || best.held().share(family -> family.rank() == 1) > 0.25;
    if (best.isPlain() && !explained) {
      doubt = doubt.or(new Doubt(motion(gained.fit, best.fit), Cell.Bound.IN_THE_TONE));
    }
    doubt = doubt.or(beat(best));
    double lines =
        named && best.isPlain() ? 0 : lines(best.fit, best.foldRate()) * (1 + best.share);
    return new Doubt(
        doubt.share + lines, lines > doubt.share ? Cell.Bound.IN_THE_TONE : doubt.image);
  }

  /** Weighs the rarer families, whose limits no step records. */
  private static Doubt rare(Trial stiff, Trial best) {
    double hz = stiff.fit.range(0).meanHz();
    double binHz = stiff.fit.excerpt().binHz();
    // A bent phase reaches a bin further than its cutoff, and a voice as far as a line is wide.
    double reachHz = Math.max(Math.max(best.fit.blindHz(), best.fit.gainHz()), 2 * binHz) + binHz;
    boolean freer =
        best.fit.blindHz() > 0
            || best.fit.motion().voices() > 1
            || best.fit.gainHz() > stiff.fit.gainHz();
    Doubt doubt = Doubt.NONE;
    for (Family family : Family.usual(0, hz, best.foldRate())) {
      if (stiff.isPlain()
          && !Visibility.IMAGES.contains(family.image())
          && family.offsetHz(hz) < reachHz) {
        double bins = bins(family, hz, binHz);
        double near = couldFill(family, stiff) ? stiff.meanShare() : 0;
        double share = freer ? Math.min(near, Trial.MOST_HIDDEN * best.meanShare()) : 0;
        // Even a stiff fit takes over half of what lies within a bin, and more as that nears.
        double most = 2.5 * share / Math.pow(Math.max(SLIP_BINS, Math.min(1, bins)), 2);
        doubt =
            doubt.or(new Doubt(Math.max(most, timing(stiff, family, bins, near)), family.image()));
      }
    }
    return doubt;
  }

  /**
   * With the third image on the harmonics, the first two lie together and beat more slowly than the
   * take lasts. The second has half the first's amplitude, so they may be 4 dB louder on the whole.
   */
  private static Doubt beat(Trial best) {
    double hz = best.fit.range(0).meanHz();
    Family third = new Family(0, best.held().rate(), 3, 0, 3);
    boolean slow = best.isPlain() && bins(third, hz, best.fit.excerpt().binHz()) < 1;
    return slow ? new Doubt(1.5 * best.held().share() * best.meanShare(), 3) : Doubt.NONE;
  }

  /** A family's distance from the harmonics. A round pitch may put it on them by design. */
  private static double bins(Family family, double hz, double binHz) {
    return family.offsetHz(Math.rint(10 * hz) / 10) < 1e-6 ? 1 : family.offsetHz(hz) / binHz;
  }

  /** One cause has many families, so all of a remainder may be its if this one could be much. */
  private static boolean couldFill(Family family, Trial stiff) {
    double offsetHz = stiff.offsetHz(family);
    double whole = stiff.shareAt(0, stiff.fit.range(0).meanHz());
    double loudest = family.image() > 0 ? stiff.mostAliases() / Math.pow(family.image(), 2) : 0;
    return Math.max(whole, stiff.share) < Math.max(Trial.SLIGHT, loudest)
        && stiff.shareAt(offsetHz, offsetHz) > whole / 4;
  }

  /**
   * Returns the most that the rounding of edges to a finer grid hides, as in an oversampled saw or
   * a table of pulses. Between two slips of that rounding, the tone is a clean one whose period is
   * just a whole number of the grid's steps, so that the image lies right on its harmonics.
   */
  private static double timing(Trial stiff, Family family, double bins, double near) {
    if (family.image() == 0 || bins > SLIP_BINS) {
      return 0;
    }
    double ceiling =
        rawAliases(stiff.fit, family.sourceRate()) / stiff.power / Math.pow(family.image(), 2);
    // A slip that is in view pulls the image off again, and so does what lies beside the harmonics.
    double pullBins =
        1e-3 + stiff.fit.misfit().worstShare() / ceiling / 20 + 2 * Math.sqrt(near / ceiling);
    return bins < pullBins && stiff.share < ceiling ? ceiling : 0;
  }

  /**
   * Returns the most that a fit's lines hold beyond one series. Too low a pitch or a needless voice
   * has a place for every alias, but one of the three loudest lines is still a true harmonic, and
   * within 10 dB of the first.
   */
  private static double lines(ToneFit fit, double rate) {
    List<Line> lines = Line.strongest(fit.harmonics(0, fit.excerpt().length()), Integer.MAX_VALUE);
    double most = 0;
    for (Line loud : Line.strongest(lines, 3)) {
      for (int k = 1; k <= loud.number() && 10 * loud.power() > lines.get(0).power(); k++) {
        if (loud.number() % k == 0) {
          Folding series = new Folding(loud.hz() / k, rate);
          most = Math.max(most, beyond(series, lines, fit));
        }
      }
    }
    return most;
  }

  /** The share of the lines that are off a series, if the loudest of them could be its alias. */
  private static double beyond(Folding series, List<Line> lines, ToneFit fit) {
    double binHz = fit.excerpt().binHz();
    Map<Boolean, List<Line>> on =
        lines.stream()
            .collect(
                Collectors.partitioningBy(
                    line -> series.offHarmonicHz(line.hz()) < Visibility.RESOLVED_BINS * binHz));
    if (on.get(false).isEmpty()) {
      return 0;
    }
    Line line = on.get(false).get(0);
    double loudest = series.loudestAlias(on.get(true));
    double gridHz = line.hz() / line.number();
    int multiple = (int) Math.round(series.f0Hz() / gridHz);
    // A slave above the band has aliases of any size. They lie alone on a fine grid, where a true
    // harmonic has loud neighbours.
    boolean lone =
        series.isHigh()
            && multiple >= FINE * ArithmeticUtils.gcd(multiple, line.number())
            && lines.stream()
                    .filter(other -> Math.abs(other.hz() - line.hz()) < 1.5 * gridHz)
                    .filter(other -> other.power() > line.power() / 10)
                    .count()
                == 1;
    // A fit that leaves much has not earned its pitch, and any image may do.
    int last = fit.misfit().share() > ModelSearch.LOST ? Integer.MAX_VALUE : Family.NEAR_IMAGES;
    for (int image = 1;
        line.power() * image * image < loudest || (lone && image <= last);
        image++) {
      // Aliases pull the fit's pitch, and each image multiplies that error.
      double reachHz = (Visibility.RESOLVED_BINS + image) * binHz;
      if (Math.abs(series.offsetHz(image) - series.offHarmonicHz(line.hz())) < reachHz) {
        return Line.power(on.get(false)) / Line.power(on.get(true));
      }
    }
    return 0;
  }

  /**
   * Returns the most that aliases of an unknown rate hide on the harmonics or within a bin or two
   * of them. There they beat, and pass for the motion between a stiff fit and a free one. Only
   * their size and their spectrum betray them: they are no louder than a raw edge's, and do not
   * fall towards the treble.
   */
  private static double motion(ToneFit stiff, ToneFit free) {
    Excerpt excerpt = free.excerpt();
    int length = excerpt.length();
    double topHz = excerpt.band().highHz();
    List<Line> harmonics = free.harmonics(0, length);
    DoubleSummaryStatistics edges = edges(free);
    double ceiling = rawAliases(free, excerpt.rate());
    if (free.timbreHz() == 0) {
      return SourceRate.foldsOnto(harmonics, excerpt.rate()) ? ceiling / Line.power(harmonics) : 0;
    }
    double[] motion = stiff.remainderInBand().clone();
    Taper.add(motion, -1, free.remainderInBand());
    PowerSpectrum spectrum = new PowerSpectrum(motion, 0, excerpt.fade(), excerpt.rate());
    double power = spectrum.powerBetween(0, topHz);
    double treble = spectrum.powerBetween(topHz / 2, topHz) / power;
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

  /** The powers of the edges that the lower harmonics show. */
  private static DoubleSummaryStatistics edges(ToneFit fit) {
    return fit.harmonics(0, fit.excerpt().length()).stream()
        .filter(line -> line.number() <= 3 || line.hz() < fit.excerpt().band().highHz() / 2)
        .mapToDouble(Line::asEdge)
        .summaryStatistics();
  }

  /** A raw edge's harmonics past Nyquist add up to a quarter of this power. */
  private static double rawAliases(ToneFit fit, double rate) {
    return 8 * edges(fit).getMax() * fit.range(0).meanHz() / rate;
  }
}
