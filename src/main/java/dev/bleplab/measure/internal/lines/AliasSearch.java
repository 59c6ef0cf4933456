package dev.bleplab.measure.internal.lines;

import dev.bleplab.internal.work.Lazy;
import dev.bleplab.measure.internal.fit.EdgeTrack;
import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.fit.PitchRange;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.lines.Aliases.InFrame;
import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.PowerSpectrum;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Beta;

/**
 * Finds the aliases of held and moving tones alike. Some high harmonic folds to any line at all, so
 * lines are aliases only as a {@link Family}, and each family that is tried pays for the chance of
 * a false match, by a weighted Bonferroni correction.
 */
public final class AliasSearch {
  /** The odds of luck that are allowed for the likeliest family. The others divide it by rank. */
  private static final double RISK = 0.03;

  /**
   * A heuristic: sidebands have an oscillator's own levels by chance once in this many times. Those
   * are a raw edge's, or a smoothed one's, which lie in the treble on one side of the harmonics.
   */
  private static final double TYPICAL = 10;

  /** A heuristic: sidebands may line up for less than this share of a moving tone's remainder. */
  private static final double MINOR = 0.2;

  /** Below this share of the sound, −100 dB, a remainder may be the fit's own error. */
  private static final double OWN_ERROR = 1e-10;

  private final ToneFit fit;
  private final Excerpt excerpt;
  private final RemainderSpectrum plain;
  private final List<Frame> frames;
  private final boolean tracked;

  /** A family's lines in each frame, their share of the remainder, and the odds that it is luck. */
  private record Evidence(Family family, List<List<Line>> lines, double share, double luck) {}

  private AliasSearch(RemainderSpectrum plain, List<Frame> frames) {
    this.plain = plain;
    this.frames = frames;
    fit = plain.fit;
    excerpt = fit.excerpt();
    tracked = frames.get(0) != plain;
  }

  /** Returns the result of a search that finds nothing. */
  public static Aliases none(RemainderSpectrum plain, OptionalDouble sourceRate) {
    return new AliasSearch(plain, List.of(plain)).result(List.of(), sourceRate);
  }

  /** Finds the aliases that are lines in the plain spectrum, at a source rate if that is known. */
  public static Aliases held(RemainderSpectrum plain, OptionalDouble sourceRate) {
    return plain.fit.range(0).holds()
        ? new AliasSearch(plain, List.of(plain)).search(sourceRate, 0)
        : none(plain, sourceRate);
  }

  /**
   * Looks again in shorter frames, if the tone or its remainder changes. It may overlook aliases
   * that are less than a share of the remainder.
   */
  public static Aliases tracked(
      RemainderSpectrum plain, Aliases held, OptionalDouble sourceRate, double least) {
    ToneFit fit = plain.fit;
    boolean unchanging = fit.misfit().isEven() && !fit.shapeMoves() && fit.range(0).ratio() < 1.02;
    if (fit.motion().voices() > 1 || (unchanging && fit.motion().isStraight())) {
      return held;
    }
    OptionalDouble known = held.shares().isEmpty() ? sourceRate : OptionalDouble.of(held.rate());
    // The plain spectrum sees only the middle, so it speaks for half of a tone that changes.
    double share = held.share() / (unchanging ? 1 : 2);
    // A long frame tells aliases from the sidebands that hum gives an analog tone.
    List<Double> lengths =
        (unchanging ? Stream.of(1.2) : Stream.of(0.15, 0.05))
            .map(seconds -> Math.max(seconds, Frame.FEWEST_CYCLES / fit.range(0).highHz()))
            .distinct()
            .toList();
    Aliases best = held;
    for (Supplier<double[]> phase : phases(fit)) {
      for (double seconds : lengths) {
        if (share < (fit.shapeMoves() ? 0.3 : 0.6)) {
          Aliases other =
              new AliasSearch(plain, Frame.cut(fit, phase.get(), seconds)).search(known, least);
          best = other.share() > share ? other : best;
          share = Math.max(share, 1.25 * other.share());
        }
      }
    }
    return best;
  }

  /** A moving filter or PWM parts the phase that suits the harmonics from the oscillator's own. */
  private static List<Supplier<double[]>> phases(ToneFit fit) {
    Supplier<double[]> own = () -> fit.motion().phase(0);
    return fit.timbreHz() > 0 && !fit.motion().isPulse()
        ? List.of(new Lazy<>(() -> EdgeTrack.of(fit))::get, own)
        : List.of(own);
  }

