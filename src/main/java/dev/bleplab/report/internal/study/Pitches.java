package dev.bleplab.report.internal.study;

import dev.bleplab.internal.math.Images;
import dev.bleplab.internal.text.Keys;
import java.util.stream.IntStream;

/** Chooses pitches at which the meter can see aliases. */
public final class Pitches {
  private static final double HIGHEST_HZ = 12_000;
  private static final double GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;
  private static final double LEAST_OFFSET = 0.09;

  private Pitches() {}

  public static double highestHz(double rate) {
    return Math.min(HIGHEST_HZ, rate / 4);
  }

  /** One pitch from near the middle of each of so many equal ratios. */
  public static double[] between(double lowHz, double highHz, int count, double rate) {
    return IntStream.range(0, count)
        .mapToDouble(i -> clear(lowHz * Math.pow(highHz / lowHz, (i + 0.5) / count), rate))
        .toArray();
  }

  /** The nearest pitch at which the aliases of the first few images all miss the harmonics. */
  public static double clear(double hz, double rate) {
    for (int step = 0; ; step = step > 0 ? -step : 1 - step) {
      double period = rate / hz + 0.01 * step;
      if (isClear(period)) {
        return rate / period;
      }
    }
  }

  /** The nearest such pitch that can be played on a keyboard, as a MIDI key. */
  public static int clearKey(double hz, double rate) {
    int key = Keys.nearest(hz);
    for (int step = 0; ; step = step < 0 ? -step : -1 - step) {
      if (Keys.hz(key + step) < rate / 2 && isClear(rate / Keys.hz(key + step))) {
        return key + step;
      }
    }
  }

  private static boolean isClear(double period) {
    return Images.show(1, period, image -> LEAST_OFFSET);
  }

  /**
   * The nearest pitch whose period is a whole number of samples plus or minus the golden section.
   * No other keeps the aliases of every image as far from the harmonics.
   */
  static double clearest(double hz, double rate) {
    double period = rate / hz;
    double whole = Math.rint(period);
    return rate / (whole + Math.copySign(GOLDEN_SECTION, period - whole));
  }
}
