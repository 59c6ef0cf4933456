package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.Corners;
import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.fit.Freedom;
import dev.bleplab.measure.internal.fit.Motion;
import dev.bleplab.measure.internal.fit.MotionFit;
import dev.bleplab.measure.internal.fit.Points;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.lines.Census;
import dev.bleplab.measure.internal.lines.Family;
import dev.bleplab.measure.internal.lines.Offsets;
import dev.bleplab.measure.internal.pitch.PitchFinder;
import java.util.List;
import java.util.Optional;

/**
 * Gives one excerpt the least freedom that explains it. Whatever a fit may do, an alias near a
 * harmonic can do too, so it starts stiff, and is freed only while skirts are left that are no
 * aliases: first all harmonics together, then each by itself.
 */
final class ModelSearch {
  /** More freedom must take 1 dB from the remainder, beyond what it would take from noise. */
  static final double WORTHWHILE = 1.25;

  /** A decay or a bend hides next to nothing, so 0.05 dB pays for it. */
  private static final double WORTH_A_BEND = 1.01;

  /** Skirts are sought as far out as the fastest vibrato or tremolo that is played. */
  private static final double SLOW_HZ = 25;

  /** A vibrato of 12 Hz needs this cutoff to be followed to −200 dB. */
  private static final double FASTEST_PHASE_HZ = 60;

  /** An envelope has corners, and a gain hides few aliases, so it may move faster. */
  private static final double FASTEST_GAIN_HZ = 120;

  /** A wave's edges show its motion once a cycle, so that must be well below the pitch. */
  private static final double MOTION_PER_PITCH = 0.25;

  /** The harmonics' own motion must leave some room between them. */
  private static final double TIMBRE_PER_PITCH = 0.42;

  /** Many voices soon fill the spectrum, and their fit grows slow. */
  private static final double VOICES_TIMBRE_HZ = 6;

  /**
   * Freedom stops at this share of the way to aliases, where a spline takes a twentieth of them.
   */
  private static final double SHORT_OF_ALIASES = 0.8;

  /**
   * Jitter has skirts too, which fall by 3 to 6 dB at each doubling. Past slow motion, a step must
   * take 10 dB, unless what is left is more than any jitter: −35 dB.
   */
  private static final double STEEP = 10;

  private static final double GROSS = 3e-4;

  /** A pitch that moves by more than this ratio is a sweep, and no vibrato. */
  private static final double SWEEP = 1.15;

  /** With this share of its remainder in aliases, a sweep's harmonics may move by a few bins. */
  private static final double ALIASED = 0.2;

  private static final double FEW_BINS = 4;

  /** A remainder that peaks at this many times its mean is a fault of the fit there. */
  private static final double UNEVEN = 4;

  /** A remainder of −200 dB leaves nothing to explain. */
  private static final double NEGLIGIBLE = 1e-20;

  final Excerpt excerpt;
  private final Settings settings;
  private final double rounding;
  private final boolean harmonic;

  /** A tone that is not harmonic has no families of aliases to look for. */
  ModelSearch(Excerpt excerpt, Settings settings, Resolution resolution, boolean harmonic) {
    this.excerpt = excerpt;
    this.settings = settings;
    this.harmonic = harmonic;
    // Floats are rounded more finely as a note decays.
    rounding = resolution.noisePower(excerpt, 3 * excerpt.length() / 8, 5 * excerpt.length() / 8);
  }

  Trial trial(ToneFit fit) {
    return new Trial(
        fit,
        (each, knownRate) ->
            Census.of(
                each,
                knownRate.isPresent() ? knownRate : settings.sourceRate(),
                Math.max(
                    rounding,
                    (each.timbreHz() > 0 ? ToneFit.TIMBRE_ROUNDING / 10 : NEGLIGIBLE)
                        * each.power()),
                harmonic));
  }

  /** One voice at about this pitch, with no freedom at all. */
  Trial steady(double hz) {
    ToneFit fit = ToneFit.of(excerpt, Motion.steady(excerpt, hz));
    return trial(hz < excerpt.rate() / 2 ? MotionFit.refine(fit, Freedom.STEADY) : fit);
  }

