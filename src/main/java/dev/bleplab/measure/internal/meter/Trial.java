package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.Skirts;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.lines.AliasSearch;
import dev.bleplab.measure.internal.lines.Aliases;
import dev.bleplab.measure.internal.lines.BlockRate;
import dev.bleplab.measure.internal.lines.Family;
import dev.bleplab.measure.internal.lines.RemainderSpectrum;
import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One fit of an excerpt, with its score and the limits on what it may have hidden.
 *
 * <p>Whatever a fit may do, an alias near a harmonic can do too. But before the fit could reach a
 * family's places, whatever lay there was in plain view. So each step to a freer fit records that
 * power as a limit on the family, and pays for it in its score as if it were still there.
 */
final class Trial {
  /** A heuristic: motion takes no more than 30 dB from aliases, as later families escape it. */
  static final double MOST_HIDDEN = 1000;

  /** A remainder of −200 dB leaves nothing to explain. */
  private static final double NEGLIGIBLE = 1e-20;

  /** A fourfold oversampled naive saw's aliases are below −25 dB, and those of tables are less. */
  static final double SLIGHT = 3e-3;

  final ToneFit fit;
  final double misfit;

  /** The power of the whole sound. */
  final double power;

  /** The one over the other. */
  final double share;

  /**
   * The most that an image can be against the sound, in each of some even parts of the excerpt, if
   * it keeps to a span of offsets.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Limit(int image, double[] shares, double nearHz, double farHz) {
    double share(Span span, int length) {
      int first = (int) (span.from() * shares.length / length);
      return StatUtils.max(
          shares, first, (int) ((span.to() - 1) * shares.length / length) + 1 - first);
    }
  }

  private final List<Limit> limits = new ArrayList<>();

  /** What aliases may have passed for part of the tone. */
  FalseTone.Doubt doubt = FalseTone.Doubt.NONE;

  private final double rounding;
  private final boolean harmonic;
  private OptionalDouble knownRate;
  private double penalty = 1;
  private double price = 1;

  private RemainderSpectrum spectrum;
  private Optional<BlockRate> block = Optional.empty();
  private Aliases held;
  private Aliases aliases;
  private double overlooked = 1;
  private Skirts skirts;

  /**
   * Makes the first trial.
   *
   * @param rounding the power that rounding the samples adds
   * @param harmonic false if the tone's partials are no harmonics, so that it has no families
   */
  Trial(ToneFit fit, OptionalDouble sourceRate, double rounding, boolean harmonic) {
    this.fit = fit;
    this.rounding = rounding;
    this.harmonic = harmonic;
    knownRate = sourceRate;
    misfit = fit.misfit().power();
    power = fit.misfit().soundPower();
    share = misfit / power;
  }

  /** The trial of a freer fit, which must lower the cost by a factor to pay for its freedom. */
  Trial freed(ToneFit freer, double price) {
    Trial next = new Trial(freer, knownRate, rounding, harmonic);
    next.limits.addAll(limits);
    next.price = price;
    double hidden = 0;
    if (freer.blindHz() > fit.blindHz()) {
      // A source rate that has been found still holds when its aliases can no longer be seen.
      if (isPlain() && held().rate() != fit.excerpt().rate() && held().share() > 0.5) {
        next.knownRate = OptionalDouble.of(held().rate());
      }
      hidden = limitImages(next);
    }
    next.penalty = penalty * price * (1 + Math.min(MOST_HIDDEN, hidden * power / next.misfit));
    return next;
  }

  /** This trial, had its step been taken by way of a stiffer one. */
  Trial via(Trial stiffer) {
    return stiffer.freed(fit, price / stiffer.price);
  }

  boolean isPlain() {
    return fit.range(0).holds() && fit.motion().voices() == 1;
  }

