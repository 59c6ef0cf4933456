package example;

import dev.bleplab.check.PulseContract;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;

/** The least that it takes: one method. */
class RaisedCosineTest implements PulseContract {
  @Override
  public Pulse pulse() {
    return Kernel.ofImpulse(4, t -> 1 + Math.cos(Math.PI * t / 2));
  }
}