  /** One voice along a path that was tracked, unless the track has lost the tone. */
  Optional<Trial> tracked(Points phase, Points level) {
    double[] times = phase.times();
    int last = times.length - 1;
    if (last < 2) {
      return Optional.empty();
    }
    double meanHz =
        excerpt.rate() * (phase.values()[last] - phase.values()[0]) / (times[last] - times[0]);
    Freedom freedom = freedom(meanHz, Double.MAX_VALUE);
    Motion motion = Motion.through(excerpt, phase, level, freedom);
    double hz =
        excerpt.rate()
            * motion.increment(0, excerpt.ramp() / 2, excerpt.length() - excerpt.ramp() / 2);
    return hz > PitchFinder.LOWEST_HZ && hz < excerpt.rate() / 2
        ? Optional.of(
            cornered(
                trial(
                    toItsEnds(MotionFit.fromAfar(ToneFit.of(excerpt, motion), freedom), freedom))))
        : Optional.empty();
  }

  /** A low vibrato gives few readings, whose simplest curve may miss the last cycles. */
  private static ToneFit toItsEnds(ToneFit fit, Freedom freedom) {
    if (fit.motion().isStraight()
        || fit.range(0).ratio() > SWEEP
        || fit.worstShare() < UNEVEN * fit.meanShare()) {
      return fit;
    }
    ToneFit looser = MotionFit.loosened(fit, Math.min(freedom.phaseHz(), 3 * fit.blindHz()));
    return looser.meanMisfit() * WORTHWHILE < fit.meanMisfit() ? looser : fit;
  }

  /** A tracked voice's gain, at a pitch that holds. */
  Trial straightened(Trial tracked) {
    double hz = tracked.fit.range(0).meanHz();
    ToneFit fit = ToneFit.of(excerpt, tracked.fit.motion().withVoices(excerpt, List.of(hz)));
    return cornered(
        trial(MotionFit.refine(fit, new Freedom(0, freedom(hz, Double.MAX_VALUE).gainHz()))));
  }

  private static Freedom freedom(double f0Hz, double limitHz) {
    double most = Math.min(MOTION_PER_PITCH * f0Hz, limitHz);
    return new Freedom(Math.min(FASTEST_PHASE_HZ, most), Math.min(FASTEST_GAIN_HZ, most));
  }

  boolean isAtFloor(Trial trial) {
    return trial.misfit < Math.max(2 * rounding, NEGLIGIBLE * trial.power);
  }

  /** Whether more freedom would be worth trying. */
  boolean isRestless(Trial trial) {
    return !isAtFloor(trial) && trial.promise(reachHz(trial)) > WORTHWHILE;
  }

  /** The same fit with an exponential decay, if it has one. */
  Trial decaying(Trial steady) {
    if (isAtFloor(steady) || steady.promise(2 * excerpt.binHz()) < WORTH_A_BEND) {
      return steady;
    }
    ToneFit start = ToneFit.of(excerpt, steady.fit.motion().decaying(excerpt));
    start = start.misfit() < steady.misfit ? start : steady.fit;
    Trial decaying = steady.freed(MotionFit.refine(start, Freedom.decay(excerpt)));
    return decaying.misfit * WORTH_A_BEND < steady.misfit ? decaying : steady;
  }

  /** The same fit with its phase and gain set free, if they move. */
  Trial moving(Trial still) {
    if (!isRestless(still)) {
      return still;
    }
    Freedom freedom = freedom(still.fit.range(0).meanHz(), aliasesHz(still));
    Trial moving = still.freed(MotionFit.refine(still.fit, freedom));
    return moving.misfit * WORTHWHILE < still.misfit ? moving : still;
  }

  /** The same fit with its gain alone set free, if that moves. */
  Trial swelling(Trial still) {
    if (!isRestless(still)) {
      return still;
    }
    Freedom freedom =
        new Freedom(0, freedom(still.fit.range(0).meanHz(), aliasesHz(still)).gainHz());
    Trial swelling = still.freed(MotionFit.refine(still.fit, freedom));
    return swelling.misfit * WORTHWHILE < still.misfit ? cornered(swelling) : still;
  }

  /** The same fit with corners in its envelope, if it has them. */
  private Trial cornered(Trial smooth) {
    if (isAtFloor(smooth) || !smooth.fit.motion().hasEnvelope()) {
      return smooth;
    }
    double phaseHz =
        smooth.fit.motion().isStraight()
            ? 0
            : freedom(smooth.fit.range(0).meanHz(), Double.MAX_VALUE).phaseHz();
    return Corners.of(smooth.fit, phaseHz)
        .filter(fit -> fit.misfit() * WORTHWHILE < smooth.misfit)
        .map(smooth::freed)
        .orElse(smooth);
  }

