package dev.bleplab.survey;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * How one voice of a synthesizer moves: any mix of motions, with random settings. All of them are
 * functions of time, so the voice is the same sound at every rate and on every key.
 */
public final class Voice {
  /** The ways in which a voice may move. */
  public enum Motion {
    ADSR,
    DRIFT,
    VIBRATO,
    PORTAMENTO,
    PWM,
    FILTER
  }

  private final Set<Motion> motions;
  private final double attack;
  private final double decay;
  private final double sustain;
  private final double driftCents;
  private final double driftHz;
  private final double vibratoCents;
  private final double vibratoHz;
  private final double vibratoDelay;
  private final double glideCents;
  private final double glideSeconds;
  private final double widthDepth;
  private final double widthHz;
  private final double cutoffHz;
  private final double cutoffOctaves;
  private final double cutoffSeconds;
  private final double damping;

  /** Draws the settings of these motions. */
  public Voice(Set<Motion> motions, SplittableRandom random) {
    this.motions = motions;
    attack = spread(random, 0.003, 0.15);
    decay = spread(random, 0.05, 0.6);
    sustain = random.nextDouble(0.1, 0.9);
    driftCents = random.nextDouble(1, 6);
    driftHz = random.nextDouble(0.2, 1.2);
    vibratoCents = spread(random, 5, 50);
    vibratoHz = random.nextDouble(3, 7);
    vibratoDelay = random.nextBoolean() ? -1 : random.nextDouble(0.1, 0.4);
    glideCents = 100 * random.nextInt(1, 8) * (random.nextBoolean() ? 1 : -1);
    glideSeconds = spread(random, 0.02, 0.15);
    widthDepth = random.nextDouble(0.05, 0.35);
    widthHz = random.nextDouble(0.3, 2);
    cutoffHz = spread(random, 800, 6000);
    cutoffOctaves = random.nextDouble(0.5, 3);
    cutoffSeconds = spread(random, 0.08, 0.6);
    damping = spread(random, 0.3, 1.4);
  }

  /** Returns a voice that has each motion by this chance. */
  public static Voice random(SplittableRandom random, double chance) {
    Set<Motion> motions = EnumSet.noneOf(Motion.class);
    for (Motion motion : Motion.values()) {
      if (random.nextDouble() < chance) {
        motions.add(motion);
      }
    }
    return new Voice(motions, random);
  }

  public Set<Motion> motions() {
    return motions;
  }

  /** Returns the pitch at a time, over the key's pitch. */
  public double bend(double t) {
    double cents = 0;
    if (motions.contains(Motion.DRIFT)) {
      cents += driftCents * (sine(driftHz * t) + sine(1.618 * driftHz * t + 0.3)) / 2;
    }
    if (motions.contains(Motion.VIBRATO)) {
      cents += vibratoCents * sine(vibratoHz * t) * Saw.fade(1 - (t - vibratoDelay) / 0.3);
    }
    if (motions.contains(Motion.PORTAMENTO)) {
      cents += glideCents * Math.exp(-t / glideSeconds);
    }
    return cents == 0 ? 1 : Math.exp(cents * Math.log(2) / 1200);
  }

  /** Returns the pitch at each sample. */
  public double[] pitch(double hz, double rate, int length) {
    return sampled(t -> hz * bend(t), rate, length);
  }

  /** Returns the cycles played by each sample, by the trapezoid rule. */
  public static double[] phase(double[] hz, double rate, double start) {
    double[] phase = new double[hz.length];
    phase[0] = start;
    for (int n = 1; n < phase.length; n++) {
      phase[n] = phase[n - 1] + (hz[n - 1] + hz[n]) / (2 * rate);
      phase[n] -= Math.floor(phase[n]);
    }
    return phase;
  }

  /** Returns the wave that {@code saw} makes from a phase and a pitch: under PWM, two saws. */
  public double[] wave(BinaryOperator<double[]> saw, double[] phase, double[] hz, double rate) {
    double[] samples = saw.apply(phase, hz);
    if (motions.contains(Motion.PWM)) {
      double[] later = sampled(t -> -0.5 - widthDepth * sine(widthHz * t), rate, phase.length);
      Arrays.setAll(later, n -> later[n] + phase[n]);
      double[] second = saw.apply(later, hz);
      Arrays.setAll(samples, n -> samples[n] - second[n]);
    }
    return samples;
  }

  /** Applies the filter and the envelope in place. Both are linear, and so add no aliases. */
  public double[] shape(double[] samples, double rate) {
    double band = 0;
    double low = 0;
    for (int n = 0; n < samples.length && motions.contains(Motion.FILTER); n++) {
      // A trapezoidal state-variable low-pass, whose cutoff stays under 16 kHz.
      double wanted =
          cutoffHz * Math.exp(0.693 * cutoffOctaves * Math.exp(-n / rate / cutoffSeconds));
      double g = Math.tan(Math.PI / rate / (1 / wanted + 1 / 16e3));
      double first = (band + g * (samples[n] - low)) / (1 + g * (g + damping));
      samples[n] = low + g * first;
      band = 2 * first - band;
      low = 2 * samples[n] - low;
    }
    for (int n = 0; n < samples.length && motions.contains(Motion.ADSR); n++) {
      double t = n / rate;
      samples[n] *=
          t < attack ? t / attack : sustain + (1 - sustain) * Math.exp((attack - t) / decay);
    }
    return samples;
  }

  /** Plays the voice on one saw. */
  public double[] play(Saw saw, double hz, double rate, int length) {
    double[] pitch = pitch(hz, rate, length);
    return shape(wave((p, f) -> saw.play(p, f, rate), phase(pitch, rate, 0), pitch, rate), rate);
  }

  /** Returns the aliases in what {@link #play} gives, with leftovers above 20.5 kHz. */
  public double[] aliases(Saw saw, double hz, double rate, int length) {
    double[] pitch = pitch(hz, rate, length);
    return shape(wave((p, f) -> saw.aliases(p, f, rate), phase(pitch, rate, 0), pitch, rate), rate);
  }

  /** Returns a function of seconds at each sample. */
  public static double[] sampled(DoubleUnaryOperator ofTime, double rate, int length) {
    double[] values = new double[length];
    Arrays.setAll(values, n -> ofTime.applyAsDouble(n / rate));
    return values;
  }

  /** Draws evenly on a logarithmic scale. */
  public static double spread(SplittableRandom random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  /** Returns the sine of an angle in cycles, by a Taylor series that is quicker than Math.sin. */
  public static double sine(double cycles) {
    double half = Math.rint(2 * cycles);
    double x = 2 * Math.PI * (cycles - half / 2);
    double y = x * x;
    double high =
        1 - y * (1.0 / 156) * (1 - y * (1.0 / 210) * (1 - y * (1.0 / 272) * (1 - y * (1.0 / 342))));
    double middle = 1 - y * (1.0 / 42) * (1 - y * (1.0 / 72) * (1 - y * (1.0 / 110) * high));
    double sign = 1 - 2 * Math.abs(half - 2 * Math.rint(half / 2));
    return sign * x * (1 - y * (1.0 / 6) * (1 - y * (1.0 / 20) * middle));
  }

  @Override
  public String toString() {
    return motions.toString();
  }
}
