package dev.bleplab.baseline.shaper;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A memoryless curve with its first two antiderivatives. It gives an {@link Effect} for each usual
 * way to antialias it, named as in {@code tanh}, {@code tanh:adaa1} and {@code tanh:x4}.
 */
public record Shaper(
    String name, DoubleUnaryOperator curve, DoubleUnaryOperator first, DoubleUnaryOperator second) {
  /** Clips at ±1. */
  public static final Shaper HARD_CLIP =
      new Shaper(
          "hardclip",
          x -> x > 1 ? 1 : x < -1 ? -1 : x,
          x -> Math.abs(x) < 1 ? x * x / 2 : Math.abs(x) - 0.5,
          x -> Math.abs(x) < 1 ? x * x * x / 6 : Math.signum(x) * (x * x / 2 + 1.0 / 6) - x / 2);

  /** The hyperbolic tangent. */
  public static final Shaper TANH =
      new Shaper("tanh", Math::tanh, Shaper::logCosh, Shaper::integralOfLogCosh);

  private static final double LN_2 = Math.log(2);

  /** B(2n) / (2n + 1)! for n from 8 down to 1, where B is a Bernoulli number. */
  private static final double[] DILOGARITHM = {
    -3617 / 510.0 / 355_687_428_096_000.0,
    7 / 6.0 / 1_307_674_368_000.0,
    -691 / 2730.0 / 6_227_020_800.0,
    1 / 526_901_760.0,
    -1 / 10_886_400.0,
    1 / 211_680.0,
    -1 / 3600.0,
    1 / 36.0
  };

  /**
   * Returns the built-in effect of this name, or all six of a curve for {@code hardclip:all} and
   * {@code tanh:all}. A name that does not start with either curve gives none.
   */
  public static List<Effect> named(String name) {
    List<Effect> forms =
        Stream.of(HARD_CLIP, TANH)
            .filter(shaper -> (name + ":").startsWith(shaper.name + ":"))
            .flatMap(shaper -> shaper.all().stream())
            .toList();
    if (forms.isEmpty() || name.equals(forms.get(0) + ":all")) {
      return forms;
    }
    List<Effect> found = forms.stream().filter(form -> form.name().equals(name)).toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "no waveshaper is called '" + name + "': try one of " + forms);
    }
    return found;
  }

  /** Returns the curve plain, with both orders of ADAA, and oversampled 2, 4 and 8 times. */
  public List<Effect> all() {
    return List.of(plain(), adaa(1), adaa(2), oversampled(2), oversampled(4), oversampled(8));
  }

  /** Returns the curve with no antialiasing. */
  public Effect plain() {
    return new Effect(name, rate -> curve);
  }

  /** Returns antiderivative antialiasing of order 1 or 2. Each order delays by half a sample. */
  public Effect adaa(int order) {
    if (order != 1 && order != 2) {
      throw new IllegalArgumentException("ADAA's order must be 1 or 2, not " + order);
    }
    return new Effect(
        name + ":adaa" + order, rate -> order == 1 ? new Adaa.First(this) : new Adaa.Second(this));
  }

  /** Returns the curve at 2 to 64 times the rate, between two linear-phase FIR filters. */
  public Effect oversampled(int factor) {
    if (factor < 2 || factor > 64) {
      throw new IllegalArgumentException("the factor must be from 2 to 64, not " + factor);
    }
    return new Effect(name + ":x" + factor, rate -> new Oversampled(curve, factor, rate));
  }

  private static double logCosh(double x) {
    return Math.abs(x) + Math.log1p(Math.exp(-2 * Math.abs(x))) - LN_2;
  }

  /** For x ≥ 0 it is x²/2 − x·ln 2 + Li₂(−exp(−2x))/2 + π²/24, and it is odd. */
  private static double integralOfLogCosh(double x) {
    double size = Math.abs(x);
    // Li₂(y) is a short series in z = −ln(1 − y), as |z| ≤ ln 2 here.
    double z = -Math.log1p(Math.exp(-2 * size));
    double tail = 0;
    for (double coefficient : DILOGARITHM) {
      tail = (tail + coefficient) * z * z;
    }
    double dilogarithm = z * (1 - z / 4 + tail);
    return Math.signum(x) * (size * (size / 2 - LN_2) + dilogarithm / 2 + Math.PI * Math.PI / 24);
  }
}
