package dev.bleplab.pulse;

import static dev.bleplab.internal.math.Vectors.dot;

import dev.bleplab.internal.math.Gauss;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Finds the Kaiser β and cutoff that alias least while the band stays flat. */
final class KaiserTuning {
  /** The first is a little under 0.1 dB, to cover the peaks between grid points. */
  private static final double[] RIPPLES_DB = {0.099, 0.25, 0.5, 1, 2, 3, 6, 12};

  /** A higher cutoff keeps the band flat, but hardly removes aliases. */
  private static final double HIGHEST_CUTOFF = 0.55;

  private static final double HIGHEST_BETA = 24;
  private static final double BETA_STEP = 0.25;

  private final int taps;
  private final double band;
  private final double[] times;
  private final double[] weights;
  private final double[] folding;
  private final double[][] bandCosines;
  private final double[][] foldingCosines;
  private final double[] edgeCosines;

  private KaiserTuning(int taps, double band, double cleanBand) {
    this.taps = taps;
    this.band = band;
    int panels = (taps + 1) / 2;
    times = new double[panels * Gauss.POINTS];
    weights = new double[times.length];
    for (int i = 0; i < times.length; i++) {
      int panel = i / Gauss.POINTS;
      times[i] = (panel + Gauss.node(i % Gauss.POINTS)) / panels * taps / 2;
      weights[i] = Gauss.weight(i % Gauss.POINTS);
    }
    folding = grid(1 - cleanBand, 1 + cleanBand, 4 * taps + 16);
    foldingCosines = Arrays.stream(folding).mapToObj(this::cosines).toArray(double[][]::new);
    bandCosines =
        Arrays.stream(grid(0, band, 6 * taps + 16))
            .mapToObj(this::cosines)
            .toArray(double[][]::new);
    edgeCosines = cosines(band);
  }

  static Kernel best(int taps, double band, double cleanBand) {
    var tuning = new KaiserTuning(taps, band, cleanBand);
    for (double rippleDb : RIPPLES_DB) {
      Kernel kernel = tuning.bestWithin(Math.pow(10, rippleDb / 20));
      if (kernel != null) {
        return kernel;
      }
    }
    throw new IllegalStateException("even one tap stays within the widest ripple");
  }

  private Kernel bestWithin(double ripple) {
    double leastAliasing = Double.POSITIVE_INFINITY;
    double bestBeta = 0;
    double bestCutoff = 0;
    for (int step = 0; step * BETA_STEP <= HIGHEST_BETA; step++) {
      double[] taper = taper(step * BETA_STEP);
      double cutoff = lowestCutoff(taper, 1 / ripple);
      double[] kernel = kernel(taper, cutoff);
      double aliasing = isFlat(kernel, ripple) ? aliasing(kernel) : Double.POSITIVE_INFINITY;
      if (aliasing < leastAliasing) {
        leastAliasing = aliasing;
        bestBeta = step * BETA_STEP;
        bestCutoff = cutoff;
      }
    }
    return bestCutoff == 0 ? null : Kernel.windowedSinc(taps, bestCutoff, Window.kaiser(bestBeta));
  }

  private double lowestCutoff(double[] taper, double edgeGain) {
    double low = band / 2;
    double high = HIGHEST_CUTOFF;
    for (int i = 0; i < 20; i++) {
      double middle = (low + high) / 2;
      if (dot(kernel(taper, middle), edgeCosines) > edgeGain) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private boolean isFlat(double[] kernel, double ripple) {
    for (double[] cosines : bandCosines) {
      double gain = dot(kernel, cosines);
      if (gain > ripple || gain < 1 / ripple - 1e-9) {
        return false;
      }
    }
    return true;
  }

  private double aliasing(double[] kernel) {
    double power = 0;
    for (int i = 0; i < folding.length; i++) {
      double alias = dot(kernel, foldingCosines[i]) / folding[i];
      power += alias * alias;
    }
    return power;
  }

  private double[] taper(double beta) {
    Window window = Window.kaiser(beta);
    double[] taper = new double[times.length];
    Arrays.setAll(taper, i -> weights[i] * window.at(2 * times[i] / taps));
    return taper;
  }

  private double[] kernel(double[] taper, double cutoff) {
    double[] kernel = new double[times.length];
    double area = 0;
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] = taper[i] * Kernel.sinc(2 * cutoff * times[i]);
      area += kernel[i];
    }
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] /= area;
    }
    return kernel;
  }

  private double[] cosines(double frequency) {
    return DoubleStream.of(times).map(t -> Math.cos(2 * Math.PI * frequency * t)).toArray();
  }

  private static double[] grid(double from, double to, int steps) {
    double[] grid = new double[steps + 1];
    Arrays.setAll(grid, i -> from + (to - from) * i / steps);
    return grid;
  }
}
