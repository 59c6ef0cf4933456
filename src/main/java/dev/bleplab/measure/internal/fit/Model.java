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

  final Excerpt excerpt;
  final Motion motion;
  final List<Voice> voices = new ArrayList<>();
  final List<PitchRange> ranges = new ArrayList<>();

  /** The second edge of a pulse wave, which has the first one's amplitudes, or null. */
  final Voice later;

  final Spline timbre;
  final Spline baseline;

  /** How much each sample counts, before the fades: 1 ÷ the power of the remainder there. */
  final double[] emphasis;

  final double[] weights;
  final double soundEnergy;
  final List<Preconditioner> preconditioners = new ArrayList<>();
  private final double lowestHz;
  private final double[] roots;
  private final NormalEquations baselineEquations;

  Model(Excerpt excerpt, Motion motion, Spline timbre, double[] emphasis, double damping) {
    this.excerpt = excerpt;
    this.motion = motion;
    this.timbre = timbre;
    this.emphasis = emphasis;
    weights = excerpt.faded(emphasis);
    soundEnergy = energy(excerpt.samples());
    roots = new double[timbreMoves() ? weights.length : 0];
    Arrays.setAll(roots, n -> Math.sqrt(weights[n]));
    for (int v = 0; v < motion.voices(); v++) {
      ranges.add(PitchRange.of(excerpt, motion, v));
      voices.add(new Voice(motion.phase(v), ranges.get(v).terms(excerpt, timbreMoves()), timbre));
    }
    later = motion.pulse ? new Voice(motion.phase(1), voices.get(0).terms(), timbre) : null;
    lowestHz = ranges.stream().mapToDouble(PitchRange::lowHz).min().orElseThrow();
    double[] gained = Taper.times(Taper.times(emphasis, motion.gain()), motion.gain());
    for (int v = 0; v < motion.voices(); v++) {
      preconditioners.add(new Preconditioner(this, v, gained));
    }
    double hz = Math.min(Math.min(2 * excerpt.band().lowHz(), BASELINE_HZ), lowestHz / 2);
    // The mean of a wave whose shape moves is its harmonic 0, which moves as the others do.
    boolean moves = timbreMoves() && motion.voices() == 1;
    int freedom = Math.max(Spline.freedomFor(weights.length, hz / excerpt.rate()), timbre.freedom);
    baseline = moves ? new Spline(weights.length, freedom, timbre.corners) : excerpt.spline(hz);
    Points mass = baseline.gathered(weights);
    baselineEquations =
        baseline
            .at(mass.times())
            .equations(mass.weights())
            .plus(roughness(baseline, emphasis, timbreMoves() ? 2 : 0.5))
            .factored(damping, 0);
  }

  /**
   * A penalty that makes a fit of a spline a Butterworth low-pass, which stops at a multiple of the
   * pitch. A curve's ends are fast, and would otherwise take up what belongs to other harmonics.
   */
  NormalEquations roughness(Spline spline, double[] counts, double pitches) {
    if (spline.order <= 4 || (!timbreMoves() && motion.gain.decay() == 0)) {
      return new NormalEquations(spline.size(), spline.order);
    }
    double hz = Math.max(1.2 * spline.cutoff() * excerpt.rate(), pitches * Math.min(lowestHz, 800));
    Points mass = spline.gathered(counts);
    double scale = Math.pow(excerpt.rate() / (2 * Math.PI * hz), 8);
    return spline
        .at(mass.times(), 4)
        .equations(Arrays.stream(mass.weights()).map(each -> scale * each).toArray());
  }

  boolean timbreMoves() {
    return timbre.size() > 1;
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
      double[] voice = play(v, unknowns[v]);
      for (int n = 0; n < sound.length; n++) {
        sound[n] += gain[n] * voice[n];
      }
    }
    return sound;
  }

  /** The sound of one voice at full gain. */
  double[] play(int voice, double[][] amplitudes) {
    double[] sound = voices.get(voice).play(amplitudes);
    if (later != null) {
      Taper.add(sound, -1, later.play(amplitudes));
    }
    return sound;
  }

  /** A sound times the weights. Harmonics that move by themselves heed only the band. */
  double[] weighted(double[] sound) {
    return timbreMoves()
        ? Taper.times(excerpt.heeded(Taper.times(sound, roots)), roots)
        : Taper.times(sound, weights);
  }

  /** The transpose of {@link #play}. */
  double[][][] correlate(double[] weighted) {
    double[][][] sums = new double[voices.size() + 1][][];
    sums[voices.size()] = new double[][] {baseline.correlate(weighted)};
    double[] gained = Taper.times(weighted, motion.gain());
    for (int v = 0; v < voices.size(); v++) {
      sums[v] = voices.get(v).correlate(gained);
    }
    double[][] second = later == null ? new double[0][] : later.correlate(gained);
    for (int j = 0; j < second.length; j++) {
      Taper.add(sums[0][j], -1, second[j]);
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
