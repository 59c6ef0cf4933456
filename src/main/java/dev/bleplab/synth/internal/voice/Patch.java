package dev.bleplab.synth.internal.voice;

import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * What every voice plays. Making one tries each method, so that pulses are designed and impossible
 * patches are refused before the first note.
 */
public final class Patch {
  private static final int TRIAL_FRAMES = 4096;

  final DoubleFunction<Tone> toneAtHz;
  public final List<Method> methods;
  public final int rate;
  public final int[] latencies;

  /** The tone of the lowest key, on which a patch is tried. */
  public final Tone lowest;

  /** What the mod wheel moves. */
  public WheelTarget wheel = WheelTarget.NONE;

  private final Generator[] trials;

  public Patch(DoubleFunction<Tone> toneAtHz, List<Method> methods, int rate) {
    this.toneAtHz = toneAtHz;
    this.methods = methods;
    this.rate = rate;
    lowest = toneAtHz.apply(hz(0));
    latencies = new int[methods.size()];
    trials = open(lowest);
    for (int i = 0; i < trials.length; i++) {
      latencies[i] = trials[i].latency();
      trials[i].process(new double[TRIAL_FRAMES], 0, TRIAL_FRAMES);
    }
  }

  /** Connects the mod wheel, or throws if some method cannot follow it to its top. */
  public void connect(WheelTarget target) {
    for (Generator trial : trials) {
      target.setter().accept(trial, target.top());
    }
    wheel = target;
  }

  static double hz(double key) {
    return 440 * Math.pow(2, (key - 69) / 12);
  }

  Generator[] open(Tone tone) {
    return methods.stream().map(method -> method.open(tone, rate)).toArray(Generator[]::new);
  }
}
