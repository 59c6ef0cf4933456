package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.fit.Motion;
import dev.bleplab.measure.internal.fit.MotionFit;
import dev.bleplab.measure.internal.fit.Points;
import dev.bleplab.measure.internal.fit.PulseEdges;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.lines.Family;
import dev.bleplab.measure.internal.pitch.PitchFinder;
import dev.bleplab.measure.internal.spectrum.Line;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * Gives one excerpt the least freedom that explains it, by forward selection. It proposes a richer
 * model, fits it, and keeps it if its {@link Trial#score} is better, until none is.
 */
final class ModelSearch {
  /** A heuristic: a fit that leaves this share of the sound, −15 dB, may have lost the tone. */
  static final double LOST = 0.03;

  /** A fit that leaves this much may have followed anything, even with a gain that passes 0. */
  static final double ROUGH = 10 * LOST;

  /** A heuristic: jitter and faults leave less than this share, −35 dB, and another voice more. */
  static final double GROSS = 3e-4;

  /** A heuristic: freedom that could hide aliases must take 1 dB from the remainder. */
  private static final double WORTHWHILE = 1.25;

  /** A heuristic: a remainder needs no more explaining once this much of it is named aliases. */
  private static final double MOSTLY = 0.6;

  /** The slow steps are not spent on less than this share, −130 dB. */
  private static final double DEEP = 1e-13;

  /** The fastest vibrato or tremolo that is played, with its first overtone. */
  static final double SLOW_HZ = 25;

  /** The ways to a richer model, the cheapest first. */
  private enum Step {
    GAIN,
    PHASE,
    PULSE,
    /** Harmonics that move by themselves. */
    TIMBRE,
    VOICES,
    /** The gain and the phases again, now that the timbre moves. */
    MOTION,
    /** The same, with a timbre that turns the gain's corners too, as a filter's envelope does. */
    CORNERS,
    FASTER_TIMBRE
  }

  private final Excerpt excerpt;
  private final Settings settings;
  private final double rounding;
  private final Supplier<Optional<Points>> track;
  private final NavigableSet<Step> agenda = new TreeSet<>(EnumSet.allOf(Step.class));

  /** The best model so far, and the best before any phase was bent. */
  private Trial best;

  private Trial gained;

  /**
   * Whether the last step took 10 dB from the cost, as steps do on a sound that can be followed.
   */
  private boolean steep;

  /** The track gives readings of the phase, and is asked only if the pitch seems to move far. */
  ModelSearch(
      Excerpt excerpt, Settings settings, Resolution resolution, Supplier<Optional<Points>> track) {
    this.excerpt = excerpt;
    this.settings = settings;
    this.track = track;
    // Floats are rounded more finely as a note decays.
    rounding = resolution.noisePower(excerpt, 3 * excerpt.length() / 8, 5 * excerpt.length() / 8);
  }

  private Trial first(ToneFit fit, boolean harmonic) {
    return new Trial(fit, settings.sourceRate(), rounding, harmonic);
  }

  /** One voice at about this pitch, with no freedom at all. */
  Trial steady(double hz) {
    ToneFit fit = ToneFit.of(excerpt, Motion.steady(excerpt, List.of(hz)));
    if (hz < excerpt.rate() / 2) {
      fit = MotionFit.refine(fit, 0, 0, MotionFit.ROUNDS);
      fit = fit.misfit().share() < GROSS ? MotionFit.polished(fit, true) : fit;
    }
    return first(fit, true);
  }

  /** The first partial of a sound whose others are no harmonics. */
  Trial inharmonic(double hz) {
    return first(MotionFit.refine(steady(hz).fit, 0, excerpt.binHz(), MotionFit.ROUNDS), false);
  }

  /** One voice along the track, unless that has lost the tone. */
  Optional<Trial> tracked() {
    agenda.removeAll(List.of(Step.GAIN, Step.PHASE, Step.VOICES));
    return followed(Double.MAX_VALUE).map(fit -> first(fit, true));
  }

  /** Several voices, for a sound in which no one pitch was found. */
  Optional<Trial> several() {
    agenda.removeAll(List.of(Step.GAIN, Step.VOICES));
    return voices(excerpt.power()).map(fit -> first(fit, true));
  }

  /** The best model that steps from a start lead to. */
  Trial improved(Trial start) {
    best = start;
    gained = start;
    while (!agenda.isEmpty() && !best.isAtFloor()) {
      Step step = agenda.pollFirst();
      Trial before = best;
      if (isWorthTrying(step)) {
        best = propose(step).filter(this::isBetter).orElse(best);
      }
      gained = step == Step.GAIN ? best : gained;
      if (best != before) {
        replan(step, before);
      }
    }
    if (best.fit.timbreHz() == 0) {
      best = best.isAtFloor() || best.fit.misfit().isEven() ? best : evened();
      best = toTheTop();
    }
    best.doubt = FalseTone.of(best, start, gained, settings.f0Hz().isPresent());
    return best;
  }

  private boolean isBetter(Trial trial) {
    return trial.score() < best.score();
  }

  /** Each late step that is kept gives the others another turn. */
  private void replan(Step step, Trial before) {
    boolean much = before.cost() > 10 * best.cost();
    boolean again = step == Step.MOTION || step == Step.CORNERS;
    // The slow first timbre of a glide says nothing of what a faster one may do.
    steep = step.compareTo(Step.TIMBRE) >= 0 && (much || (steep && again) || startsAGlide(before));
    agenda.addAll(
        EnumSet.range(again && !much ? Step.FASTER_TIMBRE : Step.MOTION, Step.FASTER_TIMBRE));
  }

  /** Whether a share of the remainder is named aliases. The search is spared if most is skirts. */
  private boolean isAliases(double share) {
    return best.promise(reachHz()) < 1 / share + 1 && best.isNamed(share);
  }

  /** The score is blind to the top of the band, where a harmonic may be the only one that fades. */
  private Trial toTheTop() {
    double top = best.fit.range(0).holds() ? 0 : best.spectrum().atTheEnds();
    if (top < 100 * Math.max(best.misfit, DEEP * best.power)) {
      return best;
    }
    Trial freer = withTimbre(Math.min(fastestHz(), 2 * SLOW_HZ));
    return 100 * freer.spectrum().atTheEnds() < top ? freer : best;
  }

  /** Keeps a burst, or a loud line just above the band, from spoiling the rest of a fit. */
  private Trial evened() {
    Line above = best.spectrum().aboveTheBand();
    ToneFit fit = best.fit;
    if (fit.motion().isSteady() && best.share < GROSS * above.power()) {
      fit = fit.withoutLine(above.hz());
    }
    return best.freed(fit == best.fit ? MotionFit.polished(fit, false) : fit, 1);
  }

  private boolean hasSkirts() {
    return best.promise(reachHz()) > WORTHWHILE;
  }

  private boolean isLost() {
    double named = best.held().share();
    return named < MOSTLY && best.fit.misfit().worstShare() * (1 - named) > LOST;
  }

  /** Whether what the best fit leaves could be explained by a step. */
  private boolean isWorthTrying(Step step) {
    ToneFit fit = best.fit;
    boolean one = fit.motion().voices() == 1;
    boolean fine = best.share > DEEP && best.share < GROSS;
    boolean uneven = fine && one && fit.timbreHz() > 4 * excerpt.binHz() && !fit.misfit().isEven();
    return switch (step) {
      case GAIN -> best.promise(reachHz()) > 1.02 || isLost();
      case PHASE -> one && (hasSkirts() || isLost());
      case PULSE -> one && best.share > GROSS;
      // Every filter colours a pitch that moves.
      case TIMBRE ->
          hasRoom()
              && (hasSkirts() || (best.share > DEEP && !fit.range(0).holds() && !isAliases(0.9)));
      case VOICES -> one && best.cost() > GROSS * best.power && !isAliases(MOSTLY);
      case MOTION -> uneven;
      // A corner leaves little. Where much is left, the wave jumps, and that must count.
      case CORNERS ->
          uneven && !fit.motion().corners().isEmpty() && fit.misfit().worstShare() < GROSS;
      // Skirts that are wide or brief cannot be told from noise, so a steep fall is followed too.
      case FASTER_TIMBRE ->
          (fit.timbreHz() > 0 || !one)
              && hasRoom()
              && (((steep || uneven) && best.share > DEEP / 100 && !isAliases(MOSTLY))
                  || ((steep || fine) && hasSkirts()));
    };
  }

  private boolean hasRoom() {
    return timbreLimitHz() > 1.2 * best.fit.timbreHz();
  }

  private Optional<Trial> propose(Step step) {
    ToneFit fit = best.fit;
    double hz = fit.range(0).meanHz();
    double gainHz = Math.min(aliasesHz(), gainHz(hz));
    return switch (step) {
      case GAIN -> {
        Motion motion = fit.motion().decaying(excerpt);
        ToneFit start = motion == fit.motion() ? fit : ToneFit.of(excerpt, motion);
        // A gain hides next to nothing, so 0.1 dB pays for it.
        yield Optional.of(start)
            .filter(near -> near != fit || best.share < 0.7)
            .map(near -> MotionFit.fromAfar(near, 0, gainHz))
            .filter(fitted -> fitted.misfit().share() <= ROUGH)
            .map(fitted -> best.freed(fitted, 1.02));
      }
      case PHASE ->
          isLost()
              ? upTo(Double.MAX_VALUE, most -> followed(most).map(this::freed))
              : upTo(
                  Math.min(aliasesHz(), phaseHz(hz)),
                  most -> Optional.of(freed(MotionFit.fromAfar(fit, most, gainHz))));
      case PULSE ->
          upTo(
              phaseHz(hz),
              most -> PulseEdges.of(fit, most).map(edges -> freed(fitted(edges, most, hz))));
      case TIMBRE -> merged().or(this::freer);
      case VOICES -> voices(fit.misfit().mean()).map(this::withVoices);
      case MOTION, CORNERS ->
          Optional.of(freed(MotionFit.underTimbre(fit, gainHz, step == Step.CORNERS)));
      case FASTER_TIMBRE -> freer();
    };
  }

  private Trial freed(ToneFit fit) {
    return best.freed(fit, WORTHWHILE);
  }

  /**
   * Takes a step with freedom up to a frequency. If that hides an image for half of the time, the
   * step is also taken short of it. That may do as well, and at least it limits the image.
   */
  private Optional<Trial> upTo(double hz, DoubleFunction<Optional<Trial>> step) {
    return step.apply(hz)
        .map(
            trial -> {
              Trial chosen = trial;
              for (int image : Visibility.IMAGES) {
                chosen = shortOf(image, chosen, step);
              }
              return chosen;
            });
  }

  private Trial shortOf(int image, Trial free, DoubleFunction<Optional<Trial>> step) {
    double clearHz = free.visibility().clearHz(image, free.whole());
    boolean hides =
        free.visibility().share(image, free.whole()) < 0.5
            && free.limit(image, free.whole()) > Math.max(DEEP, 10 * free.share);
    boolean helps =
        free.cost() < best.cost() / WORTHWHILE
            && clearHz > 1.2 * best.fit.blindHz() + excerpt.binHz();
    return (hides && helps ? step.apply(clearHz) : Optional.<Trial>empty())
        .map(
            stiff ->
                Collections.min(
                    List.of(stiff, free.via(stiff)), Comparator.comparingDouble(Trial::score)))
        .orElse(free);
  }

  /** A wave's edges show its motion once a cycle, and a vibrato of 12 Hz needs a cutoff of 60. */
  private static double phaseHz(double f0Hz) {
    return Math.min(60, f0Hz / 4);
  }

  /** A gain hides few aliases, so it may move faster. */
  private static double gainHz(double f0Hz) {
    return Math.min(120, f0Hz / 4);
  }

  /** The harmonics must leave some room between them. Many voices soon fill it, and grow slow. */
  private double fastestHz() {
    int voices = best.fit.motion().voices();
    double fastest = 0.42 * best.fit.range(0).lowHz() / voices;
    return voices > 1 ? Math.min(fastest, SLOW_HZ / 4) : fastest;
  }

  private double timbreLimitHz() {
    return Math.min(fastestHz(), aliasesHz());
  }

  /** How far from the harmonics skirts are sought. */
  private double reachHz() {
    double reach = Math.max(Math.max(SLOW_HZ, 8 * excerpt.binHz()), 3 * best.fit.blindHz());
    return Math.min(reach, fastestHz());
  }

  /** Aliases that have been found stay in the remainder: freedom stops this short of them. */
  private double aliasesHz() {
    double nearestHz = Double.MAX_VALUE;
    for (Map.Entry<Family, Double> found : best.held().shares().entrySet()) {
      double offsetHz = best.offsetHz(found.getKey());
      // A rare family in a skirt may be no more than one of its sidebands.
      if (found.getValue() > 0.05 && (found.getKey().rank() <= 4 || offsetHz > 2 * SLOW_HZ)) {
        nearestHz = Math.min(nearestHz, Visibility.SHORT_OF_ALIASES * offsetHz);
      }
    }
    return nearestHz;
  }

  /** The sidebands and aliases of one voice can pass for others, but leave much over. */
  private Trial withVoices(ToneFit voices) {
    Trial trial = freed(voices);
    return trial.leaves(Math.min(LOST, best.share / 10))
        ? best.freed(voices, 10 * WORTHWHILE)
        : trial;
  }

  private Optional<ToneFit> voices(double toBeat) {
    return VoiceSearch.of(excerpt, settings, toBeat)
        .map(fit -> MotionFit.refine(fit, 0, gainHz(fit.range(0).meanHz()), MotionFit.ROUNDS));
  }

  /** One voice along the track, whose phase moves at up to a frequency. */
  private Optional<ToneFit> followed(double mostHz) {
    Optional<Points> phase = track.get().filter(points -> points.times().length > 2);
    double hz = excerpt.rate() * phase.map(Points::meanSlope).orElse(0.0);
    double phaseHz = Math.min(mostHz, phaseHz(hz));
    return phase
        .filter(points -> hz > PitchFinder.LOWEST_HZ && hz < excerpt.rate() / 2)
        .map(
            points -> Motion.steady(excerpt, List.of(hz)).through(points, phaseHz / excerpt.rate()))
        .filter(motion -> motion.isNear(excerpt, List.of(hz)))
        .map(motion -> fitted(motion, phaseHz, hz));
  }

  private ToneFit fitted(Motion rough, double phaseHz, double f0Hz) {
    return MotionFit.fromAfar(ToneFit.of(excerpt, rough.decaying(excerpt)), phaseHz, gainHz(f0Hz));
  }

  /**
   * The edges of a pulse share one timbre, so a wave that is only nearly a pulse is better off
   * without them, if its timbre can keep up.
   */
  private Optional<Trial> merged() {
    if (!best.fit.motion().isPulse()) {
      return Optional.empty();
    }
    double hz = 1.5 * best.fit.pulseHz() + SLOW_HZ;
    return Optional.of(best.fit.motion().merged())
        .filter(motion -> hz < timbreLimitHz() || best.share > GROSS)
        .map(motion -> freed(ToneFit.of(excerpt, motion).withTimbre(Math.min(timbreLimitHz(), hz))))
        .filter(this::isBetter);
  }

  /** The same fit with each harmonic as free as the skirts that are left call for. */
  private Optional<Trial> freer() {
    // In a glide, the harmonics that leave the band make the skirts no guide to a first step.
    DoubleStream widths =
        startsAGlide(best)
            ? DoubleStream.of(excerpt.binHz(), 2 * SLOW_HZ)
            : DoubleStream.of(skirtsHz());
    return widths
        .mapToObj(
            hz ->
                upTo(Math.min(timbreLimitHz(), hz), most -> Optional.of(withTimbre(most)))
                    .orElseThrow())
        .filter(trial -> trial.fit.timbreHz() > best.fit.timbreHz() && isBetter(trial))
        .findFirst();
  }

  /** The cutoff that follows the skirts, or the next 20 dB of them. */
  private double skirtsHz() {
    double nowHz = best.fit.timbreHz();
    double reachHz = best.share > ROUGH ? timbreLimitHz() : reachHz();
    double wanted = Math.min(100, best.promise(reachHz) / 1.1);
    double widthHz = Math.max(nowHz, best.fit.range(0).holds() ? excerpt.binHz() : SLOW_HZ / 2);
    while (widthHz < reachHz && best.promise(widthHz) < wanted) {
      widthHz *= 1.2;
    }
    // A spline follows exactly only what is half as fast as its cutoff.
    return 2
        * (nowHz > 0 || best.share > LOST ? Math.min(widthHz, Math.max(nowHz, SLOW_HZ)) : widthHz);
  }

  /** A pitch that moves by over two semitones glides, and is no vibrato. */
  private static boolean startsAGlide(Trial from) {
    return from.fit.timbreHz() == 0 && from.fit.range(0).ratio() > 1.15;
  }

  /**
   * The skirts of jitter, and of a table's rounded timing, fall by 3 to 6 dB at each doubling. So
   * past slow motion, a step that may be following either must take 10 for a doubling.
   */
  private Trial withTimbre(double hz) {
    ToneFit fit = best.fit;
    if (startsAGlide(best)) {
      // Every filter colours a glide, but its aliases keep crossing the harmonics.
      return best.freed(fit.withTimbre(hz), hz > SLOW_HZ && best.share < LOST ? 10 : 1);
    }
    // The onset of a pitch that moves is known to be fast.
    boolean doubted =
        best.share < GROSS && best.share > DEEP && (fit.misfit().isEven() || fit.range(0).holds());
    double doublings = Math.log(hz / Math.max(2 * SLOW_HZ, fit.timbreHz())) / Math.log(2);
    double price = doubted ? Math.pow(10, Math.min(1, doublings)) : 1;
    // What a bent phase took from so slight a remainder is part of the same skirts.
    double paid = fit.timbreHz() == 0 && gained.share < GROSS ? gained.cost() / best.cost() : 1;
    return best.freed(fit.withTimbre(hz), Math.max(WORTHWHILE, price / paid));
  }
}
