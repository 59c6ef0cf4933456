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
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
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

  /** Freedom stops at this share of the way to aliases, where it takes a twentieth of them. */
  private static final double SHORT_OF_ALIASES = 0.8;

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
    FASTER_TIMBRE,
    /** A timbre that turns the gain's corners too, as a filter's envelope makes it. */
    CORNERS
  }

  private final Excerpt excerpt;
  private final Settings settings;
  private final double rounding;
  private final Supplier<Optional<Points>> track;
  private final NavigableSet<Step> agenda = new TreeSet<>(EnumSet.allOf(Step.class));

  /** The best model so far, and the best before any phase was bent. */
  private Trial best;

  private Trial unbent;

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
    return followed().map(fit -> first(fit, true));
  }

  /** Several voices, for a sound in which no one pitch was found. */
  Optional<Trial> several() {
    agenda.removeAll(List.of(Step.GAIN, Step.VOICES));
    return voices(excerpt.power()).map(fit -> first(fit, true));
  }

  /** The best model that steps from a start lead to. */
  Trial improved(Trial start) {
    best = start;
    unbent = start;
    while (!agenda.isEmpty() && !best.isAtFloor()) {
      Step step = agenda.pollFirst();
      Trial before = best;
      Trial from = start(step);
      if (isWorthTrying(step, from)) {
        Optional<Trial> next = propose(step, from);
        best = next.filter(trial -> trial.score() < best.score()).orElse(best);
      }
      unbent = step == Step.GAIN || (step == Step.PHASE && strays(best)) ? best : unbent;
      if (best != before) {
        replan(step, before);
      }
    }
    if (best.fit.timbreHz() == 0) {
      best = toTheTop(best.isAtFloor() || best.fit.misfit().isEven() ? best : evened(best));
    }
    return best.doubted(unbent, settings.f0Hz().isPresent());
  }

  /** Each late step that is kept gives the others another turn. */
  private void replan(Step step, Trial before) {
    boolean much = before.cost() > 10 * best.cost();
    boolean again = step == Step.MOTION;
    // The slow first timbre of a glide says nothing of what a faster one may do.
    steep = step.compareTo(Step.TIMBRE) >= 0 && (much || (steep && again) || startsAGlide(before));
    agenda.addAll(EnumSet.range(again && !much ? Step.FASTER_TIMBRE : Step.MOTION, Step.CORNERS));
  }

  /** Whether a share of a remainder is named aliases. The search is spared if most is skirts. */
  private boolean isAliases(Trial trial, double share) {
    return trial.promise(reachHz(trial)) < 1 / share + 1 && trial.isNamed(share);
  }

  /** PWM, a filter or a second voice can each pass for a bent phase, so they compete with it. */
  private Trial start(Step step) {
    boolean timbre =
        step == Step.TIMBRE && best.fit.range(0).holds() && !best.fit.motion().isPulse();
    return timbre || step == Step.PULSE || step == Step.VOICES ? unbent : best;
  }

  /** The score is blind to the top of the band, where a harmonic may be the only one that fades. */
  private Trial toTheTop(Trial trial) {
    double top = trial.fit.range(0).holds() ? 0 : trial.spectrum().atTheEnds();
    if (top < 100 * Math.max(trial.misfit, DEEP * trial.power)) {
      return trial;
    }
    Trial freer = withTimbre(trial, Math.min(fastestHz(trial), 2 * SLOW_HZ));
    return 100 * freer.spectrum().atTheEnds() < top ? freer : trial;
  }

  /** Keeps a burst, or a loud line just above the band, from spoiling the rest of a fit. */
  private static Trial evened(Trial trial) {
    Line above = trial.spectrum().aboveTheBand();
    ToneFit fit = trial.fit;
    if (fit.motion().isSteady() && trial.share < GROSS * above.power()) {
      fit = fit.withoutLine(above.hz());
    }
    return trial.freed(fit == trial.fit ? MotionFit.polished(fit, false) : fit, 1);
  }

  private boolean hasSkirts(Trial trial) {
    return trial.promise(reachHz(trial)) > WORTHWHILE;
  }

  private static boolean isLost(Trial trial) {
    double named = trial.held().share();
    return named < MOSTLY && trial.fit.misfit().worstShare() * (1 - named) > LOST;
  }

  /** Whether what a fit leaves could be explained by a step. */
  private boolean isWorthTrying(Step step, Trial from) {
    boolean one = best.fit.motion().voices() == 1;
    boolean fine = best.share > DEEP && best.share < GROSS;
    boolean uneven =
        fine && one && best.fit.timbreHz() > 4 * excerpt.binHz() && !best.fit.misfit().isEven();
    return switch (step) {
      case GAIN -> best.promise(reachHz(best)) > 1.02 || isLost(best);
      case PHASE -> one && (hasSkirts(best) || isLost(best));
      case PULSE -> one && best.share > GROSS;
      case TIMBRE ->
          wantsTimbre(from) && (hasSkirts(from) || (startsAGlide(from) && !isAliases(from, 0.9)));
      case VOICES -> one && best.cost() > GROSS * best.power && !isAliases(best, MOSTLY);
      case MOTION -> uneven;
      // Skirts that are wide or brief cannot be told from noise, so a steep fall is followed too.
      case FASTER_TIMBRE ->
          (best.fit.timbreHz() > 0 || !one)
              && wantsTimbre(best)
              && (((steep || uneven) && best.share > DEEP / 100 && !isAliases(best, MOSTLY))
                  || ((steep || fine) && hasSkirts(best)));
      // A corner leaves little. Where much is left, the wave jumps, and that must count.
      case CORNERS -> uneven && best.fit.mayTurnCorners() && best.fit.misfit().worstShare() < GROSS;
    };
  }

  /** Whether a phase strays by a third of a cycle, which no change of timbre could pass for. */
  private boolean strays(Trial trial) {
    return trial.fit.range(0).wobble() * trial.fit.range(0).meanHz() > excerpt.rate() / 3;
  }

  private static boolean wantsTimbre(Trial from) {
    return Math.min(fastestHz(from), aliasesHz(from)) > 1.2 * from.fit.timbreHz();
  }

  private Optional<Trial> propose(Step step, Trial from) {
    ToneFit fit = from.fit;
    double hz = fit.range(0).meanHz();
    double phaseHz = Math.min(aliasesHz(from), phaseHz(hz));
    double gainHz = Math.min(aliasesHz(from), gainHz(hz));
    return switch (step) {
      case GAIN -> {
        Motion motion = fit.motion().decaying(excerpt);
        ToneFit start = motion == fit.motion() ? fit : ToneFit.of(excerpt, motion);
        // A gain hides next to nothing, so 0.1 dB pays for it.
        yield Optional.of(start)
            .filter(near -> near != fit || from.share < 0.7)
            .map(near -> MotionFit.fromAfar(near, 0, gainHz))
            .filter(gained -> gained.misfit().share() <= ROUGH)
            .map(gained -> from.freed(gained, 1.02));
      }
      case PHASE ->
          (isLost(from) ? followed() : Optional.of(MotionFit.fromAfar(fit, phaseHz, gainHz)))
              .map(bent -> from.freed(bent, WORTHWHILE));
      case PULSE ->
          PulseEdges.of(best.fit, phaseHz(hz))
              .map(motion -> ToneFit.of(excerpt, motion.decaying(excerpt)))
              .map(start -> MotionFit.fromAfar(start, phaseHz(hz), gainHz(hz)))
              .map(pulse -> from.freed(pulse, WORTHWHILE));
      case VOICES -> voices(fit.misfit().mean()).map(voices -> withVoices(from, voices));
      case MOTION ->
          Optional.of(
              from.freed(
                  MotionFit.underTimbre(fit, fit.motion().isStraight() ? 0 : phaseHz, gainHz),
                  WORTHWHILE));
      case TIMBRE -> merged(from).or(() -> freer(from));
      case FASTER_TIMBRE -> freer(from);
      case CORNERS -> Optional.of(from.freed(fit.withTimbre(fit.timbreHz(), true), WORTHWHILE));
    };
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
  private static double fastestHz(Trial trial) {
    int voices = trial.fit.motion().voices();
    double fastest = 0.42 * trial.fit.range(0).lowHz() / voices;
    return voices > 1 ? Math.min(fastest, SLOW_HZ / 4) : fastest;
  }

  /** How far from the harmonics skirts are sought. */
  private double reachHz(Trial trial) {
    double reach = Math.max(Math.max(SLOW_HZ, 8 * excerpt.binHz()), 3 * trial.fit.blindHz());
    return Math.min(reach, fastestHz(trial));
  }

  /** Aliases that have been found stay in the remainder: freedom stops this short of them. */
  private static double aliasesHz(Trial trial) {
    double nearestHz = Double.MAX_VALUE;
    for (Map.Entry<Family, Double> found : trial.held().shares().entrySet()) {
      double offsetHz = trial.offsetHz(found.getKey());
      // A rare family in a skirt may be no more than one of its sidebands.
      if (found.getValue() > 0.05 && (found.getKey().rank() <= 4 || offsetHz > 2 * SLOW_HZ)) {
        nearestHz = Math.min(nearestHz, SHORT_OF_ALIASES * offsetHz);
      }
    }
    return nearestHz;
  }

  /** The sidebands and aliases of one voice can pass for others, but leave much over. */
  private static Trial withVoices(Trial from, ToneFit voices) {
    Trial trial = from.freed(voices, WORTHWHILE);
    return trial.leaves(Math.min(LOST, from.share / 10))
        ? from.freed(voices, 10 * WORTHWHILE)
        : trial;
  }

  private Optional<ToneFit> voices(double toBeat) {
    return VoiceSearch.of(excerpt, settings, toBeat)
        .map(fit -> MotionFit.refine(fit, 0, gainHz(fit.range(0).meanHz()), MotionFit.ROUNDS));
  }

  private Optional<ToneFit> followed() {
    Optional<Points> phase = track.get().filter(points -> points.times().length > 2);
    double hz = excerpt.rate() * phase.map(Points::meanSlope).orElse(0.0);
    return phase
        .filter(points -> hz > PitchFinder.LOWEST_HZ && hz < excerpt.rate() / 2)
        .map(
            points ->
                Motion.steady(excerpt, List.of(hz)).through(points, phaseHz(hz) / excerpt.rate()))
        .filter(motion -> motion.isNear(excerpt, List.of(hz)))
        .map(motion -> ToneFit.of(excerpt, motion.decaying(excerpt)))
        .map(start -> MotionFit.fromAfar(start, phaseHz(hz), gainHz(hz)));
  }

  /**
   * The edges of a pulse share one timbre, so a wave that is only nearly a pulse is better off
   * without them, if its timbre can keep up.
   */
  private Optional<Trial> merged(Trial from) {
    if (!from.fit.motion().isPulse()) {
      return Optional.empty();
    }
    double limitHz = Math.min(fastestHz(from), aliasesHz(from));
    double hz = 1.5 * from.fit.pulseHz() + SLOW_HZ;
    return Optional.of(from.fit.motion().merged())
        .filter(motion -> hz < limitHz || from.share > GROSS)
        .map(
            motion ->
                from.freed(
                    ToneFit.of(excerpt, motion).withTimbre(Math.min(limitHz, hz), false),
                    WORTHWHILE))
        .filter(trial -> trial.score() < from.score());
  }

  /** The same fit with each harmonic as free as the skirts that are left call for. */
  private Optional<Trial> freer(Trial from) {
    double nowHz = from.fit.timbreHz();
    double limitHz = Math.min(fastestHz(from), aliasesHz(from));
    double reachHz = from.share > ROUGH ? limitHz : reachHz(from);
    double wanted = Math.min(100, from.promise(reachHz) / 1.1);
    double widthHz = Math.max(nowHz, from.fit.range(0).holds() ? excerpt.binHz() : SLOW_HZ / 2);
    while (widthHz < reachHz && from.promise(widthHz) < wanted) {
      widthHz *= 1.2;
    }
    // A spline follows exactly only what is half as fast as its cutoff.
    double hz =
        2
            * (nowHz > 0 || from.share > LOST
                ? Math.min(widthHz, Math.max(nowHz, SLOW_HZ))
                : widthHz);
    Visibility visibility = from.visibility();
    double firstImageHz =
        SHORT_OF_ALIASES * (visibility.offsetHz(1) - visibility.swingHz(1))
            - Visibility.RESOLVED_BINS * excerpt.binHz();
    hz = firstImageHz > Math.max(1.2 * nowHz, widthHz / 2) ? Math.min(hz, firstImageHz) : hz;
    // In a glide, the harmonics that leave the band make the skirts no guide to a first step. One
    // that is only just fast may not pay its price, where a slow one would.
    double firstHz = startsAGlide(from) ? excerpt.binHz() : hz;
    boolean slowToo = startsAGlide(from) || (nowHz == 0 && hz > 2 * SLOW_HZ && hz < 4 * SLOW_HZ);
    return (slowToo ? DoubleStream.of(firstHz, 2 * SLOW_HZ) : DoubleStream.of(firstHz))
        .mapToObj(each -> withTimbre(from, Math.min(limitHz, each)))
        .filter(trial -> trial.fit.timbreHz() > nowHz && trial.score() < from.score())
        .findFirst();
  }

  /** A pitch that moves by over two semitones glides, and is no vibrato. */
  private static boolean startsAGlide(Trial from) {
    return from.fit.timbreHz() == 0 && from.fit.range(0).ratio() > 1.15;
  }

  /**
   * The skirts of jitter, and of a table's rounded timing, fall by 3 to 6 dB at each doubling. So
   * past slow motion, a step that may be following either must take 10.
   */
  private static Trial withTimbre(Trial from, double hz) {
    boolean fast =
        hz > 2 * SLOW_HZ && from.share < GROSS && from.share > DEEP && from.fit.misfit().isEven();
    // So must a fast first one in a glide, whose aliases keep crossing the harmonics. A slow one is
    // free, as every filter colours a glide.
    fast |= hz > SLOW_HZ && startsAGlide(from) && from.share < LOST;
    return from.freed(
        from.fit.withTimbre(hz, false), fast ? 10 : startsAGlide(from) ? 1 : WORTHWHILE);
  }
}
