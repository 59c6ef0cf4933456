package dev.bleplab.measure;

import java.util.Arrays;

/**
 * A tone split, by weighted least squares, into DC, harmonics below Nyquist, and a residual.
 *
 * <p>Taking the harmonics out, rather than skipping their lobes, shows an alias 4 bins from one
 * rather than 13. The arrays are shared within the package and never changed.
 */
final class HarmonicFit {
  /** A residual this far below the harmonics, in power, is the rounding of doubles. */
  static final double ROUNDING = 1e-22;

  private static final int MAX_PITCH_STEPS = 8;

  final double[] samples;
  final double[] window;
  final Path path;
  final double[] wave;
  final double[] slope;
  final double[] residual;
  private final double[] coefficients;
  private double dc;

  /**
   * How the tone moves.
   *
   * @param increment cycles per sample
   * @param wander cycles ahead of that steady pitch, at each sample
   * @param gain the level at each sample
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Path(double increment, double[] wander, double[] gain) {
    static Path steady(double increment, int length) {
      double[] gain = new double[length];
      Arrays.fill(gain, 1);
      return new Path(increment, new double[length], gain);
    }

    double[] phase() {
      double[] phase = new double[wander.length];
      // Split so that the large product is exact, and late samples are as precise as early ones.
      double coarse = (float) increment;
      double fine = increment - coarse;
      for (int i = 0; i < phase.length; i++) {
        int time = i - phase.length / 2;
        double cycles = coarse * time;
        phase[i] = cycles - Math.rint(cycles) + fine * time + wander[i];
      }
      return phase;
    }
  }

  /** Each of {@code passes} takes out what the one before left of harmonics that overlap. */
  HarmonicFit(double[] samples, double[] window, Path path, int passes) {
    this.samples = samples;
    this.window = window;
    this.path = path;
    int length = samples.length;
    int highest = (int) (0.5 / path.increment() + 0.5 / (length * path.increment()));
    coefficients = new double[2 * highest + 2];
    wave = new double[length];
    slope = new double[length];
    residual = samples.clone();
    double[] phase = path.phase();
    var fold = new PhaseFold(phase, highest, 1e-14);
    removeMean();
    for (int pass = 0; pass < passes; pass++) {
      double[] change = amplitudes(fold);
      separateFromMirror(change, phase);
      for (int j = 2; j < change.length; j++) {
        coefficients[j] += change[j];
      }
      fold.evaluate(coefficients, wave, slope);
      for (int i = 0; i < length; i++) {
        wave[i] *= path.gain()[i];
        slope[i] *= path.gain()[i];
        residual[i] = samples[i] - dc - wave[i];
      }
      removeMean();
    }
  }

  /** Fits a steady tone, moving the pitch while that removes more than {@code worthwhile}. */
  static HarmonicFit steady(double[] samples, double[] window, double start, double worthwhile) {
    int passes = start * samples.length < Taper.LOBE_BINS + 1 ? 6 : 1;
    var fit = new HarmonicFit(samples, window, Path.steady(start, samples.length), passes);
    for (int step = 0; step < MAX_PITCH_STEPS; step++) {
      double next = fit.betterIncrement(worthwhile);
      if (next == fit.path.increment() || !(Math.abs(next - start) * samples.length < 3)) {
        break;
      }
      var path = new Path(next, fit.path.wander(), fit.path.gain());
      fit = new HarmonicFit(samples, window, path, passes);
    }
    return fit;
  }

  /** One Gauss-Newton step. */
  private double betterIncrement(double worthwhile) {
    double along = 0;
    double norm = 0;
    double left = 0;
    double tone = 0;
    for (int i = 0; i < samples.length; i++) {
      int time = i - samples.length / 2;
      double effect = slope[i] * time;
      along += window[i] * residual[i] * effect;
      norm += window[i] * effect * effect;
      left += window[i] * residual[i] * residual[i];
      tone += window[i] * wave[i] * wave[i];
    }
    double removed = along / norm * along;
    boolean helps = removed > worthwhile * left && removed > ROUNDING * tone / 1e3;
    return helps ? path.increment() + along / norm : path.increment();
  }

  private void removeMean() {
    double mean = Taper.mean(residual, window);
    dc += mean;
    for (int i = 0; i < residual.length; i++) {
      residual[i] -= mean;
    }
  }

  /** The complex amplitude that the residual has at each term of the fold. */
  double[] amplitudes(PhaseFold fold) {
    double[] weights = new double[window.length];
    double norm = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = window[i] * path.gain()[i];
      norm += weights[i] * path.gain()[i];
    }
    double[] sums = fold.project(residual, weights);
    for (int j = 0; j < sums.length; j++) {
      sums[j] *= 2 / norm;
    }
    return sums;
  }

  /** Close to Nyquist the top harmonic overlaps its own image, and would be counted twice. */
  private void separateFromMirror(double[] change, double[] phase) {
    int top = change.length / 2 - 1;
    if ((1 - 2 * top * path.increment()) * phase.length > Taper.LOBE_BINS) {
      return;
    }
    double[] cosine = new double[phase.length];
    Arrays.setAll(cosine, i -> Math.cos(4 * Math.PI * top * phase[i]));
    double real = Taper.mean(cosine, window);
    Arrays.setAll(cosine, i -> -Math.sin(4 * Math.PI * top * phase[i]));
    double imaginary = Taper.mean(cosine, window);
    double apart = 1 - real * real - imaginary * imaginary;
    double a = change[2 * top];
    double b = change[2 * top + 1];
    change[2 * top] = apart < 0.01 ? a / 2 : (a - real * a - imaginary * b) / apart;
    change[2 * top + 1] = apart < 0.01 ? b / 2 : (b - imaginary * a + real * b) / apart;
  }

  int highest() {
    return coefficients.length / 2 - 1;
  }

  double amplitude(int harmonic) {
    return Math.hypot(coefficients[2 * harmonic], coefficients[2 * harmonic + 1]);
  }

  double dc() {
    return dc;
  }

  /** The mean pitch, in cycles per sample. */
  double increment() {
    double[] wander = path.wander();
    double[] steps = new double[wander.length];
    Arrays.setAll(steps, i -> i == 0 ? 0 : wander[i] - wander[i - 1]);
    return path.increment() + Taper.mean(steps, window);
  }

  /** The mean square of the values, weighted as a spectrum weights them. */
  double power(double[] values) {
    double sum = 0;
    double weight = 0;
    for (int i = 0; i < values.length; i++) {
      double squared = window[i] * window[i];
      sum += squared * values[i] * values[i];
      weight += squared;
    }
    return sum / weight;
  }
}
