package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.fit.Motion.Curve;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Fits a tone's gain and phases by the method of Gauss and Newton. A small change of phase adds the
 * wave's slope to the sound, and one of gain adds the wave itself, so the residual shows both.
 */
public final class MotionFit {
  /**
   * From a good start each round doubles the digits that are right. Voices that overlap need more.
   */
  public static final int ROUNDS = 12;

  /** A heuristic: a round that leaves more than this share of the misfit is the last. */
  static final double STALLED = 0.9;

  /** Readings are a whole number of cycles apart, and at least this long: 8 to the fastest gain. */
  private static final double READING_SECONDS = 0.001;

  /**
   * A heuristic: a gain is followed to 10 dB below what other causes leave, and no further. A
   * phase, whose error grows with the harmonic, and stages that must meet are followed to 40 dB
   * below.
   */
  private static final double BELOW_THE_REST = 0.1;

  /** The first harmonics. A pulse wave may lack the second, and a formant the first. */
  private static final int LOW = 2;

  private final ToneFit fit;
  private final Excerpt excerpt;
  private final int lastHarmonic;
  private final double[] residual;
  private final double[] inBand;
  private List<Integer> gainCorners = List.of();
  private double promise;

  private MotionFit(ToneFit fit, int lastHarmonic) {
    this.fit = fit;
    this.lastHarmonic = lastHarmonic;
    excerpt = fit.excerpt();
    residual = fit.residual.clone();
    inBand = fit.residualInBand.clone();
  }

  /**
   * Returns the best fit that some rounds reach from a start. The phase and the gain get the least
   * freedom that explains the tone, up to a frequency each. At 0, a curve keeps its spline.
   */
  public static ToneFit refine(ToneFit start, double phaseHz, double gainHz, int rounds) {
    return refine(start, phaseHz, gainHz, rounds, Integer.MAX_VALUE);
  }

  private static ToneFit refine(
      ToneFit start, double phaseHz, double gainHz, int rounds, int last) {
    ToneFit fit = start;
    for (int round = 0; round < rounds; round++) {
      MotionFit step = new MotionFit(fit, last);
      Motion motion = step.motion(phaseHz, gainHz);
      double least = ToneFit.ROUNDING * fit.model.soundEnergy;
      double left = Math.max(least, fit.model.energy(fit.residualInBand));
      boolean settled = !(step.promise > ToneFit.SETTLED * left) || !isPlayable(motion, start);
      if (settled && !fit.isStale()) {
        break;
      }
      ToneFit next = fit.with(settled ? fit.motion() : motion, rounds);
      double share = next.misfit(next.residualInBand) / fit.misfit(fit.residualInBand);
      fit = share < 1 ? next : fit;
      if (!(share < STALLED)) {
        break;
      }
    }
    return fit;
  }

  /**
   * The same from a rough start. High harmonics lock on in the wrong place when the phase is far
   * out, so they get their say only once the low ones have brought it near.
   */
  public static ToneFit fromAfar(ToneFit start, double phaseHz, double gainHz) {
    ToneFit low = refine(start, phaseHz, gainHz, 2, LOW);
    ToneFit full =
        refine(
            phaseHz > 0 ? refine(low, phaseHz, gainHz, 1, 5 * LOW) : low, phaseHz, gainHz, ROUNDS);
    double[] shift = full.motion().phase(0).clone();
    NormalEquations.addScaled(shift, -1, low.motion().phase(0));
    double cyclesPerSample = low.range(0).meanHz() / low.excerpt().rate();
    // Under PWM they leap from one edge to the other, and explain little by it.
    boolean leaps =
        StatUtils.variance(shift) > Math.pow(cyclesPerSample / 2, 2)
            || (phaseHz == 0 && low.misfit() > 1e-3 * low.power());
    return leaps && 2 * full.misfit() > low.misfit() ? low : full;
  }

  /**
   * Fits once more under weights that keep other sounds out of the harmonics: a deep window against
   * the lines beside a steady tone, or low weights where a burst is. If that adds to the remainder,
   * the fit in which every sample counts is kept.
   */
  public static ToneFit polished(ToneFit plain, boolean even) {
    ToneFit fit = plain;
    for (int round = 0; round < (even ? 1 : 4); round++) {
      double[] emphasis = even ? plain.excerpt().deepWindow() : Emphasis.robust(fit);
      fit = fit.with(fit.motion(), emphasis, 1);
      fit = fit.with(new MotionFit(fit, Integer.MAX_VALUE).motion(0, 0), emphasis, 3);
    }
    fit = fit.with(fit.motion(), plain.emphasis(), 0);
    return fit.meanMisfit() * (even ? 1 - ToneFit.SETTLED : STALLED) < plain.meanMisfit()
        ? fit
        : plain;
  }

