package dev.bleplab.baseline.shaper;

import java.util.function.DoubleUnaryOperator;

/**
 * Antiderivative antialiasing. The output is a divided difference of an antiderivative over the
 * last inputs, which is a mean of the curve between them.
 */
final class Adaa {
  /** Inputs closer than this would divide rounding by almost nothing, so the limit is taken. */
  private static final double CLOSE = 1e-4;

  private Adaa() {}

  /** The first divided difference of the first antiderivative. */
  static final class First implements DoubleUnaryOperator {
    private final Shaper shaper;
    private double last;
    private double lastIntegral;

    First(Shaper shaper) {
      this.shaper = shaper;
      lastIntegral = shaper.first().applyAsDouble(0);
    }

    @Override
    public double applyAsDouble(double x) {
      double integral = shaper.first().applyAsDouble(x);
      double y =
          Math.abs(x - last) < CLOSE
              ? shaper.curve().applyAsDouble((x + last) / 2)
              : (integral - lastIntegral) / (x - last);
      last = x;
      lastIntegral = integral;
      return y;
    }
  }

  /** Twice the second divided difference of the second antiderivative. */
  static final class Second implements DoubleUnaryOperator {
    private final Shaper shaper;
    private final First slopes;
    private double last;
    private double beforeLast;
    private double lastSlope;

    Second(Shaper shaper) {
      this.shaper = shaper;
      slopes = new First(new Shaper("", shaper.first(), shaper.second(), shaper.second()));
      lastSlope = slopes.applyAsDouble(0);
    }

    @Override
    public double applyAsDouble(double x) {
      double slope = slopes.applyAsDouble(x);
      double y =
          Math.abs(x - beforeLast) < CLOSE
              ? turning((x + beforeLast) / 2, slope / 2 + lastSlope / 2)
              : 2 * (slope - lastSlope) / (x - beforeLast);
      beforeLast = last;
      last = x;
      lastSlope = slope;
      return y;
    }

    /** The input went to {@link #last} and came back to {@code outer}, at this mean slope. */
    private double turning(double outer, double slope) {
      return Math.abs(outer - last) < CLOSE
          ? shaper.curve().applyAsDouble((2 * outer + last) / 3)
          : 2 * (shaper.first().applyAsDouble(outer) - slope) / (outer - last);
    }
  }
}
