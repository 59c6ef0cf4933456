package dev.bleplab.internal.math;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The aliases that fold about m times the rate, its image m, lie at one distance from a harmonic.
 */
public final class Images {
  /** An oversampled oscillator may have no aliases before those of four times the rate. */
  private static final int FIRST_FEW = 4;

  private Images() {}

  /** Says whether a pitch's aliases show: each of the first images is as far off as it must be. */
  public static boolean show(double hz, double rate, IntToDoubleFunction neededHz) {
    return IntStream.rangeClosed(1, FIRST_FEW)
        .allMatch(
            image ->
                Math.abs(Math.IEEEremainder(image * rate, hz)) >= neededHz.applyAsDouble(image));
  }
}
