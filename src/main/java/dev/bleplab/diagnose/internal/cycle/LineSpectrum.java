package dev.bleplab.diagnose.internal.cycle;

import dev.bleplab.internal.fft.Plans;
import dev.bleplab.pulse.Window;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.apache.commons.math3.complex.Complex;

/**
 * A spectrum in which steady lines are read, and from which they are taken out. Frequencies are in
 * cycles per sample, and may lie past Nyquist. Phases are those of the middle sample.
 */
public final class LineSpectrum {
  private static final double BETA = 24;
  private static final Window WINDOW = Window.kaiser(BETA);

  /** Half the width of the window's main lobe, in bins. */
  public static final double LOBE = BETA / Math.PI;

  /** How fast the slope of the lobe's logarithm falls, per bin. */
  private static final double CURVATURE = Math.PI * Math.PI / BETA * (1 - 1 / BETA);

  private final int length;
  private final int size;
  private final double[] points;

  /** A line's power summed over the points of the spectrum, against its power at its peak. */
  private final double spread;

  /** Transforms the samples. */
  public LineSpectrum(double[] samples) {
    length = samples.length;
    size = Plans.sizeFor(2 * length);
    points = new double[2 * size];
    double[] window = new double[length / 2 + 1];
    Arrays.setAll(window, n -> WINDOW.at(2.0 * n / length));
    double sum = 2 * Arrays.stream(window).sum() - 1;
    for (int n = 0; n < length; n++) {
      points[(n - length / 2) & (size - 1)] = samples[n] * window[Math.abs(n - length / 2)] / sum;
    }
    Plans.of(size).realForwardFull(points);
    spread = size * (2 * Arrays.stream(window).map(w -> w * w).sum() - 1) / (sum * sum);
  }

  LineSpectrum(LineSpectrum other) {
    length = other.length;
    size = other.size;
    points = other.points.clone();
    spread = other.spread;
  }

  /** Returns where a frequency is heard once it has folded about Nyquist. */
  public static double fold(double frequency) {
    return Math.abs(frequency - Math.rint(frequency));
  }

  /** Returns the two-sided amplitude of a line at this frequency. */
  public Complex at(double frequency) {
    return at(frequency, Math.round(frequency * size));
  }

  private Complex at(double frequency, long point) {
    int i = 2 * (int) (point & (size - 1));
    return new Complex(points[i], points[i + 1]).divide(gain(frequency, point));
  }

  /** The Kaiser window's transform, at one point of the spectrum. */
  private double gain(double frequency, long point) {
    double angle = Math.PI * length * ((double) point / size - frequency);
    double root = Math.sqrt(BETA * BETA - angle * angle);
    return root > 1 ? Math.exp(root - BETA) * BETA / root : 0;
  }

  /** Returns a line's amplitude times the number of bins by which it lies above this frequency. */
  Complex detuning(double frequency) {
    long point = Math.round(frequency * size);
    Complex rise = at(frequency, point + 1).subtract(at(frequency, point - 1));
    return rise.divide(2 * CURVATURE * length / size);
  }

  /** Returns whether a peak lies within a small part of a bin of this frequency. */
  public boolean peaksAt(double frequency) {
    return Phasors.norm(detuning(frequency)) < 0.03 * Phasors.norm(at(frequency));
  }

  /** Returns the shape of a line at this frequency, for {@link #subtract}. */
  double[] lobe(double frequency) {
    double[] lobe = new double[2 * (int) (LOBE * size / length) + 1];
    Arrays.setAll(lobe, i -> gain(frequency, Math.round(frequency * size) - lobe.length / 2 + i));
    return lobe;
  }

  /** Takes out a line and its mirror image. */
  void subtract(double frequency, double[] lobe, Complex line) {
    int first = (int) Math.round(frequency * size) - lobe.length / 2;
    for (int i = 0; i < lobe.length; i++) {
      int point = 2 * ((first + i) & (size - 1));
      int mirror = 2 * (-(first + i) & (size - 1));
      points[point] -= lobe[i] * line.getReal();
      points[point + 1] -= lobe[i] * line.getImaginary();
      points[mirror] -= lobe[i] * line.getReal();
      points[mirror + 1] += lobe[i] * line.getImaginary();
    }
  }

  /** Returns the power at all the frequencies below Nyquist that pass a test. */
  public double power(DoublePredicate frequencies) {
    double sum = 0;
    for (int i = 1; i < size / 2; i++) {
      sum += frequencies.test((double) i / size) ? 2 * Phasors.norm(points, i) : 0;
    }
    return sum / spread;
  }

  /** Returns the frequency of the strongest line above {@code lowest}. */
  public double strongest(double lowest) {
    int best = size / 2 - 1;
    for (int i = (int) (lowest * size); i < size / 2; i++) {
      best = Phasors.norm(points, i) > Phasors.norm(points, best) ? i : best;
    }
    return (double) best / size;
  }

  /** Returns the mean square of {@link #at} in white noise of this power. */
  double lineOfNoise(double noisePower) {
    return noisePower * spread / size;
  }
}
