package dev.bleplab.measure;

/** The Kaiser windows that the meter looks through. A bin is 1 ÷ the window's length in seconds. */
final class Taper {
  /** Side lobes below −220 dB. */
  static final double DEEP = 28;

  /** Side lobes near −90 dB, but lines half as wide. */
  static final double SHARP = 12;

  /** Under the deep window, nothing of a steady line is left this many bins away. */
  static final double LOBE_BINS = 9;

  /** The deep window's main lobe is nearly a Gaussian with this deviation. */
  static final double SIGMA_BINS = Math.sqrt(DEEP) / Math.PI;

  private Taper() {}

  /** Sums one series for the whole window, where {@code Window.kaiser} works it out per point. */
  static double[] kaiser(int length, double beta) {
    double[] series = new double[(int) beta + 16];
    series[0] = 1;
    double centre = 1;
    for (int k = 1; k < series.length; k++) {
      series[k] = series[k - 1] * beta * beta / (4.0 * k * k);
      centre += series[k];
    }
    double[] window = new double[length];
    for (int i = 0; i < (length + 1) / 2; i++) {
      double x = (2.0 * i + 1) / length - 1;
      double y = 1 - x * x;
      double bessel = 0;
      for (int k = series.length - 1; k >= 0; k--) {
        bessel = bessel * y + series[k];
      }
      window[i] = bessel / centre;
      window[length - 1 - i] = window[i];
    }
    return window;
  }

  static double mean(double[] values, double[] window) {
    double sum = 0;
    double weight = 0;
    for (int i = 0; i < values.length; i++) {
      sum += window[i] * values[i];
      weight += window[i];
    }
    return sum / weight;
  }
}
