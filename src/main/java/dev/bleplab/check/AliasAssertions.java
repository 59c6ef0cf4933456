package dev.bleplab.check;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Note;
import dev.bleplab.measure.Notes;
import dev.bleplab.osc.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * One-line tests of any oscillator, for JUnit or any other framework. Each finds the notes in the
 * samples, and throws an {@link AssertionError} unless every one passes. Silence, noise and a tone
 * whose aliases cannot be seen all fail.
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
    List<String> failures = new ArrayList<>();
    for (Note note : notes(signal, options)) {
      Aliasing tone = note.aliasing();
      failures.addAll(note.skipped());
      for (String failure : gate.failures(tone)) {
        failures.add(String.format(Locale.ROOT, "at %.2f Hz, %s", tone.f0Hz(), failure));
      }
    }
    if (!failures.isEmpty()) {
      throw new AssertionError(String.join("\n", failures));
    }
  }

  private static Signal signal(double[] samples, double rate) {
    try {
      return Signal.of(samples, rate);
    } catch (IllegalArgumentException e) {
      throw unmeasurable(e);
    }
  }

  private static List<Note> notes(Signal signal, MeterOptions options) {
    try {
      return Notes.of(signal, options);
    } catch (IllegalArgumentException e) {
      throw unmeasurable(e);
    }
  }

  private static AssertionError unmeasurable(IllegalArgumentException cause) {
    return new AssertionError("the samples cannot be measured: " + cause.getMessage(), cause);
  }
}
