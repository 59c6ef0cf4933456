package dev.bleplab.measure.internal.spectrum;

import dev.bleplab.internal.fft.Plans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.KthSelector;

/** A windowed spectrum from 0 Hz to Nyquist, with its lines and its noise. Immutable. */
public final class PowerSpectrum {
  /** Noise reaches 20 times its mean power once in 500 million lines. */
  public static final double ABOVE_NOISE = 20;

  /** The noise is a median over this many bins, which is room for ten lines of the deep window. */
  private static final int FLOOR_SPAN_BINS = 192;

  private final double[] linePower;
  private final double stepHz;
  private final double binHz;
  private final double pointsPerLine;
  private double[] noiseFloor;

  /** Takes the spectrum of as many samples as the window is long, starting at {@code from}. */
  public PowerSpectrum(double[] samples, int from, double[] window, double rate) {
    int size = Plans.sizeFor(window.length);
    double[] data = new double[size];
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < window.length; i++) {
      data[i] = samples[from + i] * window[i];
      sum += window[i];
      squares += window[i] * window[i];
    }
    Plans.of(size).realForward(data);
    double scale = 2 / (sum * sum);
    linePower = new double[size / 2 + 1];
    linePower[0] = scale * data[0] * data[0];
    linePower[size / 2] = scale * data[1] * data[1];
    for (int i = 1; i < size / 2; i++) {
      linePower[i] = scale * (data[2 * i] * data[2 * i] + data[2 * i + 1] * data[2 * i + 1]);
    }
    stepHz = rate / size;
    binHz = rate / window.length;
    pointsPerLine = size * squares / (sum * sum);
  }

  /** Returns the spectrum of a stretch without its DC, under the window that parts lines best. */
  public static PowerSpectrum sharp(double[] samples, int from, int length, double rate) {
    double[] window = Taper.kaiser(length, Taper.SHARP);
    double[] part = Arrays.copyOfRange(samples, from, from + length);
    double mean = Taper.mean(part, window);
    Arrays.setAll(part, i -> part[i] - mean);
    return new PowerSpectrum(part, 0, window, rate);
  }

  /** Returns the number of points. */
  public int size() {
    return linePower.length;
  }

  /** Returns the frequency of a point. */
  public double hz(int index) {
    return index * stepHz;
  }

  /** Returns 1 ÷ the window's length in seconds. */
  public double binHz() {
    return binHz;
  }

  /** Returns the point nearest to a frequency. */
  public int indexOf(double hz) {
    return (int) Math.max(0, Math.min(linePower.length - 1, Math.rint(hz / stepHz)));
  }

  /** Returns the power of a line that would peak at this point. */
  public double linePower(int index) {
    return linePower[index];
  }

  /** Returns this point's share of the signal's power: over all points, they add up to it. */
  public double share(int index) {
    boolean ownMirror = index == 0 || index == linePower.length - 1;
    return shareOf(linePower[index]) / (ownMirror ? 2 : 1);
  }

  /** Turns a line power into one point's {@link #share}. */
  public double shareOf(double power) {
    return power / pointsPerLine;
  }

  /** Returns the power from one frequency to another. */
  public double powerBetween(double lowHz, double highHz) {
    double sum = 0;
    for (int i = indexOf(lowHz), last = indexOf(highHz); i <= last; i++) {
      sum += share(i);
    }
    return sum;
  }

  /** Says whether a point stands above its neighbours. */
  public boolean isPeak(int index) {
    return index > 0
        && index < linePower.length - 1
        && linePower[index] > linePower[index - 1]
        && linePower[index] >= linePower[index + 1];
  }

  /** Locates a peak between points. A Gaussian lobe is a parabola in dB. */
  public Line lineAt(int index) {
    if (!isPeak(index) || Math.min(linePower[index - 1], linePower[index + 1]) == 0) {
      return new Line(0, hz(index), linePower[index]);
    }
    double before = Math.log(linePower[index - 1] / linePower[index]);
    double after = Math.log(linePower[index + 1] / linePower[index]);
    double offset = (before - after) / (2 * (before + after));
    // No lobe is steep enough to rise more between points: only a null next door can suggest it.
    double rise = Math.min(0.35, (after - before) * offset / 4);
    return new Line(0, (index + offset) * stepHz, linePower[index] * Math.exp(rise));
  }

  /**
   * Returns the power that a line at a frequency has, from a parabola in dB through three points.
   */
  public double powerAt(double hz) {
    int i = Math.max(1, Math.min(linePower.length - 2, indexOf(hz)));
    double x = Math.max(-1, Math.min(1, hz / stepHz - i));
    double here = linePower[i] + Double.MIN_NORMAL;
    // As above, a null next door must not suggest a steep lobe.
    double before = Math.log(Math.max(0.01, linePower[i - 1] / here));
    double after = Math.log(Math.max(0.01, linePower[i + 1] / here));
    return here * Math.exp(x * (after - before + x * (after + before)) / 2);
  }

  /** Returns the strongest line within some bins of a frequency. */
  public Line strongestWithin(double hz, double bins) {
    int best = indexOf(hz - bins * binHz);
    for (int i = best, last = indexOf(hz + bins * binHz); i <= last; i++) {
      if (linePower[i] > linePower[best]) {
        best = i;
      }
    }
    return lineAt(best);
  }

  /** Returns every peak of more than the given power, lowest first. */
  public List<Line> peaksAbove(double power) {
    List<Line> peaks = new ArrayList<>();
    for (int i = 1; i < linePower.length - 1; i++) {
      if (linePower[i] > power && isPeak(i)) {
        peaks.add(lineAt(i));
      }
    }
    return peaks;
  }

  /** Returns the mean line power of the noise near a frequency, from a median. */
  public double noiseWithin(double hz, double bins) {
    double[] near =
        Arrays.copyOfRange(linePower, indexOf(hz - bins * binHz), indexOf(hz + bins * binHz) + 1);
    // The powers of noise are spread exponentially, and the median of that is ln 2 of its mean.
    return new KthSelector().select(near, null, near.length / 2) / Math.log(2);
  }

  /** Returns {@link #noiseWithin} a wide span of a point. */
  public double noiseAt(int index) {
    int span = (int) Math.ceil(FLOOR_SPAN_BINS * binHz / stepHz);
    double[] floor = noiseFloor;
    if (floor == null) {
      floor = new double[(linePower.length + span - 1) / span];
      Arrays.setAll(floor, i -> noiseWithin(hz(i * span + span / 2), FLOOR_SPAN_BINS / 2.0));
      noiseFloor = floor;
    }
    return floor[index / span];
  }
}
