package dev.bleplab.report.internal.study;

import dev.bleplab.internal.math.Images;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.plot.Axis;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The audible band, and pitches at which the meter can see aliases. */
public final class Pitches {
  public static final double BAND_BOTTOM_HZ = 20;
  public static final double BAND_TOP_HZ = 20_000;

  /** Where the curves over pitch start. */
  public static final double LOWEST_HZ = 100;

  private Pitches() {}

  /** Returns where the curves over pitch end. */
  public static double highestHz(double rate) {
    return Math.min(12_000, rate / 4);
  }

  /** Returns how far up a spectrum is drawn: a little past the band, if the rate allows. */
  public static double shownHz(double rate) {
    return Math.min(rate / 2, 1.2 * BAND_TOP_HZ);
  }

  /** Returns the pitches at which every entry is measured for its curves. */
  static DoubleStream measured(double rate) {
    return spread(14, rate);
  }

  static DoubleStream spread(int count, double rate) {
    Axis range = Axis.log("").range(LOWEST_HZ, highestHz(rate));
    return IntStream.range(0, count).mapToDouble(i -> clear(range.cell(i, count), rate));
  }

  /** Returns the nearest pitch at which the first few images' aliases all miss the harmonics. */
  static double clear(double hz, double rate) {
    return outward()
        .mapToDouble(step -> rate / (rate / hz + 0.01 * step))
        .filter(it -> isClear(it, rate))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the nearest such pitch that a keyboard has, as a MIDI key. */
  public static int clearKey(double hz, double rate) {
    return outward()
        .map(step -> Keys.nearest(hz) - step)
        .filter(key -> Keys.hz(key) < rate / 2 && isClear(Keys.hz(key), rate))
        .findFirst()
        .orElseThrow();
  }

  /** Counts 0, 1, −1, 2, −2 and so on. */
  private static IntStream outward() {
    return IntStream.iterate(0, step -> step > 0 ? -step : 1 - step);
  }

  private static boolean isClear(double hz, double rate) {
    return Images.show(1, rate / hz, image -> 0.09);
  }
}
