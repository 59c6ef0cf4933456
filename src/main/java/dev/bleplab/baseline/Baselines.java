package dev.bleplab.baseline;

import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;

/** The prior art that is not a pulse. Each refuses, by name, the tones that it cannot make. */
public final class Baselines {
  private Baselines() {}

  private interface Opener {
    Generator open(String name, Tone tone, double rate);
  }

  private record Baseline(String name, Opener opener) implements Method {
    @Override
    public Generator open(Tone tone, double rate) {
      return opener.open(name, tone, rate);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** Returns differentiated polynomial waveforms of order 2, 3 or 4. */
  public static Method dpw(int order) {
    require("DPW's order", order, 2, 4);
    return new Baseline("dpw:" + order, (name, tone, rate) -> new Dpw(name, order, tone, rate));
  }

  /** Returns an integrated impulse train, whose integrator forgets below {@code leakHz}. */
  public static Method blit(double leakHz) {
    require("BLIT's leak in Hz", leakHz, 0, 1000);
    return new Baseline("blit", (name, tone, rate) -> new Blit(name, leakHz, tone, rate));
  }

  /** Returns the saw whose edge is rounded by a waveshaper. */
  public static Method waveshaping() {
    return new Baseline(
        "waveshape",
        (name, tone, rate) ->
            new Waveshaper(name, PhaseGenerator.requireSawOrPulse(name, tone), rate));
  }

  /** Returns hard sync whose slave is faded out and in over {@code taps} samples at each reset. */
  public static Method windowedSync(int taps) {
    require("the window's length", taps, 1, 4096);
    return new Baseline(
        "windowed-sync:" + taps, (name, tone, rate) -> new WindowedSync(name, taps, tone, rate));
  }

  /** Returns the naive wave at {@code factor} times the rate, filtered and decimated. */
  public static Method oversampling(int factor) {
    require("the oversampling factor", factor, 2, 256);
    return new Baseline(
        "oversample:" + factor, (name, tone, rate) -> new Oversampler(name, factor, tone, rate));
  }

  /** Returns the usual wavetable oscillator: a table for each octave, read by straight lines. */
  public static Method mipmap() {
    return new Baseline("mipmap", Mipmapped::new);
  }

  private static void require(String what, Number value, int low, int high) {
    if (!(value.doubleValue() >= low && value.doubleValue() <= high)) {
      throw new IllegalArgumentException(
          what + " must be from " + low + " to " + high + ", not " + value);
    }
  }
}
