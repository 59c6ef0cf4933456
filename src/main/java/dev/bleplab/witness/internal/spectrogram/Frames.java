package dev.bleplab.witness.internal.spectrogram;

import dev.bleplab.internal.fft.Plans;
import dev.bleplab.pulse.Window;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** The short-time Fourier transform of one take, and its inverse. */
public final class Frames {
  /** The window is interpolated, as Bessel functions for each length would cost more than FFTs. */
  private static final double[] SHAPE = shape(1 << 14);

  private final double[] window;
  private final DoubleFFT_1D transform;
  private final int size;

  /** Prepares frames that are this many samples long. */
  Frames(double length) {
    window = new double[2 * (int) (length / 2) + 1];
    Arrays.setAll(window, n -> window(Math.abs(n - window.length / 2) / (length / 2)));
    size = Plans.sizeFor(window.length + window.length / 8);
    transform = Plans.of(size);
  }

  /** Returns the window at a distance from its middle, where 1 is its end. */
  static double window(double distance) {
    double position = Math.min(1, distance) * (SHAPE.length - 2);
    int point = (int) position;
    return SHAPE[point] + (position - point) * (SHAPE[point + 1] - SHAPE[point]);
  }

  private static double[] shape(int points) {
    Window kaiser = Window.kaiser(Grid.BETA);
    double[] shape = new double[points + 2];
    Arrays.setAll(shape, i -> kaiser.at(Math.min(1, (double) i / points)));
    return shape;
  }

  /** Returns the number of points in a transform. */
  public int size() {
    return size;
  }

  double windowEnergy() {
    return Arrays.stream(window).map(w -> w * w).sum();
  }

  /** Transforms the frame around a sample. Phases count from there, so they vary slowly by bin. */
  void forward(double[] samples, int middle, double[] spectrum) {
    Arrays.fill(spectrum, 0);
    int half = window.length / 2;
    for (int n = Math.max(-half, -middle); n <= Math.min(half, samples.length - 1 - middle); n++) {
      spectrum[n & (size - 1)] = samples[middle + n] * window[half + n];
    }
    transform.realForward(spectrum);
  }

  /**
   * Transforms a spectrum back, and adds it to the samples and its window's square to the weights.
   */
  void addInverse(double[] spectrum, int middle, double[] samples, double[] weights) {
    transform.realInverse(spectrum, true);
    int half = window.length / 2;
    for (int n = Math.max(-half, -middle); n <= Math.min(half, samples.length - 1 - middle); n++) {
      samples[middle + n] += spectrum[n & (size - 1)] * window[half + n];
      weights[middle + n] += window[half + n] * window[half + n];
    }
  }
}
