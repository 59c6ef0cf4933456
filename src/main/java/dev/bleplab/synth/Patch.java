package dev.bleplab.synth;

import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * What every voice plays. Making one tries each method, so that pulses are designed and impossible
 * patches are refused before the first note.
 */
final class Patch {
  private static final int TRIAL_FRAMES = 4096;

  final DoubleFunction<Tone> toneAtHz;
  final List<Method> methods;
  final int rate;
  final int[] latencies;
  final Wheel wheel;

  private final Tone lowest;
  private final double wheelRest;
  private final double wheelTop;

  /** A null wheel or top stands for the usual one. */
  Patch(DoubleFunction<Tone> toneAtHz, List<Method> methods, int rate, Wheel wheel, Double top) {
    this.toneAtHz = toneAtHz;
    this.methods = methods;
    this.rate = rate;
    lowest = toneAtHz.apply(hz(0));
    latencies = new int[methods.size()];
    Generator[] trials = open(lowest);
    for (int i = 0; i < trials.length; i++) {
      latencies[i] = trials[i].latency();
      trials[i].process(new double[TRIAL_FRAMES], 0, TRIAL_FRAMES);
    }
    Wheel wanted = wheel == null ? Wheel.usualFor(lowest) : wheel;
    wheelRest = wanted.atRest(lowest);
    wheelTop = top == null ? wanted.usualTop(lowest) : top;
    if (wanted == Wheel.OFF && top != null) {
      throw new IllegalArgumentException("a mod wheel that is off has no value to reach");
    }
    this.wheel = tried(wanted, trials, wheel != null || top != null);
  }

  private Wheel tried(Wheel wanted, Generator[] trials, boolean wasAskedFor) {
    if (wanted == Wheel.WIDTH && !Wheel.hasWidth(lowest)) {
      throw new IllegalArgumentException(
          "the " + lowest.waveform() + " wave has no width for the mod wheel to move");
    }
    try {
      for (Generator trial : trials) {
        wanted.set(trial, wheelTop);
      }
      return wanted;
    } catch (IllegalArgumentException e) {
      if (wasAskedFor) {
        throw new IllegalArgumentException("the mod wheel: " + e.getMessage(), e);
      }
      return Wheel.OFF;
    }
  }

  static double hz(double key) {
    return 440 * Math.pow(2, (key - 69) / 12);
  }

  Generator[] open(Tone tone) {
    return methods.stream().map(method -> method.open(tone, rate)).toArray(Generator[]::new);
  }

  /** Weighted from both ends, so that rounding cannot take it past either. */
  double wheelValue(double position) {
    return (1 - position) * wheelRest + position * wheelTop;
  }
}
