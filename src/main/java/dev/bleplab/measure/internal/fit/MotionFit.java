package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.fit.Motion.Curve;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
   * phase, whose error grows with the harmonic, is followed to 20, and stages that must meet to 40.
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
    // Harmonics that move by themselves may leave anything above the band.
    residual =
        fit.model.timbreMoves() ? excerpt.heeded(fit.residual).clone() : fit.residual.clone();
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
      if (!(step.promise > ToneFit.SETTLED * left
          && motion.isNear(fit.excerpt(), start.pitches()))) {
        break;
      }
      ToneFit next = fit.with(motion, rounds);
      double share = next.residualMisfit.power() / fit.residualMisfit.power();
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
    // The lowest harmonics cannot tell a pulse's two edges apart.
    boolean pulse = start.motion().pulse;
    ToneFit near = refine(start, phaseHz, gainHz, pulse ? 3 : 2, pulse ? 5 * LOW : LOW);
    return refine(near, phaseHz, gainHz, ROUNDS);
  }

  /**
   * One round for a tone whose timbre moves. Its amplitudes have taken up most of what its gain
   * lacks, but not the sharpness of a corner. So the gain first takes over the level of the low
   * harmonics, and is then corrected as a whole. The timbre may be made to turn its corners.
   */
  public static ToneFit underTimbre(ToneFit fit, double gainHz, boolean cornered) {
    double[] level = new double[fit.residual.length];
    for (int c = 2; c < Math.min(2 * LOW + 2, fit.unknowns[0][0].length); c++) {
      int column = c;
      double[] part =
          fit.model.timbre.curve(
              Arrays.stream(fit.unknowns[0]).mapToDouble(row -> row[column]).toArray());
      Taper.add(level, 1, Taper.times(part, part));
    }
    double middle = level[level.length / 2];
    Arrays.setAll(level, n -> Math.sqrt(level[n] / middle));
    MotionFit step = new MotionFit(fit, Integer.MAX_VALUE);
    Motion old = fit.motion();
    Curve whole = new Curve(Taper.times(old.gain(), level), old.gain.spline(), old.gain.decay());
    Curve gain =
        step.step(
            whole,
            last -> {
              double[] wave = step.wave(last);
              Arrays.setAll(wave, n -> wave[n] / level[n]);
              return wave;
            },
            1,
            gainHz);
    Motion motion = step.withPhases(gain, 0);
    return motion.isNear(fit.excerpt(), fit.pitches())
        ? fit.withTimbre(
            motion,
            cornered
                ? fit.model.timbre.with(fit.model.timbre.freedom, motion.corners())
                : fit.model.timbre,
            time -> Taper.valueAt(level, time))
        : fit;
  }

  /**
   * Fits once more under weights that keep other sounds out of the harmonics: a deep window against
   * the lines beside a steady tone, or low weights where a burst is. If that adds to the remainder,
   * the fit in which every sample counts is kept.
   */
  public static ToneFit polished(ToneFit plain, boolean even) {
    ToneFit fit = plain;
    for (int round = 0; round < (even ? 1 : 4); round++) {
      double[] emphasis = even ? plain.excerpt().deepWindow() : fit.residualMisfit.robustEmphasis();
      fit = fit.with(fit.motion(), emphasis, 1);
      fit = fit.with(new MotionFit(fit, Integer.MAX_VALUE).motion(0, 0), emphasis, 3);
    }
    fit = fit.with(fit.motion(), plain.emphasis(), 0);
    return fit.misfit().mean() * (even ? 1 - ToneFit.SETTLED : STALLED) < plain.misfit().mean()
        ? fit
        : plain;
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
      Taper.add(sum, 1, fit.model.play(v, heard(v, last)));
    }
    return sum;
  }

  /** The same for a phase. */
  private double[] slope(int phase, int last, double[] gain) {
    boolean later = phase == fit.motion().voices();
    Voice voice = later ? fit.model.later : fit.model.voices.get(phase);
    double[] slope =
        voice.play(
            Arrays.stream(heard(later ? 0 : phase, last))
                .map(row -> Wavetable.slope(row, later ? -1 : 1))
                .toArray(double[][]::new));
    return Taper.times(slope, gain);
  }

  private Motion motion(double phaseHz, double gainHz) {
    Motion motion = fit.motion();
    Curve gain =
        gainHz > 0 || motion.gain.spline().size() > 1
            ? step(motion.gain, this::wave, 1, gainHz)
            : motion.gain;
    return withPhases(gain, phaseHz);
  }

  private Motion withPhases(Curve gain, double phaseHz) {
    Motion motion = fit.motion();
    gainCorners = gain.spline().corners;
    double[] level = fit.model.timbreMoves() ? motion.gain() : gain.values();
    List<Curve> phases =
        IntStream.range(0, motion.phases.size())
            .mapToObj(v -> step(motion.phases.get(v), last -> slope(v, last, level), 2, phaseHz))
            .toList();
    return new Motion(phases, gain, motion.pulse);
  }

  /** Chooses a curve's spline and corrects it, given its effect through some first harmonics. */
  private Curve step(Curve curve, IntFunction<double[]> effects, int fewest, double hz) {
    double[] values = curve.decayed(curve.values(), -1);
    double[] effect = curve.decayed(effects.apply(lastHarmonic), 1);
    Spline spline = curve.spline();
    if (hz > 0) {
      boolean asItIs = lastHarmonic == LOW || fit.motion().voices() > 1 || fit.model.timbreMoves();
      // While a fit is rough, its high harmonics leave wrinkles in a curve that pass for corners.
      boolean telling = asItIs || fit.model.energy(inBand) < 1e-4 * fit.model.soundEnergy;
      // The other edge of a pulse would disturb the readings of this one.
      List<Integer> corners =
          !telling || (fit.motion().pulse && fewest > 1) || hz < excerpt.binHz()
              ? spline.corners
              : corners(values, spline, asItIs ? effect : curve.decayed(effects.apply(LOW), 1));
      corners =
          corners.stream().filter(corner -> fewest == 1 || isClearOfTheGains(corner)).toList();
      spline = simplest(values, effect, corners, fewest, hz);
    }
    boolean same =
        !fit.model.timbreMoves()
            && curve.spline().with(spline.freedom, spline.corners) == curve.spline();
    double[] moved =
        corrected(values, same ? values.clone() : projected(values, spline), spline, effect);
    return new Curve(curve.decayed(moved, 1), spline, curve.decay());
  }

  /** The samples from one reading to the next. */
  private double reading() {
    return excerpt.rate()
        * Math.ceil(READING_SECONDS * fit.range(0).meanHz())
        / fit.range(0).meanHz();
  }

  /** A fade, or a corner of the gain, disturbs the phase's readings for a few cycles around it. */
  private boolean isClearOfTheGains(int corner) {
    return !fit.range(0).holds()
        && Math.min(corner, residual.length - corner) > excerpt.ramp() + 4 * reading()
        && isClear(corner, gainCorners);
  }

  private boolean isClear(int corner, List<Integer> others) {
    return others.stream().allMatch(other -> Math.abs(other - corner) > 4 * reading());
  }

  /**
   * The low harmonics are far from most aliases and change slowly, so they show corners best. Once
   * the timbre moves, all have a say, as only the high ones may feel a filter's.
   */
  private List<Integer> corners(double[] curve, Spline was, double[] effect) {
    double[] unfaded = new double[curve.length];
    Arrays.fill(unfaded, 1);
    Points readings = readings(curve, effect, residual, unfaded);
    // A corner may lie in a fade, but the curve is least sure there.
    for (int i = 0; i < readings.count(); i++) {
      readings.weights()[i] *= excerpt.fade()[(int) readings.times()[i]] + 1e-6;
    }
    List<Integer> found = Corners.in(readings);
    // Harmonics that move by themselves blur a corner that was plain before.
    List<Integer> kept = fit.model.timbreMoves() ? was.corners : List.of();
    return Stream.concat(kept.stream(), found.stream().filter(corner -> isClear(corner, kept)))
        .sorted()
        .toList();
  }

  private Spline simplest(
      double[] curve, double[] effect, List<Integer> corners, int fewest, double hz) {
    Points readings = readings(curve, effect, inBand, excerpt.fade());
    double whole = fit.model.energy(inBand);
    double rest = whole;
    for (int i = 0; i < readings.count(); i++) {
      double change = readings.values()[i] - Taper.valueAt(curve, readings.times()[i]);
      rest -= readings.weights()[i] * change * change;
    }
    double below = Math.pow(BELOW_THE_REST, corners.isEmpty() ? fewest : 4);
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
    for (int i = 0, n = 0; i <= count; i++) {
      // The sums between two readings, whole and under the rising half of a triangle. A rough phase
      // may run backwards, which must not give a weight below 0.
      double mass = 0;
      double time = 0;
      double error = 0;
      double[] rising = new double[3];
      for (double place;
          n < phase.length && (place = Math.max(0, (phase[n] - phase[0]) / cycles - i)) < 1;
          n++) {
        double weight = effect[n] * effect[n] * fade[n];
        mass += weight;
        time += weight * n;
        error += effect[n] * left[n];
        rising[0] += place * weight * n;
        rising[1] += place * effect[n] * left[n];
        rising[2] += place * weight;
      }
      double[] whole = {time, error, mass};
      for (int s = 0; s < 3; s++) {
        sums[s][i] += whole[s] - rising[s];
        sums[s][i + 1] = rising[s];
      }
    }
    // The first and the last triangle are cut short.
    int[] kept = IntStream.range(1, count).filter(i -> sums[2][i] > 0).toArray();
    double[][] columns = new double[3][kept.length];
    for (int j = 0; j < kept.length; j++) {
      double mass = sums[2][kept[j]];
      columns[0][j] = sums[0][kept[j]] / mass;
      columns[1][j] = Taper.valueAt(curve, columns[0][j]) + sums[1][kept[j]] / mass;
      columns[2][j] = mass * fit.model.emphasis[(int) columns[0][j]];
    }
    return new Points(columns[0], columns[1], columns[2]);
  }

  /** Corrects a curve's projection on a spline in place, and takes the effect from the residual. */
  private double[] corrected(double[] curve, double[] moved, Spline spline, double[] effect) {
    double[] weighted = Taper.times(effect, fit.model.weights);
    double[] fade = excerpt.fade();
    double[] change = new double[curve.length];
    for (int n = 0; n < curve.length; n++) {
      change[n] = weighted[n] * (residual[n] - effect[n] * (moved[n] - curve[n]));
    }
    Points mass = spline.gathered(Taper.times(weighted, effect));
    NormalEquations equations =
        spline.at(mass.times()).equations(mass.weights()).factored(fit.damping(), 0);
    Taper.add(moved, 1, spline.curve(equations.solve(spline.correlate(change))));
    for (int n = 0; n < curve.length; n++) {
      change[n] = effect[n] * (moved[n] - curve[n]);
      residual[n] -= change[n];
      inBand[n] -= change[n] * fade[n];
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