  /** A correction is small, so one that moves a pitch by half has lost the tone. */
  private static boolean isPlayable(Motion motion, ToneFit start) {
    return IntStream.range(0, motion.voices())
        .allMatch(
            v ->
                Math.abs(
                        PitchRange.of(start.excerpt(), motion, v).meanHz() / start.range(v).meanHz()
                            - 1)
                    < 0.5);
  }

  /** A voice's first harmonics. Loud aliases may lie beside those above the band. */
  private double[][] heard(int voice, int last) {
    return Voice.between(
        fit.unknowns[voice], 1, Math.min(last, fit.range(voice).lastInBand(excerpt)));
  }

  /** What a unit change of the gain adds to the sound. */
  private double[] wave(int last) {
    double[] sum = new double[residual.length];
    for (int v = 0; v < fit.motion().voices(); v++) {
      NormalEquations.addScaled(sum, 1, fit.model.play(v, heard(v, last)));
    }
    return sum;
  }

  /** The same for a phase. */
  private double[] slope(int phase, int last, double[] gain) {
    boolean later = phase == fit.motion().voices();
    Voice voice = later ? fit.model.later : fit.model.voices.get(phase);
    double[] slope = voice.play(Voice.slope(heard(later ? 0 : phase, last)));
    Arrays.setAll(slope, n -> (later ? -1 : 1) * gain[n] * slope[n]);
    return slope;
  }

  private Motion motion(double phaseHz, double gainHz) {
    Motion motion = fit.motion();
    Curve gain =
        gainHz > 0 || motion.gain.spline().size() > 1
            ? step(motion.gain, this::wave, 1, gainHz)
            : motion.gain;
    gainCorners = gain.spline().corners;
    List<Curve> phases =
        IntStream.range(0, motion.phases.size())
            .mapToObj(
                v -> step(motion.phases.get(v), last -> slope(v, last, gain.values()), 2, phaseHz))
            .toList();
    return new Motion(phases, gain, motion.pulse);
  }

  /** Chooses a curve's spline and corrects it, given its effect through some first harmonics. */
  private Curve step(Curve curve, IntFunction<double[]> effects, int fewest, double hz) {
    double[] values = curve.decayed(curve.values(), -1);
    double[] effect = curve.decayed(effects.apply(lastHarmonic), 1);
    Spline spline = curve.spline();
    if (hz > 0) {
      boolean several = fit.motion().voices() > 1;
      // While a fit is rough, its high harmonics leave wrinkles in a curve that pass for corners.
      boolean telling =
          lastHarmonic == LOW || several || fit.model.energy(inBand) < 1e-4 * fit.model.soundEnergy;
      // The other edge of a pulse would disturb the readings of this one.
      List<Integer> corners =
          !telling || (fit.motion().pulse && fewest > 1) || hz < excerpt.binHz()
              ? spline.corners
              : corners(
                  values,
                  spline,
                  lastHarmonic == LOW || several ? effect : curve.decayed(effects.apply(LOW), 1));
      spline =
          simplest(
              values,
              effect,
              corners.stream().filter(corner -> fewest == 1 || isClearOfTheGains(corner)).toList(),
              fewest,
              hz);
    }
    return new Curve(
        curve.decayed(corrected(values, curve.spline(), spline, effect), 1), spline, curve.decay());
  }

  /** A corner of the gain disturbs the phase's readings for a few cycles around it. */
  private boolean isClearOfTheGains(int corner) {
    double near = 4 * excerpt.rate() * Math.max(READING_SECONDS, 1 / fit.range(0).meanHz());
    return gainCorners.stream().allMatch(other -> Math.abs(other - corner) > near);
  }

  /** The low harmonics are far from most aliases and change slowly, so they show corners best. */
  private List<Integer> corners(double[] curve, Spline was, double[] effect) {
    double[] unfaded = new double[curve.length];
    Arrays.fill(unfaded, 1);
    List<Integer> corners = Corners.in(readings(curve, effect, residual, unfaded));
    // Harmonics that move by themselves blur a corner that was plain before.
    return corners.isEmpty() && fit.model.timbreMoves() ? was.corners : corners;
  }

