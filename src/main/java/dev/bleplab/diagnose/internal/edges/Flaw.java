package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Chirp;
import org.apache.commons.math3.complex.Complex;

/**
 * How one step or corner departs from the oscillator's pulse.
 *
 * @param grid how many points there are to a sample, for the kinds that have a grid
 * @param amount the one number that a fit moves, which each kind defines
 */
public record Flaw(Kind kind, int grid, double amount) {
  public static final Flaw NONE = new Flaw(Kind.NONE, 0, 0);

  /** The ways to get an edge wrong. */
  public enum Kind {
    NONE,
    /** This share of the jump has no correction. */
    RAW,
    /** The correction is added this many samples after the naive jump. */
    LATE,
    /** The time is rounded to the grid, which is offset by this share of a cell. */
    ROUNDED,
    /** The pulse is read from a table by straight lines. The amount is as for ROUNDED. */
    INTERPOLATED,
    /** The wave is naive on the grid, and the pulse decimates it. The amount is as for ROUNDED. */
    OVERSAMPLED
  }

  Flaw with(double newAmount) {
    return new Flaw(kind, grid, newAmount);
  }

  /** Returns the gain of the filter that the edge has, in effect, passed through. */
  Complex gain(Shape shape, double frequency) {
    if (grid > 0) {
      return images(shape, frequency);
    }
    Complex smooth = shape.gain(frequency);
    if (kind == Kind.NONE) {
      return smooth;
    }
    Complex raw = Chirp.turn(frequency * shape.delay());
    Complex correction = smooth.subtract(raw);
    return raw.add(
        kind == Kind.RAW
            ? correction.multiply(1 - amount)
            : correction.multiply(Chirp.turn(-frequency * amount)));
  }

  /** A grid repeats the pulse's spectrum at its own rate, and what fills it in weighs each copy. */
  private Complex images(Shape shape, double frequency) {
    Complex sum = Complex.ZERO;
    long nearest = Math.round(frequency / grid);
    int reach = grid > 2 ? 1 : 3;
    for (long m = nearest - reach; m <= nearest + reach; m++) {
      double source = frequency - m * grid;
      double x = Math.PI * source / grid;
      double hold = x == 0 ? 1 : Math.sin(x) / x;
      double weight =
          switch (kind) {
            case ROUNDED -> hold;
            case INTERPOLATED -> hold * hold * source / frequency;
            default -> 1;
          };
      sum = sum.add(shape.gain(source).multiply(Chirp.turn(m * amount)).multiply(weight));
    }
    return sum;
  }
}
