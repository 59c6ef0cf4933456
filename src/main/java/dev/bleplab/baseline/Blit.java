package dev.bleplab.baseline;

import dev.bleplab.osc.Tone;

/**
 * A band-limited impulse train, in closed form, through a leaky integrator. It has no aliases while
 * steady, but the integrator starts empty, which leaves the decaying DC of the patent's [0004].
 */
final class Blit extends PhaseGenerator {
  private final double keep;
  private double integral;

  Blit(String name, double leakHz, Tone tone, double rate) {
    super(name, requireSawOrPulse(name, tone), rate);
    keep = Math.exp(-2 * Math.PI * leakHz / rate);
  }

  /** The saw's change over the last sample, taken at its middle so that the sum keeps time. */
  @Override
  double saw(double at, double increment) {
    if (increment == 0) {
      return 0;
    }
    double lobes = 2 * (Math.ceil(0.5 / Math.abs(increment)) - 1) + 1;
    double middle = at - increment / 2;
    double angle = Math.PI * (middle - Math.rint(middle));
    double train = angle == 0 ? lobes : Math.sin(lobes * angle) / Math.sin(angle);
    return 2 * increment * (1 - train);
  }

  @Override
  double sample(double at, double increment, double pulseWidth) {
    double change =
        isPulse ? saw(at - pulseWidth, increment) - saw(at, increment) : saw(at, increment);
    integral = keep * integral + change;
    return isPulse ? integral + 2 * pulseWidth - 1 : integral;
  }
}
