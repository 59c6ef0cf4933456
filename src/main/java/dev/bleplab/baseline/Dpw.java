package dev.bleplab.baseline;

import dev.bleplab.osc.Tone;

/**
 * Differentiated polynomial waveforms: a polynomial of the ramp aliases less, and differences bring
 * back the saw's slope. The differences are taken across the present phase rather than from past
 * outputs, so there is no click at the start or when the pitch moves.
 */
final class Dpw extends PhaseGenerator {
  /** By order: below this the differences are mostly rounding error, and the ramp is cleaner. */
  private static final double[] SLOWEST = {0, 0, 1e-10, 1e-6, 2e-5};

  private final int order;

  Dpw(String name, int order, Tone tone, double rate) {
    super(name, requireSawOrPulse(name, tone), rate);
    this.order = order;
  }

  @Override
  double saw(double at, double increment) {
    if (Math.abs(increment) < SLOWEST[order]) {
      return ramp(at);
    }
    double half = increment / 2;
    return switch (order) {
      case 2 -> (square(at + half) - square(at - half)) / (4 * increment);
      case 3 ->
          (cubic(at + increment) - 2 * cubic(at) + cubic(at - increment))
              / (24 * increment * increment);
      default ->
          (quartic(at + 3 * half)
                  - 3 * quartic(at + half)
                  + 3 * quartic(at - half)
                  - quartic(at - 3 * half))
              / (192 * increment * increment * increment);
    };
  }

  private static double square(double at) {
    double x = ramp(at);
    return x * x;
  }

  private static double cubic(double at) {
    double x = ramp(at);
    return x * (x * x - 1);
  }

  private static double quartic(double at) {
    double squared = square(at);
    return squared * (squared - 2);
  }
}
