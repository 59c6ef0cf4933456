package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.EdgeTrack;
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
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * Gives one excerpt the least freedom that explains it, by forward selection. It proposes a richer
 * model, fits it, and keeps it if its {@link Trial#score} is better, until none is.
 */
final class ModelSearch {
  /** A fit that leaves this share of the sound, −15 dB, may have lost the tone. */
  static final double LOST = 0.03;

  /** A heuristic: freedom that could hide aliases must take 1 dB from the remainder. */
  private static final double WORTHWHILE = 1.25;

  /** A heuristic: jitter and faults leave less than this share, −35 dB, and another voice more. */
  private static final double GROSS = 3e-4;

  /** A remainder is aliases, and needs no more explaining, once this much of it is named. */
  private static final double MOSTLY = 0.6;

  /** A heuristic: a second voice leaves about half of the sound, and aliases may leave more. */
  private static final double OUTWEIGHED = 0.85;

  /** The fastest vibrato or tremolo that is played, with its first overtone. */
  private static final double SLOW_HZ = 25;

  /** A pitch that moves by more than this ratio glides, and is no vibrato. */
  private static final double GLIDE = 1.15;

  /** Freedom stops at this share of the way to aliases, where it takes a twentieth of them. */
  private static final double SHORT_OF_ALIASES = 0.8;

  /** The ways to a richer model, the cheapest first. Each but the timbre is tried once. */
  private enum Step {
    GAIN,
    PHASE,
    PULSE,
    VOICES,
    /** The gain and the phases again, now that the timbre moves. */
    MOTION,
    TIMBRE,
    /** The phase of the wave's edge, which its aliases follow. */
    EDGE,
    /** A timbre that turns the gain's corners too, as a filter's envelope makes it. */
    CORNERS
  }

  private final Excerpt excerpt;
  private final Settings settings;
  private final double rounding;
  private final Supplier<Optional<Points>> track;
  private final Set<Step> untried = EnumSet.allOf(Step.class);
  private double lastGain;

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
      fit = fit.misfit() < GROSS * fit.power() ? MotionFit.polished(fit, true) : fit;
    }
    return first(fit, true);
  }

  /** The first partial of a sound whose others are no harmonics. */
  Trial inharmonic(double hz) {
    return first(MotionFit.refine(steady(hz).fit, 0, excerpt.binHz(), MotionFit.ROUNDS), false);
  }

  /** One voice along the track, unless that has lost the tone. */
  Optional<Trial> tracked() {
    untried.removeAll(List.of(Step.GAIN, Step.PHASE, Step.VOICES));
    return followed().map(fit -> first(fit, true));
  }

  /** Several voices, for a sound in which no one pitch was found. */
  Optional<Trial> several() {
    untried.removeAll(List.of(Step.GAIN, Step.VOICES));
    return voices().map(fit -> first(fit, true));
  }

  /** The best model that steps from a start lead to. */
  Trial improved(Trial start) {
    // Where aliases outweigh the harmonics, any freer model would follow them instead.
    if (start.misfit > OUTWEIGHED * start.power && start.named() > MOSTLY) {
      return start;
    }
    Trial best = start;
    Trial beforePulse = start;
    for (Trial from = null; from != best && !best.isAtFloor(); ) {
      from = best;
      for (Step step : EnumSet.copyOf(untried)) {
        if (!isWorthTrying(step, from, best)) {
          continue;
        }
        untried.removeIf(each -> each == step && step != Step.TIMBRE);
        double score = best.score();
        beforePulse = step == Step.PULSE ? best : beforePulse;
        Optional<Trial> next = propose(step, from, best);
        best = next.filter(trial -> trial.score() < score).orElse(best);
        // The early steps compete, as PWM, a filter or a second voice can each pass for a phase.
        boolean competes = step == Step.PHASE || step == Step.VOICES;
        if (best.score() < score && (!competes || isSettled(best))) {
          break;
        }
      }
      lastGain = best.fit.timbreHz() > 0 ? from.cost() / best.cost() : 0;
    }
    return finished(best, beforePulse);
  }

  private Trial finished(Trial found, Trial beforePulse) {
    Trial best = found;
    if (best.fit.motion().isPulse() && !best.isAtFloor() && best.named() < MOSTLY) {
      best = withoutPulse(beforePulse, best);
    }
    return best.fit.timbreHz() > 0 || best.isAtFloor() || best.fit.isEven() ? best : evened(best);
  }

  /** A wave that is only nearly a pulse is followed more deeply by its timbre alone. */
  private Trial withoutPulse(Trial before, Trial pulse) {
    untried.addAll(EnumSet.range(Step.MOTION, Step.CORNERS));
    untried.removeAll(EnumSet.range(Step.GAIN, Step.VOICES));
    Trial plain = improved(before);
    return plain.score() < pulse.score() ? plain : pulse;
  }

  /** Keeps a burst, or a loud line just above the band, from spoiling the rest of a fit. */
  private static Trial evened(Trial trial) {
    Line above = trial.spectrum().aboveTheBand();
    ToneFit fit = trial.fit;
    if (fit.motion().isSteady() && trial.misfit < GROSS * above.power() * trial.power) {
      fit = fit.withoutLine(above.hz());
    }
    return trial.freed(fit == trial.fit ? MotionFit.polished(fit, false) : fit, 1);
  }

  private boolean isSettled(Trial trial) {
    return trial.isAtFloor()
        || (trial.misfit < GROSS * trial.power && !hasSkirts(trial))
        || trial.named() > MOSTLY;
  }

  private boolean hasSkirts(Trial trial) {
    return trial.promise(reachHz(trial)) > WORTHWHILE;
  }

  private static boolean isLost(Trial trial) {
    return trial.fit.worstShare() * (1 - trial.held().share()) > LOST;
  }

  /** Such a fit may have followed anything, even with a gain that passes through 0. */
  private static boolean isRough(ToneFit fit) {
    return fit.misfit() > 10 * LOST * fit.power();
  }

  /** Whether what a fit leaves could be explained by a step. The best is the best step so far. */
  private boolean isWorthTrying(Step step, Trial from, Trial best) {
    boolean rigid = !from.fit.shapeMoves() && from.fit.motion().voices() == 1;
    return switch (step) {
      case GAIN -> rigid && (from.promise(reachHz(from)) > 1.02 || isLost(from));
      case PHASE -> rigid && (hasSkirts(from) || isLost(from));
      case PULSE -> rigid && hasRoomForAVoice(best);
      case VOICES ->
          rigid && !(strays(best) && best.misfit < 3 * LOST * best.power) && hasRoomForAVoice(best);
      case TIMBRE -> (best == from || !(strays(best) || isRough(from.fit))) && wantsTimbre(from);
      default -> from.fit.timbreHz() > 0 && from.fit.motion().voices() == 1 && needs(step, from);
    };
  }

  /** Another voice may lie just where aliases would, but is louder than they are. */
  private static boolean hasRoomForAVoice(Trial trial) {
    return trial.misfit > GROSS * trial.power
        && trial.unexplained() > GROSS
        && (trial.named() < MOSTLY || isRough(trial.fit));
  }

  /** Whether a phase strays by a third of a cycle, which no change of timbre could pass for. */
  private boolean strays(Trial trial) {
    return trial.fit.range(0).wobble() * trial.fit.range(0).meanHz() > excerpt.rate() / 3;
  }

  /** Skirts that are wide or brief cannot be told from noise, so a steep fall is followed too. */
  private boolean wantsTimbre(Trial from) {
    return Math.min(fastestHz(from), aliasesHz(from)) > 1.2 * from.fit.timbreHz()
        && (hasSkirts(from)
            || (startsAGlide(from) && from.named() < 0.9)
            || (lastGain > 10 && from.misfit > 1e-15 * from.power && from.named() < MOSTLY));
  }

  /** The late steps are slow, and so are not spent on less than −120 dB. */
  private static boolean needs(Step step, Trial from) {
    boolean pulse = from.fit.motion().isPulse();
    boolean atCorners = !from.fit.motion().corners().isEmpty() && !from.fit.isEven();
    return from.misfit > 1e-12 * from.power
        && switch (step) {
          case MOTION -> atCorners || (pulse && from.named() < MOSTLY);
          case EDGE -> !pulse && from.named() < MOSTLY && from.misfit < LOST * from.power;
          default -> atCorners;
        };
  }

  private Optional<Trial> propose(Step step, Trial from, Trial best) {
    ToneFit fit = from.fit;
    double hz = fit.range(0).meanHz();
    double phaseHz = Math.min(aliasesHz(from), phaseHz(hz));
    double gainHz = Math.min(aliasesHz(from), gainHz(hz));
    return switch (step) {
      case GAIN -> {
        Motion motion = fit.motion().decaying(excerpt);
        ToneFit start = motion == fit.motion() ? fit : ToneFit.of(excerpt, motion);
        // A gain hides next to nothing, so 0.1 dB pays for it.
        yield Optional.of(MotionFit.fromAfar(start, 0, gainHz))
            .filter(gained -> !isRough(gained))
            .map(gained -> from.freed(gained, 1.02));
      }
      case PHASE ->
          (isLost(from) ? followed() : Optional.of(MotionFit.fromAfar(fit, phaseHz, gainHz)))
              .map(bent -> from.freed(bent, WORTHWHILE));
      // A filter that moves does not treat both edges alike, and the timbre alone follows it
      // better.
      case PULSE ->
          PulseEdges.of(best.fit, phaseHz(hz))
              .map(motion -> ToneFit.of(excerpt, motion.decaying(excerpt)))
              .map(start -> MotionFit.refine(start, phaseHz(hz), gainHz(hz), MotionFit.ROUNDS))
              .map(pulse -> from.freed(pulse, WORTHWHILE))
              .filter(pulse -> pulse.misfit < GROSS * pulse.power || isSettled(pulse));
      // The sidebands of one voice can pass for others, but leave much over.
      case VOICES ->
          voices()
              .map(voices -> from.freed(voices, WORTHWHILE))
              .map(voices -> voices.priced(voices.unexplained() > LOST ? 10 : 1));
      case MOTION ->
          Optional.of(
              from.freed(
                  MotionFit.refine(fit, fit.motion().isStraight() ? 0 : phaseHz, gainHz, 3),
                  WORTHWHILE));
      case TIMBRE -> timbre(from, best);
      // Aliases that are named count half.
      case EDGE ->
          Optional.of(from.freed(fit.withTimbre(EdgeTrack.of(fit), fit.timbreHz(), false), 1))
              .map(edge -> edge.priced((2 - edge.named()) / (2 - from.named())));
      case CORNERS ->
          Optional.of(from.freed(fit.withTimbre(fit.motion(), fit.timbreHz(), true), WORTHWHILE));
    };
  }

  /**
   * A timbre competes with a phase, but a glide into a note under a filter's envelope needs both.
   */
  private Optional<Trial> timbre(Trial from, Trial best) {
    Optional<Trial> alone = freer(from);
    if (best == from
        || best.fit.motion().voices() > 1
        || !alone.map(ModelSearch::isLost).orElse(false)) {
      return alone;
    }
    return freer(best).filter(both -> both.score() < alone.orElseThrow().score()).or(() -> alone);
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

  private Optional<ToneFit> voices() {
    return VoiceSearch.of(excerpt, settings)
        .map(fit -> MotionFit.refine(fit, 0, gainHz(fit.range(0).meanHz()), MotionFit.ROUNDS));
  }

  private Optional<ToneFit> followed() {
    Optional<Points> phase = track.get().filter(points -> points.times().length > 2);
    double hz = excerpt.rate() * phase.map(Points::meanSlope).orElse(0.0);
    if (!(hz > PitchFinder.LOWEST_HZ && hz < excerpt.rate() / 2)) {
      return Optional.empty();
    }
    Motion motion =
        Motion.steady(excerpt, List.of(hz)).through(phase.get(), phaseHz(hz) / excerpt.rate());
    return Optional.of(
        MotionFit.fromAfar(ToneFit.of(excerpt, motion.decaying(excerpt)), phaseHz(hz), gainHz(hz)));
  }

  /** The same fit with each harmonic as free as the skirts that are left call for. */
  private Optional<Trial> freer(Trial from) {
    double nowHz = from.fit.timbreHz();
    double limitHz = Math.min(fastestHz(from), aliasesHz(from));
    double reachHz = isRough(from.fit) ? limitHz : reachHz(from);
    double wanted = Math.min(100, from.promise(reachHz) / 1.1);
    double widthHz = Math.max(nowHz, excerpt.binHz());
    while (widthHz < reachHz && from.promise(widthHz) < wanted) {
      widthHz *= 1.2;
    }
    // A spline follows exactly only what is half as fast as its cutoff.
    double hz = 2 * (nowHz > 0 ? Math.min(widthHz, Math.max(nowHz, SLOW_HZ)) : widthHz);
    Visibility visibility = from.visibility();
    double firstImageHz =
        SHORT_OF_ALIASES * (visibility.offsetHz(1) - visibility.swingHz(1))
            - Visibility.RESOLVED_BINS * excerpt.binHz();
    hz = firstImageHz > Math.max(1.2 * nowHz, widthHz / 2) ? Math.min(hz, firstImageHz) : hz;
    // In a glide, the harmonics that leave the band make the skirts no guide to a first step.
    return (startsAGlide(from)
            ? DoubleStream.of(excerpt.binHz(), 2 * SLOW_HZ)
            : DoubleStream.of(hz))
        .mapToObj(each -> withTimbre(from, Math.min(limitHz, each)))
        .filter(trial -> trial.fit.timbreHz() > nowHz && trial.score() < from.score())
        .findFirst();
  }

  private static boolean startsAGlide(Trial from) {
    return from.fit.timbreHz() == 0 && from.fit.range(0).ratio() > GLIDE;
  }

  /**
   * Jitter's skirts fall by 3 to 6 dB at each doubling, so past slow motion a step must take 10.
   */
  private static Trial withTimbre(Trial from, double hz) {
    boolean fast = hz > 2 * SLOW_HZ && from.misfit < GROSS * from.power;
    // So must a fast first one in a glide, whose aliases keep crossing the harmonics. A slow one is
    // free, as every filter colours a glide.
    fast |= hz > SLOW_HZ && startsAGlide(from) && from.misfit < LOST * from.power;
    return from.freed(
        from.fit.withTimbre(from.fit.motion(), hz, false),
        fast ? 10 : startsAGlide(from) ? 1 : WORTHWHILE);
  }
}
