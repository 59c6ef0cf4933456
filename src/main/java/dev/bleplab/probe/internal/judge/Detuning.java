package dev.bleplab.probe.internal.judge;

/**
 * Finds a pitch nearby whose aliases lie clear of its harmonics. Those that fold about m times the
 * rate all lie at one distance from a harmonic: that of m × rate from a multiple of the pitch.
 */
public final class Detuning {
  /** An oversampled oscillator may have no aliases before those of four times the rate. */
  private static final int IMAGES = 4;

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
        if (isClear(hz * Math.pow(2, cents / 1200), rate, seconds)) {
          return cents;
        }
      }
    }
    return 0;
  }

  private static boolean isClear(double hz, double rate, double seconds) {
    for (int image = 1; image <= IMAGES; image++) {
      double neededHz =
          Math.min(CLEAR_BINS / seconds, (image == 1 ? FIRST_SHARE : LATER_SHARE) * hz);
      if (Math.abs(Math.IEEEremainder(image * rate, hz)) < neededHz) {
        return false;
      }
    }
    return true;
  }
}
