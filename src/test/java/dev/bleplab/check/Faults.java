package dev.bleplab.check;

import dev.bleplab.pulse.Interpolation;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Kernel.Form;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.Window;

/** One sound pulse, and the mistakes that people make with it. */
final class Faults {
  static final int TAPS = 16;
  static final Kernel SOUND = Kernel.windowedSinc(TAPS, 0.45, Window.BLACKMAN_HARRIS);

  private Faults() {}

  static Kernel late(double samples) {
    return Kernel.ofStep(TAPS, t -> SOUND.step(t - samples));
  }

  /** Lopsided, but with no area. */
  static Kernel skewed() {
    return Kernel.ofImpulse(
        TAPS + 4,
        t -> SOUND.impulse(t) + 0.01 * (thirdDifference(t + 0.5) + thirdDifference(t - 0.5)));
  }

  private static double thirdDifference(double t) {
    return SOUND.impulse(t + 1.5)
        - 3 * SOUND.impulse(t + 0.5)
        + 3 * SOUND.impulse(t - 0.5)
        - SOUND.impulse(t - 1.5);
  }

  static Kernel cutShort() {
    return Kernel.ofPulse(8, SOUND::pulse);
  }

  /** Right for an edge of the wrong size. */
  static Kernel scaled(double factor) {
    return Kernel.ofPulse(TAPS, t -> factor * SOUND.pulse(t));
  }

  /** The row's sum is spread over its taps and taken out. */
  static Kernel rowsForcedToZero() {
    return Kernel.ofPulse(TAPS, t -> SOUND.pulse(t) + (0.5 - (t - Math.floor(t))) / TAPS);
  }

  static Pulse coarse() {
    return SOUND.tabulated(10, Interpolation.NONE);
  }

  /** Lawful, but it boosts the top of the band many times over. */
  static Kernel ringing() {
    return Kernel.ofImpulse(
        TAPS + 2, t -> 7 * SOUND.impulse(t) - 3 * (SOUND.impulse(t - 1) + SOUND.impulse(t + 1)));
  }

  static Kernel runningSum(int oversampling) {
    double[] step = new double[TAPS * oversampling + 1];
    for (int i = 1; i < step.length; i++) {
      step[i] = step[i - 1] + SOUND.impulse((double) i / oversampling - TAPS / 2.0) / oversampling;
    }
    return Kernel.ofTable(Form.STEP, step, oversampling, -TAPS / 2.0);
  }
}
