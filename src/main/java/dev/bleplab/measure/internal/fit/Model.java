package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A tone whose motion is given, so that it is linear in what is left to find: the amplitudes of
 * each voice's harmonics, and a baseline. The unknowns are one block of rows for each voice, and a
 * last block for the baseline.
 */
final class Model {
  /** The baseline takes up DC that settles, and the ringing of a high-pass filter at 20 Hz. */
  private static final double BASELINE_HZ = 40;

  private static final int BASELINE_ORDER = 8;

  final Excerpt excerpt;
  final Motion motion;
  final List<Voice> voices = new ArrayList<>();
  final List<PitchRange> ranges = new ArrayList<>();
  final Spline timbre;
  final Spline baseline;

  /** How much each sample counts, before the fades: 1 ÷ the power of the remainder there. */
  final double[] emphasis;

  /**
   * How firmly loose curves are held, which is less as the fit gets better: Levenberg's damping.
   */
  final double damping;

  final double noise;
  final double[] weights;
  private final double[] roots;
  final List<Preconditioner> preconditioners = new ArrayList<>();
  private final NormalEquations baselineEquations;

  /** Noise is the power, relative to the remainder at full gain, that does not follow the gain. */
  Model(Excerpt excerpt, Motion motion, Spline timbre, double noise, double damping, Model before) {
    this.damping = damping;
    this.noise = noise;
    this.excerpt = excerpt;
    this.motion = motion;
    this.timbre = timbre;
    for (int v = 0; v < motion.voices(); v++) {
      PitchRange range = PitchRange.of(excerpt, motion, v);
      ranges.add(range);
      voices.add(new Voice(motion.phase(v), range.terms(excerpt, timbre.size() > 1), timbre));
    }
    double[] gain = motion.gain();
    emphasis = new double[gain.length];
    for (int n = 0; n < gain.length; n++) {
      emphasis[n] = 1 / (gain[n] * gain[n] + noise);
    }
    weights = Taper.times(emphasis, excerpt.fade());
    roots = new double[timbre.size() > 1 ? gain.length : 0];
    Arrays.setAll(roots, n -> Math.sqrt(weights[n]));
    double[] gained = Taper.times(Taper.times(weights, gain), gain);
    for (int v = 0; v < motion.voices(); v++) {
      preconditioners.add(new Preconditioner(excerpt, voices.get(v), ranges.get(v), gained));
    }
    baseline = before != null && before.timbre == timbre ? before.baseline : baselineSpline();
    baselineEquations = baseline.equations(weights, damping);
  }

  private Spline baselineSpline() {
    double lowestHz = ranges.stream().mapToDouble(PitchRange::lowHz).min().orElseThrow();
    double hz = Math.min(2 * excerpt.band().lowHz(), BASELINE_HZ);
    double cutoff = Math.min(hz, lowestHz / 2) / excerpt.rate();
    if (timbre.size() == 1) {
      return Spline.upTo(excerpt.length(), cutoff, BASELINE_ORDER);
    }
    // The mean of a wave whose shape moves is its harmonic 0, and moves as fast as the others.
    return timbre.cutoff() > cutoff ? timbre : Spline.upTo(excerpt.length(), cutoff, Points.ORDER);
  }

  /** All unknowns at 0. */
  double[][][] nothing() {
    double[][][] unknowns = new double[voices.size() + 1][][];
    for (int v = 0; v < voices.size(); v++) {
      unknowns[v] = voices.get(v).silence();
    }
    unknowns[voices.size()] = new double[1][baseline.size()];
    return unknowns;
  }

  /** The sound that the unknowns make. */
  double[] play(double[][][] unknowns) {
    double[] sound = baseline.curve(unknowns[voices.size()][0]);
    double[] gain = motion.gain();
    for (int v = 0; v < voices.size(); v++) {
      double[] voice = voices.get(v).play(unknowns[v]);
      for (int n = 0; n < sound.length; n++) {
        sound[n] += gain[n] * voice[n];
      }
    }
    return sound;
  }

  /** A sound times the weights. Harmonics that move by themselves heed only the band. */
  double[] weighted(double[] sound) {
    return timbre.size() == 1
        ? Taper.times(sound, weights)
        : Taper.times(excerpt.heeded(Taper.times(sound, roots)), roots);
  }

  /** The transpose of {@link #play}. */
  double[][][] correlate(double[] weighted) {
    double[][][] sums = new double[voices.size() + 1][][];
    sums[voices.size()] = new double[][] {baseline.correlate(weighted)};
    double[] gained = Taper.times(weighted, motion.gain());
    for (int v = 0; v < voices.size(); v++) {
      sums[v] = voices.get(v).correlate(gained);
    }
    return sums;
  }

  /** The unknowns that would explain these sums if no two harmonics overlapped. */
  double[][][] precondition(double[][][] sums) {
    double[][][] unknowns = new double[sums.length][][];
    for (int v = 0; v < voices.size(); v++) {
      unknowns[v] = preconditioners.get(v).solve(sums[v]);
    }
    unknowns[voices.size()] = new double[][] {baselineEquations.solve(sums[voices.size()][0])};
    return unknowns;
  }

  /** The weighted sum of squares of a sound. */
  double energy(double[] sound) {
    double sum = 0;
    for (int n = 0; n < sound.length; n++) {
      sum += weights[n] * sound[n] * sound[n];
    }
    return sum;
  }
}
