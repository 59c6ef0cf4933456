package example;

import dev.bleplab.check.PulseContract;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;

/** Fails on purpose, so it runs only when asked for: {@code -Dtest=RunningSumMistake}. */
class RunningSumMistake implements PulseContract {
  private static final int TAPS = 4;
  private static final int OVERSAMPLING = 64;

  @Override
  public Pulse pulse() {
    double[] step = new double[TAPS * OVERSAMPLING + 1];
    for (int i = 1; i < step.length; i++) {
      double t = (double) i / OVERSAMPLING - TAPS / 2.0;
      // A running sum is not an integral: this step is half a cell early.
      step[i] = step[i - 1] + (1 + Math.cos(2 * Math.PI * t / TAPS)) / (TAPS * OVERSAMPLING);
    }
    return Kernel.ofTable(Kernel.Form.STEP, step, OVERSAMPLING, -TAPS / 2.0);
  }
}
