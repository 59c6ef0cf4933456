package dev.bleplab.witness;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Masking;
import dev.bleplab.measure.Partial;
import dev.bleplab.survey.Voice;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Sums of sines, whose aliases are known in closed form. */
public final class Sounds {
  private static final double[] BELL = {0.56, 0.92, 1.19, 1.71, 2, 2.74, 3, 3.76, 4.07, 5.43, 6.8};

  /** The bell's partials have this power, and so have its overtones at a level of 0 dB. */
  private static final double POWER = BELL.length * 0.05 * 0.05 / 2;

  private static final double[] OVERTONES = {28.3, 30.9, 33.7, 37.1, 39.8, 42.6};

  private Sounds() {}

  /**
   * Returns a bell. Around C6 its overtones lie past Nyquist at {@code foldHz}, and fold into the
   * band at this level.
   */
  public static double[] bell(double hz, int rate, int length, double aliasDb, double foldHz) {
    double[] samples = new double[length];
    for (double ratio : BELL) {
      add(samples, rate, ratio * hz, 0.05);
    }
    double size = size(aliasDb);
    for (double ratio : OVERTONES) {
      double folded = Math.abs(Math.IEEEremainder(ratio * hz, foldHz));
      add(samples, rate, folded, folded < rate / 2.0 ? size : 0);
    }
    return samples;
  }

  /** Returns the least margin to the mask of a bell's aliases at 48 kHz, at a time. */
  static double marginDb(double hz, double aliasDb, double seconds) {
    double decayed = Math.exp(-1.5 * seconds);
    Masking mask =
        Masking.of(
            Arrays.stream(BELL)
                .mapToObj(ratio -> new Partial(0, ratio * hz, 0.05 * decayed))
                .toList());
    return Arrays.stream(OVERTONES)
        .mapToObj(ratio -> new Partial(0, 48_000 - ratio * hz, size(aliasDb) * decayed))
        .mapToDouble(alias -> -mask.excessDb(alias))
        .min()
        .orElseThrow();
  }

  private static double size(double aliasDb) {
    return Math.sqrt(2 * POWER * Math.pow(10, aliasDb / 10) / OVERTONES.length);
  }

  /** Adds a sine that decays by 13 dB a second, in place. */
  public static double[] add(double[] samples, int rate, double hz, double size) {
    DoubleUnaryOperator sine = t -> size * Math.exp(-1.5 * t) * Voice.sine(hz * t + hz);
    for (int n = 0; n < samples.length && size > 0; n++) {
      samples[n] += sine.applyAsDouble((double) n / rate);
    }
    return samples;
  }

  /** Returns the bell on a key, for 0.4 s. */
  static double[] bell(double key, int rate, double aliasDb) {
    return bell(Keys.hz(key), rate, (int) (0.4 * rate), aliasDb, rate);
  }
}
