package example;

import dev.bleplab.check.PulseContract;
import dev.bleplab.design.Designs;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.Window;
import java.util.OptionalDouble;

/** A pulse that declares itself minimum-phase, and promises an alias budget. */
class MinBlepTest implements PulseContract {
  @Override
  public Pulse pulse() {
    return Designs.minimumPhase(Kernel.windowedSinc(32, 0.45, Window.BLACKMAN));
  }

  @Override
  public boolean minimumPhase() {
    return true;
  }

  @Override
  public OptionalDouble aliasBudgetDb() {
    return OptionalDouble.of(-70);
  }
}
