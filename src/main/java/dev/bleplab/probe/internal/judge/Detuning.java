package dev.bleplab.probe.internal.judge;

import dev.bleplab.internal.math.Images;
import dev.bleplab.internal.text.Keys;

/** Finds a pitch nearby whose aliases lie clear of its harmonics. */
public final class Detuning {
  /** Three times what the meter needs, in bins of one cycle over the whole note. */
  private static final double CLEAR_BINS = 12;

  /** As shares of the pitch, the most that the first image and the next three can have at once. */
  private static final double FIRST_SHARE = 0.37;

  private static final double LATER_SHARE = 0.13;

  /** The step of a pitch bend over two semitones. */
  private static final double STEP_CENTS = 200.0 / 8192;

  private static final double MOST_CENTS = 20;

  private Detuning() {}

  /** Returns the least detuning that will do: 0 if none is needed, or if none would help. */
  public static double cents(double hz, double rate, double seconds) {
    for (int step = 0; step * STEP_CENTS <= MOST_CENTS; step++) {
      for (double cents : new double[] {step * STEP_CENTS, -step * STEP_CENTS}) {
        if (isClear(hz * Keys.toRatio(cents), rate, seconds)) {
          return cents;
        }
      }
    }
    return 0;
  }

  private static boolean isClear(double hz, double rate, double seconds) {
    return Images.show(
        hz,
        rate,
        image -> Math.min(CLEAR_BINS / seconds, (image == 1 ? FIRST_SHARE : LATER_SHARE) * hz));
  }
}
