package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.List;

/**
 * Fits a tone's motion by the method of Gauss and Newton. A small change of phase adds the wave's
 * slope to the sound, and one of gain adds the wave itself, so the remainder shows both.
 */
public final class MotionFit {
  /**
   * From a good start each round doubles the digits that are right. Overlapping voices need more.
   */
  private static final int MOST_ROUNDS = 12;

  /** A round that leaves more than this share of the misfit is the last. */
  private static final double STALLED = 0.9;

  /** Readings are a whole number of cycles apart, and at least this share of the fastest motion. */
  private static final double READINGS_PER_CYCLE = 5;

  /** While the pitches are still wrong, amplitudes need only be roughly right. */
  private static final int STEPS_PER_ROUND = 12;

  private static final double FAIR_PART = 0.15;

  private final ToneFit fit;
  private final Freedom freedom;
  private final Excerpt excerpt;
  private final double[] residual;
  private final int lastHarmonic;
  private double promise;

  private MotionFit(ToneFit fit, Freedom freedom, int lastHarmonic) {
    this.lastHarmonic = lastHarmonic;
    this.fit = fit;
    this.freedom = freedom;
    excerpt = fit.excerpt();
    residual = fit.residual.clone();
  }

  /** Returns the best fit that can be reached from a start, with no more than the given freedom. */
  public static ToneFit refine(ToneFit start, Freedom freedom) {
    return refine(start, freedom, MOST_ROUNDS, STEPS_PER_ROUND);
  }

  /**
   * The same from a rough start. High harmonics, which lock on in the wrong place when the phase is
   * far out, get their say only once the low ones have brought it near.
   */
  public static ToneFit fromAfar(ToneFit start, Freedom freedom) {
    ToneFit fit = start;
    for (int last = 2; 4 * last < start.range(0).lastInBand(start.excerpt()); last *= 4) {
      Motion motion = new MotionFit(fit, freedom, last).motion();
      fit = isPlayable(motion, start) ? fit.with(motion, 2) : fit;
    }
    return refine(fit.misfit() < 2 * start.misfit() ? fit : start, freedom);
  }

  /** The same with a phase that moves at up to a frequency, whether or not it has earned that. */
  public static ToneFit loosened(ToneFit start, double hz) {
    Motion motion = start.motion();
    Spline space = Spline.upTo(start.excerpt().length(), hz / start.excerpt().rate(), Points.ORDER);
    double[] phase = projected(start.excerpt(), motion.phase(0), space);
    return fromAfar(
        start.with(
            new Motion(List.of(phase), space, motion.logGain, motion.gainSpline), STEPS_PER_ROUND),
        Freedom.STEADY);
  }

  /** The same, in no more than a number of rounds, each of a number of steps. */
  public static ToneFit refine(ToneFit start, Freedom freedom, int rounds, int steps) {
    ToneFit fit = start;
    double least = ToneFit.ROUNDING * start.model.energy(start.excerpt().samples());
    for (int round = 0; round < rounds; round++) {
      MotionFit step = new MotionFit(fit, freedom, Integer.MAX_VALUE);
      Motion motion = step.motion();
      double left = Math.max(least, fit.model.energy(fit.residualInBand));
      boolean settled = !(step.promise > ToneFit.SETTLED * left) || !isPlayable(motion, start);
      if (settled && !fit.isStale()) {
        break;
      }
      ToneFit next = fit.with(settled ? fit.motion() : motion, steps);
      double share = next.misfit(next.residualInBand) / fit.misfit(fit.residualInBand);
      fit = share < 1 ? next : fit;
      if (!(share < STALLED)) {
        break;
      }
    }
    return fit;
  }

  /** A correction is small, so one that moves a pitch by half has lost the tone. */
  private static boolean isPlayable(Motion motion, ToneFit start) {
    for (int v = 0; v < motion.voices(); v++) {
      double change = PitchRange.of(start.excerpt(), motion, v).meanHz() / start.range(v).meanHz();
      if (!(Math.abs(change - 1) < 0.5)) {
        return false;
      }
    }
    return true;
  }