  /** Aliases that have been found stay in the remainder: freedom stops this short of them. */
  private static double aliasesHz(Trial trial) {
    double nearestHz = Double.MAX_VALUE;
    for (Family family : trial.census().aliases().families()) {
      // A far family in a skirt may be no more than one of its sidebands.
      boolean sure = Visibility.IMAGES.contains(family.image()) || family.offsetHz() > 2 * SLOW_HZ;
      boolean still =
          family.image() == 0 || offsets(trial, family.image()).leastHz() > family.offsetHz() / 2;
      if (sure && still && family.share() > 0.05) {
        nearestHz = Math.min(nearestHz, SHORT_OF_ALIASES * family.offsetHz());
      }
    }
    return nearestHz;
  }

  private static Offsets offsets(Trial trial, int image) {
    return Offsets.of(trial.fit, 0, image, trial.census().aliases().rate());
  }

  private double reachHz(Trial trial) {
    double reach = Math.max(Math.max(SLOW_HZ, 8 * excerpt.binHz()), 3 * trial.fit.blindHz());
    return Math.min(reach, fastestHz(trial));
  }

  private double fastestHz(Trial trial) {
    int voices = trial.fit.motion().voices();
    double fastest = TIMBRE_PER_PITCH * trial.fit.range(0).lowHz() / voices;
    return voices > 1 ? Math.min(fastest, VOICES_TIMBRE_HZ) : fastest;
  }

  /** The same fit with each harmonic as free as it needs to be. */
  Trial withTimbre(Trial start) {
    Trial best = start;
    for (Optional<Trial> next = freer(start); next.isPresent(); next = freer(next.get())) {
      best = next.get().price() < best.price() ? next.get() : best;
    }
    return best;
  }

  private Optional<Trial> freer(Trial trial) {
    double nowHz = trial.fit.timbreHz();
    double limitHz = Math.min(fastestHz(trial), aliasesHz(trial));
    double reachHz = reachHz(trial);
    // Near the limit, no spectrum is left from which to tell a skirt: only a fit can.
    boolean crowded =
        nowHz > fastestHz(trial) / 3 && trial.unexplained() * trial.power > trial.cost() / 2;
    boolean done = isAtFloor(trial) || trial.misfit < 3 * ToneFit.TIMBRE_ROUNDING * trial.power;
    if (done || limitHz < 1.1 * nowHz || !(isRestless(trial) || crowded)) {
      return Optional.empty();
    }
    double widthHz = Math.max(nowHz, excerpt.binHz());
    while (widthHz < reachHz
        && trial.promise(widthHz) < Math.min(100, trial.promise(reachHz) / 1.1)) {
      widthHz *= 1.2;
    }
    // A spline follows exactly only what is half as fast as its cutoff.
    double hz = Math.min(limitHz, 2 * (nowHz > SLOW_HZ ? nowHz : widthHz));
    double firstImageHz =
        SHORT_OF_ALIASES * offsets(trial, 1).leastHz() - Visibility.RESOLVED_BINS * excerpt.binHz();
    hz = firstImageHz > Math.max(1.2 * nowHz, widthHz / 2) ? Math.min(hz, firstImageHz) : hz;
    return trial.fit.range(0).ratio() > SWEEP
        ? freerSweep(trial, hz, limitHz)
        : ifBetter(trial, hz);
  }

  /** A sweep's skirts are no sure guide to the freedom that it needs. */
  private Optional<Trial> freerSweep(Trial trial, double skirtsHz, double limitHz) {
    // Its own aliases cross the harmonics, and widen the skirts.
    double hz =
        trial.census().aliases().share() > ALIASED
            ? Math.min(skirtsHz, FEW_BINS * excerpt.binHz())
            : skirtsHz;
    if (trial.fit.timbreHz() > 0) {
      return ifBetter(trial, hz);
    }
    // A harmonic that leaves the band has a skirt on one side only, which is taken for narrower.
    double slowHz = Math.min(limitHz, 2 * SLOW_HZ);
    return ifBetter(trial, Math.min(hz, slowHz))
        .or(
            () ->
                slowHz > 1.2 * hz
                    ? ifBetter(trial, slowHz).filter(wide -> STEEP * wide.cost() < trial.cost())
                    : Optional.empty());
  }

  private static Optional<Trial> ifBetter(Trial trial, double hz) {
    double nowHz = trial.fit.timbreHz();
    Trial freer = trial.freed(trial.fit.withTimbre(hz));
    boolean plain = hz <= 2 * SLOW_HZ || trial.misfit > GROSS * trial.power;
    boolean better =
        freer.fit.timbreHz() > nowHz && freer.cost() * (plain ? WORTHWHILE : STEEP) < trial.cost();
    return better ? Optional.of(freer) : Optional.empty();
  }
}