  /** Weighs each family that is worth trying, and returns them with the strongest first. */
  private List<Family> candidates(OptionalDouble sourceRate, double wanted) {
    List<Family> families = new ArrayList<>();
    for (int v = 0; v < fit.motion().voices(); v++) {
      families.addAll(Family.usual(v, fit.range(v).meanHz(), sourceRate.orElse(excerpt.rate())));
    }
    // Among the many lines of several voices, some rare family fits by chance.
    boolean usualOnly = tracked || fit.motion().voices() > 1;
    families.removeIf(family -> usualOnly && family.rank() > Frame.MOVING_IMAGES);
    // Tracked frames are slow to read, so a few of them are tried first.
    List<Frame> few =
        Stream.of(
                Collections.max(frames, Comparator.comparingDouble(frame -> frame.power)),
                frames.get(frames.size() / 4),
                frames.get(frames.size() / 2),
                frames.get(3 * frames.size() / 4))
            .distinct()
            .toList();
    if (tracked
        && families.stream()
            .allMatch(family -> weigh(family, few).share < Math.max(MINOR / 10, wanted / 3))) {
      families.clear();
    }
    List<Evidence> all =
        new ArrayList<>(families.stream().map(each -> weigh(each, frames)).toList());
    if (all.stream().filter(each -> isShown(each, true)).mapToDouble(Evidence::share).sum()
        < (tracked ? 0.01 : 0.5)) {
      // Each rate costs a tracked frame a transform of its own, so one frame is tried first.
      List<Frame> middle = List.of(frames.get(frames.size() / 2));
      // Some rate fits the edge of the skirts that a moving timbre leaves, so it must explain more.
      double least = tracked ? 0.25 : fit.shapeMoves() && sourceRate.isEmpty() ? 0.5 : -1;
      SourceRate.families(plain, sourceRate, !tracked).stream()
          .filter(family -> least < 0 || weigh(family, middle).share > least)
          .filter(family -> !tracked || weigh(family, few).share > least)
          .forEach(family -> all.add(weigh(family, frames)));
    }
    // Of two that explain the same lines, the likelier comes first.
    all.sort(Comparator.comparingDouble(each -> -each.share / (1 + 0.01 * each.family.rank())));
    return all.stream().filter(each -> each.share > 0).map(Evidence::family).toList();
  }

  private Aliases search(OptionalDouble sourceRate, double least) {
    Deque<Family> queue = new ArrayDeque<>(candidates(sourceRate, least));
    List<Evidence> found = new ArrayList<>();
    while (!queue.isEmpty()) {
      Family family = queue.poll();
      if (!found.isEmpty() && found.get(0).family.sourceRate() != family.sourceRate()) {
        continue;
      }
      Evidence evidence = weigh(family, frames);
      if (isShown(evidence, found.isEmpty())) {
        found.add(evidence);
        if (!tracked) {
          evidence.lines.get(0).forEach(plain::claim);
          queue.addAll(family.rank() >= Family.NEAR_IMAGES ? family.repeats() : List.of());
        }
      }
    }
    return result(found, sourceRate);
  }

  private Evidence weigh(Family family, List<Frame> views) {
    List<List<Line>> lines = new ArrayList<>();
    double[] totals = null;
    double squares = Double.MIN_NORMAL;
    double named = 0;
    double remainder = 0;
    for (Frame frame : views) {
      double f0Hz = frame.pitchHz(family.voice());
      // What a fit leaves of the tone's motion is piled up just beyond what it can follow.
      double clearHz =
          (tracked ? 1.5 * fit.blindHz() : Math.min(2, family.rank()) * fit.timbreHz())
              + 2 * excerpt.rate() / frame.length;
      boolean telling =
          family.offsetHz(f0Hz) + family.carrierHz(f0Hz) * frame.glide() > clearHz
              || f0Hz >= excerpt.rate() / 2;
      List<Line> here = new ArrayList<>();
      double[] sums =
          telling || tracked ? read(frame.powers(family, f0Hz), family, f0Hz, here) : new double[0];
      if (telling && sums.length > 0) {
        totals = totals == null ? new double[sums.length] : totals;
        Taper.add(totals, frame.length, sums);
        squares += Math.pow(sums[0] * frame.length, 2);
      }
      lines.add(sums.length > 0 && sums[0] > 2 * background(sums) ? here : List.of());
      named += Line.power(lines.get(lines.size() - 1)) * frame.length;
      remainder += frame.power * frame.length;
    }
    double share = named / remainder;
    return new Evidence(
        family,
        lines,
        share,
        totals == null || !(share > 0)
            ? 1
            : luck(family, totals, totals[0] * totals[0] / squares, share));
  }