  private Motion motion() {
    Motion motion = fit.motion();
    double[] wave = new double[residual.length];
    List<double[]> phases = new ArrayList<>();
    Spline phaseSpline = motion.phaseSpline;
    for (int v = 0; v < motion.voices(); v++) {
      // Loud aliases may lie beside the harmonics above the band, so those get no say.
      double[][] heard =
          Voice.upTo(fit.unknowns[v], Math.min(lastHarmonic, fit.range(v).lastInBand(excerpt)));
      Voice voice = fit.model.voices.get(v);
      double[] slope = Taper.times(voice.play(Voice.slope(heard)), motion.gain());
      if (freedom.phaseHz() > 0) {
        Points readings = readings(motion.phase(v), slope, freedom.phaseHz());
        phaseSpline =
            earned(phaseSpline, freedom.phase(excerpt, readings), readings, motion.phase(v));
      }
      phases.add(corrected(motion.phase(v), motion.phaseSpline, phaseSpline, slope));
      if (freedom.gainHz() > 0) {
        NormalEquations.addScaled(wave, 1, Taper.times(voice.play(heard), motion.gain()));
      }
    }
    if (freedom.gainHz() == 0) {
      return new Motion(phases, phaseSpline, motion.logGain, motion.gainSpline);
    }
    Points readings = readings(motion.logGain, wave, freedom.gainHz());
    Spline gainSpline =
        earned(motion.gainSpline, freedom.gain(excerpt, readings), readings, motion.logGain);
    double[] logGain = corrected(motion.logGain, motion.gainSpline, gainSpline, wave);
    return new Motion(phases, phaseSpline, logGain, gainSpline);
  }

  /** A curve gets more freedom only if it is to blame for a fair part of the residual. */
  private Spline earned(Spline now, Spline wanted, Points readings, double[] curve) {
    double blame = 0;
    for (int i = 0; i < readings.count(); i++) {
      double change = readings.values()[i] - valueAt(curve, readings.times()[i]);
      blame += readings.weights()[i] * change * change;
    }
    boolean keep =
        wanted.size() > now.size()
            ? blame < FAIR_PART * fit.model.energy(fit.residualInBand)
            : wanted.size() == now.size();
    return keep ? now : wanted;
  }

  /** What the curve should be, block by block, given what a unit change of it adds to the sound. */
  private Points readings(double[] curve, double[] effect, double fastestHz) {
    double[] phase = fit.motion().phase(0);
    double readingHz = Math.max(READINGS_PER_CYCLE * fastestHz, 32 * excerpt.binHz());
    double cycles = Math.max(1, Math.floor(fit.range(0).meanHz() / readingHz));
    List<double[]> rows = new ArrayList<>();
    double[] fade = excerpt.fade();
    for (int n = 0; n < phase.length; ) {
      double end = phase[n] + cycles;
      double weight = 0;
      double change = 0;
      double time = 0;
      for (; n < phase.length && phase[n] < end; n++) {
        double counted = fit.model.emphasis[n] * effect[n];
        double mass = counted * effect[n] * fade[n];
        weight += mass;
        change += counted * fit.residualInBand[n];
        time += mass * n;
      }
      if (weight > 0) {
        double at = time / weight;
        rows.add(new double[] {at, valueAt(curve, at) + change / weight, weight});
      }
    }
    return new Points(column(rows, 0), column(rows, 1), column(rows, 2));
  }

  private static double[] column(List<double[]> rows, int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  /** A parabola through the three nearest samples. */
  private static double valueAt(double[] curve, double time) {
    int n = (int) Math.max(1, Math.min(curve.length - 2, Math.rint(time)));
    double x = time - n;
    double bend = curve[n + 1] - 2 * curve[n] + curve[n - 1];
    return curve[n] + x * (curve[n + 1] - curve[n - 1] + x * bend) / 2;
  }

  /** Moves a curve into a space, corrects it there, and takes the effect from the residual. */
  private double[] corrected(double[] curve, Spline was, Spline space, double[] effect) {
    double[] moved = was.size() == space.size() ? curve.clone() : projected(excerpt, curve, space);
    double[] change = new double[curve.length];
    double[] weighted = Taper.times(effect, fit.model.weights);
    double[] pull = new double[curve.length];
    for (int n = 0; n < curve.length; n++) {
      pull[n] = weighted[n] * (residual[n] - effect[n] * (moved[n] - curve[n]));
    }
    double[] correction =
        space.curve(
            space
                .equations(Taper.times(weighted, effect), fit.damping())
                .solve(space.correlate(pull)));
    for (int n = 0; n < curve.length; n++) {
      moved[n] += correction[n];
      change[n] = effect[n] * (moved[n] - curve[n]);
      residual[n] -= change[n];
    }
    promise += fit.model.energy(change);
    return moved;
  }

  private static double[] projected(Excerpt excerpt, double[] curve, Spline space) {
    int count = Math.min(curve.length, 8 * space.size() + 256);
    double[] times = new double[count];
    double[] values = new double[count];
    double[] weights = new double[count];
    for (int i = 0; i < count; i++) {
      int n = (int) (i * (curve.length - 1L) / (count - 1));
      times[i] = n;
      values[i] = curve[n];
      weights[i] = excerpt.fade()[n] + 1e-6;
    }
    return new Points(times, values, weights).smoothed(space);
  }
}