  private Spline simplest(
      double[] curve, double[] effect, List<Integer> corners, int fewest, double hz) {
    Points readings = readings(curve, effect, inBand, excerpt.fade());
    double whole = fit.model.energy(inBand);
    double rest = whole;
    for (int i = 0; i < readings.count(); i++) {
      double change = readings.values()[i] - valueAt(curve, readings.times()[i]);
      rest -= readings.weights()[i] * change * change;
    }
    double below = Math.pow(BELOW_THE_REST, fewest == 1 && corners.isEmpty() ? 1 : 4);
    double floor = below * Math.max(whole / 100, rest) + ToneFit.ROUNDING * fit.model.soundEnergy;
    return readings.simplest(curve.length, fewest, hz / excerpt.rate(), corners, floor);
  }

  /**
   * What a curve should be, given what a unit change of it adds to the sound. Each reading is a
   * mean under a triangle that spans whole cycles, so the wave's own shape leaves no ripple.
   */
  private Points readings(double[] curve, double[] effect, double[] left, double[] fade) {
    double[] phase = fit.motion().phase(0);
    double cycles = Math.ceil(READING_SECONDS * fit.range(0).meanHz());
    double most = curve.length * fit.range(0).highHz() / excerpt.rate();
    int count = (int) (Math.max(0, Math.min(most, phase[phase.length - 1] - phase[0])) / cycles);
    double[][] sums = new double[3][count + 2];
    for (int n = 0; n < phase.length; n++) {
      double place = Math.max(0, Math.min(count, (phase[n] - phase[0]) / cycles));
      for (int i = (int) place; i <= (int) place + 1; i++) {
        double counted = (1 - Math.abs(place - i)) * effect[n];
        sums[0][i] += counted * effect[n] * fade[n] * n;
        sums[1][i] += counted * left[n];
        sums[2][i] += counted * effect[n] * fade[n];
      }
    }
    // The first and the last triangle are cut short.
    int[] kept = IntStream.range(1, count).filter(i -> sums[2][i] > 0).toArray();
    double[][] columns = new double[3][kept.length];
    for (int j = 0; j < kept.length; j++) {
      double mass = sums[2][kept[j]];
      columns[0][j] = sums[0][kept[j]] / mass;
      columns[1][j] = valueAt(curve, columns[0][j]) + sums[1][kept[j]] / mass;
      columns[2][j] = mass * fit.model.emphasis[(int) columns[0][j]];
    }
    return new Points(columns[0], columns[1], columns[2]);
  }

  /** A parabola through the three nearest samples. */
  static double valueAt(double[] curve, double time) {
    int n = (int) Math.max(1, Math.min(curve.length - 2, Math.rint(time)));
    double x = time - n;
    double bend = curve[n + 1] - 2 * curve[n] + curve[n - 1];
    return curve[n] + x * (curve[n + 1] - curve[n - 1] + x * bend) / 2;
  }

  /** Moves a curve into a spline, corrects it there, and takes the effect from the residual. */
  private double[] corrected(double[] curve, Spline was, Spline spline, double[] effect) {
    boolean same = was.freedom == spline.freedom && was.corners.equals(spline.corners);
    double[] moved = same ? curve.clone() : projected(curve, spline);
    double[] weighted = Taper.times(effect, fit.model.weights);
    double[] change = new double[curve.length];
    for (int n = 0; n < curve.length; n++) {
      change[n] = weighted[n] * (residual[n] - effect[n] * (moved[n] - curve[n]));
    }
    Points mass = spline.gathered(Taper.times(weighted, effect));
    NormalEquations equations =
        spline.at(mass.times()).equations(mass.weights()).factored(fit.damping(), 0);
    NormalEquations.addScaled(moved, 1, spline.curve(equations.solve(spline.correlate(change))));
    for (int n = 0; n < curve.length; n++) {
      change[n] = effect[n] * (moved[n] - curve[n]);
      residual[n] -= change[n];
      inBand[n] -= change[n] * excerpt.fade()[n];
    }
    promise += fit.model.energy(change);
    return moved;
  }

  private double[] projected(double[] curve, Spline spline) {
    Points points =
        spline.gathered(Arrays.stream(excerpt.fade()).map(fade -> fade + 1e-6).toArray());
    Arrays.setAll(points.times(), i -> Math.rint(points.times()[i]));
    Arrays.setAll(points.values(), i -> curve[(int) points.times()[i]]);
    return points.smoothed(spline);
  }
}
