package dev.bleplab.measure;

import dev.bleplab.osc.Signal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;

/** A windowed spectrum from 0 Hz to Nyquist, at evenly spaced points. Immutable. */
public final class Spectrum {
  /** Noise reaches 20 times its mean power once in 500 million lines. */
  static final double ABOVE_NOISE = 20;

  private static final double LOWEST_DB = -400;
  private static final int FLOOR_SPAN_BINS = 192;

  private final double[] linePower;
  private final double stepHz;
  private final double binHz;
  private final double pointsPerLine;
  private double[] noiseFloor;

  /** A spectral line: its power is half its amplitude squared. */
  record Line(double hz, double power) {}

  Spectrum(double[] samples, double[] window, double rate) {
    int size = Fft.sizeFor(samples.length);
    double[] data = new double[size];
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < samples.length; i++) {
      data[i] = samples[i] * window[i];
      sum += window[i];
      squares += window[i] * window[i];
    }
    Fft.ofSize(size).realForward(data);
    double scale = 2 / (sum * sum);
    linePower = new double[size / 2 + 1];
    linePower[0] = scale * data[0] * data[0];
    linePower[size / 2] = scale * data[1] * data[1];
    for (int i = 1; i < size / 2; i++) {
      linePower[i] = scale * (data[2 * i] * data[2 * i] + data[2 * i + 1] * data[2 * i + 1]);
    }
    stepHz = rate / size;
    binHz = rate / samples.length;
    pointsPerLine = size * squares / (sum * sum);
  }

  /** Returns the spectrum under the meter's window, whose side lobes lie below −220 dB. */
  public static Spectrum of(Signal signal) {
    if (signal.length() == 0) {
      throw new IllegalArgumentException("an empty signal has no spectrum");
    }
    return new Spectrum(signal.samples(), Taper.kaiser(signal.length(), Taper.DEEP), signal.rate());
  }

  /** The spectrum without DC, under the window that parts close lines best. */
  static Spectrum sharp(double[] samples, double rate) {
    double[] window = Taper.kaiser(samples.length, Taper.SHARP);
    double mean = Taper.mean(samples, window);
    return new Spectrum(Arrays.stream(samples).map(x -> x - mean).toArray(), window, rate);
  }

  /** Returns the number of points. */
  public int size() {
    return linePower.length;
  }

  /** Returns the frequency of a point. */
  public double hz(int index) {
    return index * stepHz;
  }

  /** Returns the level at a point, no less than −400. A sine of amplitude 1 peaks at 0. */
  public double levelDb(int index) {
    return Math.max(LOWEST_DB, 10 * Math.log10(2 * linePower[index]));
  }

  double binHz() {
    return binHz;
  }

  int indexOf(double hz) {
    return (int) Math.max(0, Math.min(linePower.length - 1, Math.rint(hz / stepHz)));
  }

  /** The power of a line that would peak at this point. */
  double linePower(int index) {
    return linePower[index];
  }

  /** This point's share of the signal's power: over all points, they add up to it. */
  double share(int index) {
    boolean ownMirror = index == 0 || index == linePower.length - 1;
    return linePower[index] / (ownMirror ? 2 * pointsPerLine : pointsPerLine);
  }

  double powerBetween(double lowHz, double highHz) {
    double sum = 0;
    for (int i = indexOf(lowHz); i <= indexOf(highHz); i++) {
      sum += share(i);
    }
    return sum;
  }

  boolean isPeak(int index) {
    return index > 0
        && index < linePower.length - 1
        && linePower[index] > linePower[index - 1]
        && linePower[index] >= linePower[index + 1];
  }

  /** Locates a peak between points. A Gaussian lobe is a parabola in dB. */
  Line lineAt(int index) {
    if (!isPeak(index) || Math.min(linePower[index - 1], linePower[index + 1]) == 0) {
      return new Line(hz(index), linePower[index]);
    }
    double before = Math.log(linePower[index - 1] / linePower[index]);
    double after = Math.log(linePower[index + 1] / linePower[index]);
    double offset = (before - after) / (2 * (before + after));
    // No lobe is steep enough to rise more between points: only a null next door can suggest it.
    double rise = Math.min(0.25, (after - before) * offset / 4);
    return new Line((index + offset) * stepHz, linePower[index] * Math.exp(rise));
  }

  Line strongestWithin(double hz, double bins) {
    int best = indexOf(hz - bins * binHz);
    for (int i = best; i <= indexOf(hz + bins * binHz); i++) {
      if (linePower[i] > linePower[best]) {
        best = i;
      }
    }
    return lineAt(best);
  }

  /**
   * The mean line power of the noise around a frequency, from a median, which lines sway little.
   */
  double noiseWithin(double hz, double bins) {
    double[] near =
        Arrays.copyOfRange(linePower, indexOf(hz - bins * binHz), indexOf(hz + bins * binHz) + 1);
    return new KthSelector().select(near, null, near.length / 2) / Math.log(2);
  }

  /** The power of the peaks that stand above the noise. */
  double powerOfLines(MeterBand band) {
    double[] floor = noiseFloor();
    return IntStream.range(0, size())
        .filter(i -> isPeak(i) && linePower[i] > ABOVE_NOISE * floor[i] && band.holds(hz(i)))
        .mapToDouble(this::linePower)
        .sum();
  }

  /** {@link #noiseWithin} a wide span, for every point. The array is shared, and never changed. */
  synchronized double[] noiseFloor() {
    if (noiseFloor == null) {
      noiseFloor = medians();
    }
    return noiseFloor;
  }

  private double[] medians() {
    double[] floor = new double[linePower.length];
    int span = (int) Math.ceil(FLOOR_SPAN_BINS * binHz / stepHz);
    for (int from = 0; from < floor.length; from += span) {
      int to = Math.min(floor.length, from + span);
      Arrays.fill(floor, from, to, noiseWithin(hz((from + to) / 2), FLOOR_SPAN_BINS / 2.0));
    }
    return floor;
  }

  /** Turns a line power into one point's {@link #share}. */
  double shareOf(double power) {
    return power / pointsPerLine;
  }
}