  /** Lists a family's lines in a frame, and returns the sums of {@link Frame#powers} over it. */
  private double[] read(IntFunction<double[]> frame, Family family, double f0Hz, List<Line> lines) {
    double[] sums = new double[0];
    int[] range = family.harmonics(f0Hz);
    List<Line> faint = new ArrayList<>();
    for (int k = range[0]; k <= range[1]; k++) {
      double hz = Math.abs(family.hzOf(k, f0Hz, excerpt.rate()));
      if (excerpt.band().holds(hz)) {
        double[] powers = frame.apply(k);
        sums = sums.length == 0 ? new double[powers.length] : sums;
        Taper.add(sums, 1, powers);
        double background = background(powers);
        // A tracked frame has been through the band's filter.
        double gain = tracked ? Math.max(0.5, excerpt.band().gain(hz, excerpt.rate())) : 1;
        if (powers[0] > 3 * background) {
          (powers[0] > PowerSpectrum.ABOVE_NOISE * background ? lines : faint)
              .add(new Line(k, hz, (powers[0] - background) / (gain * gain)));
        }
      }
    }
    // A line that barely stands out may be noise, and so counts only if it is among the strongest.
    double most =
        Math.max(Line.power(Line.strongest(lines, 1)), Line.power(Line.strongest(faint, 1)));
    faint.stream().filter(line -> line.power() > most / 100).forEach(lines::add);
    return sums;
  }

  /** The median of the places that are clear of the lobe, as other families may lie on some. */
  private static double background(double[] powers) {
    double[] aside = Arrays.copyOfRange(powers, 3, powers.length);
    Arrays.sort(aside);
    return (aside[aside.length / 2 - 1] + aside[aside.length / 2]) / 2 + Double.MIN_NORMAL;
  }

  /**
   * The greater of two chances: that jitter peaks this high at the family's places, and that the
   * sidebands of some other cause lie this near them. Either is alike at every harmonic, so a
   * family's many lines count as one observation in each frame.
   */
  private double luck(Family family, double[] totals, double frameCount, double share) {
    // An F test, in which frames that overlap count half, and a median counts half of its values.
    double count = Math.max(1, frameCount / 2);
    double aside = count * (totals.length - 3) / 2;
    double contrast = Math.log(2) * totals[0] / background(totals);
    double jitter = Beta.regularizedBeta(aside / (aside + count * contrast), aside, count);
    // The top of a lobe is a parabola in dB, and is placed to a hundredth of a bin.
    double bend = Math.log(totals[0] / totals[1]) + Math.log(totals[0] / totals[2]);
    double missBins = Math.max(0.01, Math.abs(Math.log(totals[2] / totals[1])) / (2 * bend));
    if (!(bend > 0 && missBins < 2 * RemainderSpectrum.PULL_BINS)) {
      return 1;
    }
    PitchRange range = fit.range(family.voice());
    double binHz = excerpt.rate() / frames.get(frames.size() / 2).length;
    // Each rival as strong is one more chance, and a fixed line cannot keep up with a moving place.
    double rivals = tracked ? 1 / share : Line.power(plain.peaks()) / (share * plain.power);
    double swingBins = family.carrierHz(range.meanHz()) * (range.ratio() - 1) / binHz;
    double sidebands = Math.max(1, rivals) * 4 * missBins * binHz / range.meanHz();
    // Jitter is spread over many distances from the harmonics, and seldom has much at one.
    return Math.max(
        jitter * Math.pow(1 - Math.min(0.7, share), 2),
        sidebands / Math.pow(1 + Math.abs(swingBins), 2));
  }

