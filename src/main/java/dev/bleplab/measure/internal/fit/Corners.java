package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds where a gain or a phase turns a corner, as an envelope does between its stages. No smooth
 * curve can follow that. A corner lies where the curves before and after it meet. Across a click
 * they are one curve, and across a jump they never meet, so both are left to be counted.
 */
final class Corners {
  /** The readings on each side that a curve is fitted to. */
  private static final int SIDE = 12;

  /** A heuristic: noise does not stand out from its surroundings by this factor. */
  private static final double STANDS_OUT = 12;

  private Corners() {}

  /** Returns the first sample after each corner, in order. */
  static List<Integer> in(Points readings) {
    double[] bumps = new double[readings.count()];
    Arrays.setAll(bumps, i -> i < 2 || i >= bumps.length - 2 ? 0 : bump(readings, i));
    List<Integer> corners = new ArrayList<>();
    int[] peaks = IntStream.range(2, bumps.length - 2).filter(i -> isPeak(bumps, i)).toArray();
    for (int p = 0; p < peaks.length; p++) {
      int from = Math.max(peaks[p] - 1 - SIDE, p == 0 ? 0 : peaks[p - 1] + 2);
      int to =
          Math.min(peaks[p] + 2 + SIDE, p == peaks.length - 1 ? bumps.length : peaks[p + 1] - 1);
      meeting(readings, from, peaks[p], to).ifPresent(corners::add);
    }
    return corners;
  }

  /** How far a reading lies from the cubic through its four neighbours, by Lagrange's formula. */
  private static double bump(Points readings, int i) {
    double[] times = readings.times();
    double sum = 0;
    for (int j = i - 2; j <= i + 2; j++) {
      double term = readings.values()[j] - readings.values()[i];
      for (int k = i - 2; k <= i + 2; k++) {
        term *= k == i || k == j ? 1 : (times[i] - times[k]) / (times[j] - times[k]);
      }
      sum += term;
    }
    return Math.abs(sum);
  }

  private static boolean isPeak(double[] bumps, int i) {
    int near = Math.max(0, i - SIDE / 2);
    int far = Math.max(0, i - 2 * SIDE);
    return bumps[i] == StatUtils.max(bumps, near, Math.min(bumps.length, i + SIDE / 2) - near)
        && bumps[i]
            > 1e-9
                + STANDS_OUT
                    * StatUtils.percentile(
                        bumps, far, Math.min(bumps.length, i + 2 * SIDE) - far, 70);
  }

  /** The three readings in the middle may have seen the corner, so neither curve uses them. */
  private static OptionalInt meeting(Points readings, int from, int middle, int to) {
    double[] times = readings.times();
    // A reading of a sound that the model does not fit may be placed anywhere in time.
    if (middle - 1 - from < 2
        || to - middle - 2 < 2
        || IntStream.range(from + 1, to).anyMatch(i -> times[i] < times[i - 1] + 1)) {
      return OptionalInt.empty();
    }
    int origin = (int) times[from];
    int length = (int) times[to - 1] + 2 - origin;
    Points before = readings.part(from, middle - 1, origin);
    Points after = readings.part(middle + 2, to, origin);
    double[] gap = before.smoothed(polynomial(before, length));
    Taper.add(gap, -1, after.smoothed(polynomial(after, length)));
    int first = (int) times[middle - 2] - origin;
    int last = (int) times[middle + 2] - origin;
    int nearest =
        IntStream.range(first, last)
            .boxed()
            .min(Comparator.comparingDouble(n -> Math.abs(gap[n] + gap[n + 1])))
            .orElseThrow();
    double widest = Math.max(Math.abs(gap[first]), Math.abs(gap[last]));
    double noise = Math.max(scatter(before, length), scatter(after, length));
    boolean meets =
        STANDS_OUT * Math.max(noise, Math.abs(gap[nearest] + gap[nearest + 1]) / 4) < widest;
    // Across a click the curves hardly part, however little noise there is.
    return meets && widest > bump(readings, middle)
        ? OptionalInt.of(origin + nearest + 1)
        : OptionalInt.empty();
  }

  private static Spline polynomial(Points side, int length) {
    return new Spline(length, Math.max(2, side.count() / 2), List.of());
  }

  private static double scatter(Points side, int length) {
    return Math.sqrt(side.misfit(polynomial(side, length)) / StatUtils.sum(side.weights()));
  }
}
