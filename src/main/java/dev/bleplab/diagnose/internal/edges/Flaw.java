package dev.bleplab.diagnose.internal.edges;

import static dev.bleplab.diagnose.internal.cycle.Phasors.turn;

import org.apache.commons.math3.complex.Complex;

/**
 * How one step or corner departs from the oscillator's pulse.
 *
 * @param grid how many points there are to a sample, for the kinds that have a grid; else 0
 * @param amount the one number that a fit moves, which each kind defines
 */
public record Flaw(Kind kind, int grid, double amount) {
  public static final Flaw NONE = new Flaw(Kind.NONE, 0, 0);

  /** Past this frequency, no pulse has gain enough to leave an image. */
  private static final double REACH = 4.5;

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

  /** Returns whether the jump has no correction at all. */
  public boolean isRaw() {
    return kind == Kind.RAW && Math.abs(amount - 1) < 0.05;
  }

  /** Returns whether it is a flaw, but of only a few hundredths of the jump or of a sample. */
  public boolean isSlight() {
    return kind != Kind.NONE && grid == 0 && Math.abs(amount) < 0.03;
  }

  /** Returns the gain of the filter that the jump has, in effect, passed through. */
  Complex gain(Shape shape, double frequency) {
    if (grid > 0) {
      return images(shape, frequency);
    }
    Complex smooth = shape.gain(frequency);
    if (kind == Kind.NONE) {
      return smooth;
    }
    Complex raw = turn(frequency * shape.delay());
    Complex applied = kind == Kind.RAW ? new Complex(1 - amount) : turn(-frequency * amount);
    return raw.add(smooth.subtract(raw).multiply(applied));
  }

  /** A grid repeats the pulse's spectrum at its own rate, and what fills it in weighs each copy. */
  private Complex images(Shape shape, double frequency) {
    Complex sum = Complex.ZERO;
    for (double m = Math.ceil((frequency - REACH) / grid); m * grid < frequency + REACH; m++) {
      double source = frequency - m * grid;
      double x = Math.PI * source / grid;
      double hold = x == 0 ? 1 : Math.sin(x) / x;
      double weight =
          switch (kind) {
            case ROUNDED -> hold;
            case INTERPOLATED -> hold * hold * source / frequency;
            default -> 1;
          };
      sum = sum.add(shape.gain(source).multiply(turn(m * amount)).multiply(weight));
    }
    return sum;
  }
}