  private boolean isShown(Evidence evidence, boolean first) {
    Family family = evidence.family;
    double odds = evidence.luck * family.rank() / risk(evidence, first);
    if (!(odds < TYPICAL)) {
      return false;
    }
    int loudest =
        IntStream.range(0, frames.size())
            .boxed()
            .max(Comparator.comparingDouble(f -> Line.power(evidence.lines.get(f))))
            .orElseThrow();
    List<Line> lines = Line.strongest(evidence.lines.get(loudest), Integer.MAX_VALUE);
    List<Line> harmonics = harmonics(frames.get(loudest));
    // A whistle lies on some far harmonic's place, but has no second line within 40 dB.
    boolean several = lines.size() > 1 && lines.get(1).power() > 1e-4 * lines.get(0).power();
    // Aliases come from edges, whose harmonics fall as 1/k from no more than the tone's own.
    double edge = harmonics.stream().mapToDouble(Line::asEdge).max().orElse(Double.MAX_VALUE);
    double level = lines.stream().limit(4).mapToDouble(Line::asEdge).average().orElse(0) / edge;
    List<Line> treble =
        lines.stream()
            .filter(
                line -> line.number() < family.centre() && line.hz() > excerpt.band().highHz() / 2)
            .toList();
    boolean typical = (level > 0.5 && level < 2) || Line.power(treble) > 0.8 * Line.power(lines);
    // The louder and the rarer a family is, the better the evidence must be.
    double doubt =
        Math.pow(Math.min(1 / RISK, Math.max(1, level / Folding.LOUDEST)), family.rank());
    doubt /= typical && family.sourceRate() == excerpt.rate() ? TYPICAL : 1;
    return odds * doubt < 1
        && (several || family.rank() == 1)
        && !((family.rank() > 2 || level > 2) && mirrors(lines, harmonics));
  }

  /**
   * The odds of luck that are allowed. Once a family has been shown, the others of its cause are
   * expected. What a fit fails to follow is no noise, so what it could account for is doubted.
   */
  private double risk(Evidence evidence, boolean first) {
    int voices = fit.motion().voices();
    if (!first) {
      return tracked || (voices > 1 && evidence.family.rank() == 1) ? 1 : RISK / voices;
    }
    if (fit.isSteady() && voices == 1) {
      return RISK;
    }
    double part = evidence.share * voices / MINOR;
    // The plain spectrum sees only the middle, into which a misfit elsewhere may ring.
    boolean brief =
        tracked
            ? 2 * evidence.lines.stream().filter(List::isEmpty).count() > frames.size()
            : !fit.misfit().isEven();
    boolean faint = fit.misfit().mean() < OWN_ERROR * excerpt.power();
    return RISK
        / voices
        * (part < 1 ? RISK * part : 1)
        * (brief ? RISK : 1)
        * (faint ? RISK * RISK : 1);
  }

  /** A tremolo's sidebands have most of their power beside the strongest harmonic, as it has. */
  private static boolean mirrors(List<Line> lines, List<Line> harmonics) {
    if (harmonics.size() < 4) {
      return false;
    }
    Line loudest = Line.strongest(harmonics, 1).get(0);
    double reachHz = loudest.hz() / loudest.number() / 2;
    double beside =
        Line.power(
            lines.stream().filter(line -> Math.abs(line.hz() - loudest.hz()) < reachHz).toList());
    return beside
        > Line.power(lines) * Math.max(0.25, 0.6 * loudest.power() / Line.power(harmonics));
  }

  private List<Line> harmonics(Frame frame) {
    return tracked
        ? fit.harmonics(frame.from + frame.length / 4, frame.from + 3 * frame.length / 4)
        : plain.harmonics;
  }

  private Aliases result(List<Evidence> found, OptionalDouble sourceRate) {
    Map<Family, Double> shares = new LinkedHashMap<>();
    found.forEach(each -> shares.merge(each.family, each.share, Double::sum));
    List<InFrame> results = new ArrayList<>();
    for (int f = 0; f < frames.size(); f++) {
      Frame frame = frames.get(f);
      int index = f;
      List<Line> lines = found.stream().flatMap(each -> each.lines.get(index).stream()).toList();
      List<Line> harmonics = found.isEmpty() && tracked ? List.of() : harmonics(frame);
      results.add(
          new InFrame(
              frame.from + frame.length / 2, frame.pitchHz(0), harmonics, lines, frame.power));
    }
    double rate =
        found.isEmpty() ? sourceRate.orElse(excerpt.rate()) : found.get(0).family.sourceRate();
    return new Aliases(shares, results, rate);
  }
}