  /**
   * Records the limits on the usual images, and returns that on the first if it is newly hidden.
   */
  private double limitImages(Trial next) {
    Visibility before = new Visibility(fit, next.foldRate());
    Visibility after = next.visibility();
    // A fit is often worst at the onset alone, so each cell's worth of the excerpt has its own.
    int count = (int) Math.ceil(1 / fit.excerpt().binHz() / Tally.CELL_SECONDS);
    List<Span> parts = IntStream.range(0, count).mapToObj(i -> whole().part(i, count)).toList();
    for (int image : Visibility.IMAGES) {
      double[] shares =
          parts.stream()
              .mapToDouble(
                  part ->
                      fit.misfit().worstShare((int) part.from(), (int) part.to())
                          * before.shortfall(image, part))
              .toArray();
      next.limits.add(new Limit(image, shares, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
      double nearHz =
          Math.min(before.offsetHz(image), after.offsetHz(image) - after.spreadHz(image));
      double farHz =
          Math.max(before.offsetHz(image), after.offsetHz(image) + after.spreadHz(image));
      // Loud aliases near the harmonics pull the pitch, and so put their own places in doubt.
      if (isPlain() && nearHz >= (share > 10 * SLIGHT ? 3 : 1) * before.neededHz(image)) {
        // A raw edge's later families, which fall as 1/m², may be hidden along with this one.
        double swell = Math.PI * Math.PI / 6 * fit.misfit().trebleSwell(0, fit.excerpt().length());
        next.limits.add(
            new Limit(image, new double[] {swell * shareAt(nearHz, farHz)}, nearHz, farHz));
      }
    }
    Predicate<Span> hides = part -> before.shows(1, part) && !after.shows(1, part);
    double hidden = parts.stream().filter(hides).mapToDouble(part -> next.limit(1, part)).sum();
    return hides.test(whole()) ? Math.min(share, hidden / count) : 0;
  }

  Span whole() {
    return new Span(0, fit.excerpt().length());
  }

  /** The most that an image can be. A stiffer fit that missed a drift looked in the wrong place. */
  double limit(int image, Span span) {
    double offsetHz = visibility().offsetHz(image);
    double swingHz =
        0.8 * visibility().spreadHz(image) - Visibility.RESOLVED_BINS * fit.excerpt().binHz();
    return limits.stream()
        .filter(each -> each.image == image)
        .filter(each -> each.nearHz <= offsetHz - swingHz && each.farHz >= offsetHz + swingHz)
        .mapToDouble(each -> each.share(span, fit.excerpt().length()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The most that aliases can be against the sound, by the harmonics' levels. */
  double mostAliases() {
    List<Line> harmonics = fit.harmonics(0, fit.excerpt().length());
    Folding folding = new Folding(fit.range(0).meanHz(), foldRate());
    return 2 * harmonics.size() * folding.loudestAlias(harmonics) / power;
  }

  /** Under the deep window, nearly all of a line's power is within three bins of it. */
  double shareAt(double nearHz, double farHz) {
    double lineHz = Visibility.RESOLVED_BINS * fit.excerpt().binHz();
    return spectrum().shareBetween(nearHz - lineHz, farHz + lineHz);
  }

  double meanShare() {
    return fit.misfit().mean() / fit.excerpt().power();
  }

  double foldRate() {
    return knownRate.orElse(fit.excerpt().rate());
  }

  Visibility visibility() {
    return new Visibility(fit, foldRate());
  }

  /** The misfit, had the fit's own freedom taken none of it. */
  double cost() {
    double inView = visibility().coverage(fit.timbreHz());
    if (!fit.range(0).holds()) {
      double crossing = visibility().share(1, whole());
      inView = Math.min(inView, Math.max(Visibility.LEAST_SHARE, crossing));
    }
    return misfit / inView;
  }

  /** The one figure by which fits are compared: the cost, times the price of every step so far. */
  double score() {
    return cost() * penalty;
  }

  boolean isAtFloor() {
    return misfit < 2 * floor();
  }

  private double floor() {
    return Math.max(
        rounding, (fit.timbreHz() > 0 ? ToneFit.TIMBRE_ROUNDING / 2 : NEGLIGIBLE) * power);
  }

  RemainderSpectrum spectrum() {
    spectrum = spectrum == null ? RemainderSpectrum.of(fit) : spectrum;
    return spectrum;
  }

  /** The aliases that are lines in the plain spectrum, which are quick to find. */
  Aliases held() {
    if (held == null) {
      held = AliasSearch.none(spectrum(), knownRate);
      if (isAboveRounding()) {
        block = BlockRate.claim(spectrum());
        held = aboveRounding(AliasSearch.held(spectrum(), knownRate));
      }
    }
    return held;
  }

  Aliases aliases() {
    return aliases(0);
  }

  /**
   * The search is quicker if it may overlook aliases that are less than a share of the remainder.
   */
  private Aliases aliases(double least) {
    if (least < overlooked) {
      aliases = held();
      if (isAboveRounding() && block.isEmpty()) {
        aliases = aboveRounding(AliasSearch.tracked(spectrum(), held, knownRate, least));
      }
      overlooked = aliases.share() > least ? 0 : least;
    }
    return aliases;
  }

  /** Undithered rounding repeats with the tone, so it lies on the same lines as aliases do. */
  private boolean isAboveRounding() {
    return harmonic
        && Math.max(held.frames().get(0).remainder(), fit.misfit().mean()) > 3 * floor();
  }

  private Aliases aboveRounding(Aliases found) {
    // Where harmonics move, the error of reading them from tables lies on such lines too.
    double least =
        Math.max(2 * floor(), fit.timbreHz() > 0 ? 100 * ToneFit.TIMBRE_ROUNDING * power : 0);
    return found.frames().stream().anyMatch(frame -> Line.power(frame.aliases()) > least)
        ? found
        : held;
  }

  Optional<BlockRate> block() {
    held();
    return block;
  }

  /**
   * A heuristic: only one edge is followed, and under PWM or sync the others have as many aliases.
   */
  double edges() {
    return fit.shapeMoves() && fit.motion().voices() == 1 ? 2 : 1;
  }

  /** Whether more than a share of the remainder is named aliases. */
  boolean isNamed(double least) {
    return couldAlias(least * share) && edges() * aliases(least / edges()).share() > least;
  }

  /** The share of the sound that is neither harmonics nor the aliases that can be loud. */
  double unexplained() {
    return Math.max(0, 1 - edges() * aliases().share(family -> family.image() != 0))
        * cost()
        / power;
  }

  /** Whether that is over a share. The search is spared if no aliases could be so loud. */
  boolean leaves(double most) {
    return share > most && (!couldAlias(share - most) || unexplained() > most);
  }

  /**
   * Whether aliases could be a share of the sound. Those of a slave above the band have no limit.
   */
  private boolean couldAlias(double part) {
    return new Folding(fit.range(0).meanHz(), foldRate()).isHigh() || part <= mostAliases();
  }

  /** By what factor following the skirts, of up to a width, would lower the cost. */
  double promise(double widestHz) {
    skirts = skirts == null ? new Skirts(fit) : skirts;
    Visibility visibility = visibility();
    double most = 1;
    for (double hz = widestHz;
        hz > Math.max(fit.timbreHz(), fit.excerpt().binHz() / 2);
        hz /= 1.3) {
      double widthHz = hz;
      double skirt = Math.min(1, fit.motion().voices() * skirts.upTo(hz));
      if (fit.range(0).holds() && skirt > 0.01) {
        skirt -= held().share(family -> offsetHz(family) <= widthHz);
      }
      double kept = visibility.coverage(hz) / visibility.coverage(fit.timbreHz());
      most = Math.max(most, kept / Math.max(1e-9, 1 - skirt));
    }
    return most;
  }

  double offsetHz(Family family) {
    return family.offsetHz(fit.range(family.voice()).meanHz());
  }
}
