package dev.bleplab.baseline;

import dev.bleplab.osc.Tone;

/** The waveshaping saw of [0006]: a memoryless curve, here tanh, rounds the ramp's edge. */
class Waveshaper extends PhaseGenerator {
  /** In samples. It dulls the top of the band about as much as polyBLEP does. */
  private static final double EDGE_TIME = 0.5;

  /** Past this, tanh is 1 to the last bit. */
  private static final double SATURATED = 20;

  Waveshaper(String name, Tone tone, double rate) {
    super(name, tone, rate);
  }

  @Override
  final double saw(double at, double increment) {
    double fromEdge = ramp(at + 0.5);
    double drive = Math.min(1e300, 1 / (2 * Math.abs(increment) * EDGE_TIME));
    return fromEdge - tanh(drive * fromEdge) / tanh(drive);
  }

  private static double tanh(double x) {
    return Math.abs(x) > SATURATED ? Math.signum(x) : Math.tanh(x);
  }
}
