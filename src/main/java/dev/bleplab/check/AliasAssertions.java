package dev.bleplab.check;

import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Signal;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One-line tests of any oscillator, for JUnit or any other framework. Each throws an {@link
 * AssertionError} unless all of the samples pass a {@link Gate}. Silence, noise and a tone whose
 * aliases cannot be seen all fail.
 */
public final class AliasAssertions {
  private AliasAssertions() {}

  /** Asserts that the samples, taken at {@code rate} Hz, have an ASR of at most the limit. */
  public static void assertAliasingBelow(double maxAsrDb, double[] samples, double rate) {
    assertPasses(
        Gate.visible().withMaxAsr(maxAsrDb), signal(samples, rate), MeterOptions.defaults());
  }

  /** Asserts the same of floats, whose own floor is near −150 dB. */
  public static void assertAliasingBelow(double maxAsrDb, float[] samples, double rate) {
    assertAliasingBelow(
        maxAsrDb, IntStream.range(0, samples.length).mapToDouble(i -> samples[i]).toArray(), rate);
  }

  /** Asserts any gate, with any options. */
  public static void assertPasses(Gate gate, Signal signal, MeterOptions options) {
    List<String> failures = gate.failures(signal, options);
    if (!failures.isEmpty()) {
      throw new AssertionError(String.join("\n", failures));
    }
  }

  private static Signal signal(double[] samples, double rate) {
    try {
      return Signal.of(samples, rate);
    } catch (IllegalArgumentException e) {
      throw new AssertionError("the samples cannot be measured: " + e.getMessage(), e);
    }
  }
}
