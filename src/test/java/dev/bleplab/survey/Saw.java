package dev.bleplab.survey;

import java.util.Arrays;

/**
 * A saw that follows a phase, made from formulas that share no code with the oscillator under test.
 * Phases are in cycles, and {@code hz} is the pitch at each sample.
 */
public enum Saw {
  /** Additive, with harmonics that fade out from 19 to 21.8 kHz. It needs a rate of 44.1 kHz. */
  CLEAN(0),
  NAIVE(0),
  POLYBLEP(2),
  B_SPLINE(4);

  private static final int BLOCK = 256;

  /** The harmonics carry this power of sinc. */
  private final int order;

  Saw(int order) {
    this.order = order;
  }

  /** Returns the samples. */
  public double[] play(double[] phase, double[] hz, double rate) {
    if (this == CLEAN) {
      return additive(phase, hz, rate, 19_000, 21_800);
    }
    double[] samples = new double[phase.length];
    for (int n = 0; n < samples.length; n++) {
      double cycle = phase[n] - Math.floor(phase[n]);
      double period = rate / hz[n];
      samples[n] = 2 * (cycle + pulse(cycle * period) - pulse((1 - cycle) * period)) - 1;
    }
    return samples;
  }

  /** Returns the samples less their additive twin: below 20.5 kHz, that is the aliases alone. */
  public double[] aliases(double[] phase, double[] hz, double rate) {
    if (this == CLEAN) {
      return new double[phase.length];
    }
    double[] samples = play(phase, hz, rate);
    double[] twin = additive(phase, hz, rate, 20_500, rate / 2);
    Arrays.setAll(samples, n -> samples[n] - twin[n]);
    return samples;
  }

  /** What a smoothed unit step still lacks this many samples after its edge. */
  private double pulse(double time) {
    double near = Math.max(0, 1 - time);
    double far = Math.max(0, 2 - time);
    return switch (this) {
      case POLYBLEP -> near * near / 2;
      case B_SPLINE -> (far * far * far * far - 4 * near * near * near * near) / 24;
      default -> 0;
    };
  }

  /** Works a block at a time and a harmonic at a time, so that the loops vectorise. */
  private double[] additive(double[] phase, double[] hz, double rate, double fromHz, double toHz) {
    double[] samples = new double[phase.length];
    for (int start = 0; start < samples.length; start += BLOCK) {
      int count = Math.min(BLOCK, samples.length - start);
      double[] pitch = Arrays.copyOfRange(hz, start, start + count);
      double[] turn = new double[count];
      double[] sine = new double[count];
      double[] before = new double[count];
      double[] sum = new double[count];
      double lowest = Double.MAX_VALUE;
      double highest = 0;
      for (int n = 0; n < count; n++) {
        sine[n] = Voice.sine(phase[start + n]);
        turn[n] = 2 * Voice.sine(phase[start + n] + 0.25);
        lowest = Math.min(lowest, pitch[n]);
        highest = Math.max(highest, pitch[n]);
      }
      for (int k = 1; k * lowest < toHz; k++) {
        if (order == 0 && k * highest < fromHz) {
          addAndStep(sum, -2 / (Math.PI * k), sine, before, turn);
        } else {
          double[] faded = sine.clone();
          droop(faded, pitch, k / rate);
          fade(faded, pitch, k / (toHz - fromHz), fromHz / (toHz - fromHz));
          add(sum, -2 / (Math.PI * k), faded);
          addAndStep(sum, 0, sine, before, turn);
        }
        double[] next = before;
        before = sine;
        sine = next;
      }
      System.arraycopy(sum, 0, samples, start, count);
    }
    return samples;
  }

  /** Adds a harmonic, and makes the next by Chebyshev's recurrence in place of the one before. */
  private static void addAndStep(
      double[] sum, double size, double[] sine, double[] before, double[] turn) {
    for (int n = 0; n < sum.length; n++) {
      sum[n] += size * sine[n];
      before[n] = turn[n] * sine[n] - before[n];
    }
  }

  private static void add(double[] sum, double size, double[] sine) {
    for (int n = 0; n < sum.length; n++) {
      sum[n] += size * sine[n];
    }
  }

  private void droop(double[] harmonic, double[] pitch, double cyclesPerHz) {
    double scale = Math.PI * Math.PI * cyclesPerHz * cyclesPerHz;
    for (int power = 0; power < order; power += 2) {
      for (int n = 0; n < harmonic.length; n++) {
        double x = scale * pitch[n] * pitch[n];
        double high = -1 / 5040.0 + x * (1 / 362_880.0 - x * (1 / 4e7));
        double sinc = 1 + x * (-1 / 6.0 + x * (1 / 120.0 + x * high));
        harmonic[n] *= sinc * sinc;
      }
    }
  }

  private static void fade(double[] harmonic, double[] pitch, double perHz, double start) {
    for (int n = 0; n < harmonic.length; n++) {
      harmonic[n] *= fade(pitch[n] * perHz - start);
    }
  }

  /** Falls from 1 at 0 to nothing at 1, with four smooth derivatives. */
  public static double fade(double position) {
    double u = Math.max(0, Math.min(1, position));
    return 1 - u * u * u * u * u * (126 + u * (-420 + u * (540 + u * (-315 + u * 70))));
  }
}
