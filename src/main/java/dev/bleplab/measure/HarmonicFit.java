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

  /** What is left of a harmonic that changed during the tone lies mostly this close to it. */
  static final double CORE_BINS = 2.5;

  private static final int MAX_PITCH_STEPS = 8;

  final View view;
  final Path path;
  final double[] residual;
  final Spectrum residualSpectrum;
  private final double[] coefficients;
  private double dc;

  /**
   * What is being fitted. Only the band steers the fit: a good oscillator may leave aliases above
   * it that are 100 dB louder than any inside.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record View(double[] samples, double[] window, double rate, MeterBand band) {}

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
  HarmonicFit(View view, Path path, int passes) {
    this.view = view;
    this.path = path;
    residual = view.samples().clone();
    int highest = (int) (0.5 / path.increment() + 0.5 / (residual.length * path.increment()));
    coefficients = new double[2 * highest + 2];
    double[] phase = path.phase();
    var fold = new PhaseFold(phase, highest, 1e-14);
    removeMean();
    for (int pass = 0; pass < passes; pass++) {
      double[] change = amplitudes(fold);
      separateFromMirror(change, phase);
      for (int j = 2; j < change.length; j++) {
        coefficients[j] += change[j];
      }
      subtract(fold.evaluate(change), residual);
      removeMean();
    }
    residualSpectrum = new Spectrum(residual, view.window(), view.rate());
  }

  /** Fits a steady tone, moving the pitch while that removes more than {@code worthwhile}. */
  static HarmonicFit steady(View view, double start, double worthwhile) {
    int length = view.samples().length;
    int passes = start * length < Taper.LOBE_BINS + 1 ? 6 : 1;
    var fit = new HarmonicFit(view, Path.steady(start, length), passes);
    for (int step = 0; step < MAX_PITCH_STEPS; step++) {
      double next = fit.betterIncrement(worthwhile);
      if (next == fit.path.increment() || !(Math.abs(next - start) * length < 3)) {
        break;
      }
      fit = new HarmonicFit(view, new Path(next, fit.path.wander(), fit.path.gain()), passes);
    }
    return fit;
  }

  /** One Gauss-Newton step. */
  private double betterIncrement(double worthwhile) {
    double[] slope = inBand(true);
    double along = 0;
    double norm = 0;
    double weight = 0;
    for (int i = 0; i < residual.length; i++) {
      int time = i - residual.length / 2;
      double effect = slope[i] * time;
      along += view.window()[i] * residual[i] * effect;
      norm += view.window()[i] * effect * effect;
      weight += view.window()[i];
    }
    double removed = along / norm * along / weight;
    boolean helps = removed > Math.max(worthwhile * residualPower(), ROUNDING * tonePower() / 1e3);
    return helps ? path.increment() + along / norm : path.increment();
  }

  /** The harmonics up to the top of the band, or their slope per cycle, at each sample. */
  double[] inBand(boolean slope) {
    double[] series = new double[coefficients.length];
    double f0Hz = path.increment() * view.rate();
    for (int k = 1; k <= highest() && k * f0Hz <= view.band().highHz() * (1 + 1e-6); k++) {
      series[2 * k] = slope ? -2 * Math.PI * k * coefficients[2 * k + 1] : coefficients[2 * k];
      series[2 * k + 1] = slope ? 2 * Math.PI * k * coefficients[2 * k] : coefficients[2 * k + 1];
    }
    double[] values = new PhaseFold(path.phase(), highest(), 1e-14).evaluate(series);
    Arrays.setAll(values, i -> values[i] * path.gain()[i]);
    return values;
  }

  /** Takes a wave, at the tone's changing level, out of {@code from}. */
  void subtract(double[] wave, double[] from) {
    for (int i = 0; i < from.length; i++) {
      from[i] -= path.gain()[i] * wave[i];
    }
  }

  private void removeMean() {
    double mean = Taper.mean(residual, view.window());
    dc += mean;
    for (int i = 0; i < residual.length; i++) {
      residual[i] -= mean;
    }
  }

  /** The complex amplitude that the residual has at each term of the fold. */
  double[] amplitudes(PhaseFold fold) {
    double[] weights = new double[view.window().length];
    double norm = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = view.window()[i] * path.gain()[i];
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
    double real = Taper.mean(cosine, view.window());
    Arrays.setAll(cosine, i -> -Math.sin(4 * Math.PI * top * phase[i]));
    double imaginary = Taper.mean(cosine, view.window());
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
    return path.increment() + Taper.mean(steps, view.window());
  }

  /** The power of the residual within the band. */
  double residualPower() {
    return residualSpectrum.powerBetween(view.band().lowHz(), view.band().highHz());
  }

  /** The power of all the harmonics. */
  double tonePower() {
    return Arrays.stream(coefficients).map(part -> part * part / 2).sum();
  }
}
