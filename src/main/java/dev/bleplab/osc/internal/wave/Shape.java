package dev.bleplab.osc.internal.wave;

import java.util.stream.DoubleStream;

/** One cycle of an analog wave, as smooth pieces between corners. Immutable. */
public abstract class Shape {
  /** A ramp narrower than this share of a cycle is a jump: its two kinks would only cancel. */
  public static final double NARROWEST_RAMP = 1e-7;

  Shape() {}

  /** Returns how many pieces there are. At some widths a piece may be empty. */
  public int pieces() {
    return 1;
  }

  /** Returns the phase at which a piece starts. */
  public double start(int piece, double width) {
    return 0;
  }

  /** Returns the value of a piece at a phase, which may lie outside it. */
  public abstract double valueIn(int piece, double phase, double width);

  /** Returns the slope per cycle of a straight piece. */
  public double slope(int piece, double width) {
    return 0;
  }

  /** Returns the highest harmonic of a smooth wave, or 0 for one of straight pieces. */
  public int harmonics() {
    return 0;
  }

  /**
   * Returns whether the width has an effect. A straight wave then has two pieces, which meet there.
   */
  public boolean hasWidth() {
    return false;
  }

  /** Returns whether every piece is a straight line. The others are the sine and wavetables. */
  public boolean isStraight() {
    return true;
  }

  /** Returns the same wave as a wavetable, if it is one or has many corners; or else null. */
  public Wavetable asHarmonics() {
    return null;
  }

  /** Returns whether every piece is constant. */
  public boolean isLevel() {
    return false;
  }

  /** Returns how far the ramps climb in one cycle, which the jumps undo. */
  public double climb() {
    return 0;
  }

  /** Returns the phase at which a piece ends. */
  public final double end(int piece, double width) {
    return piece + 1 < pieces() ? start(piece + 1, width) : 1;
  }

  /** Returns the piece that holds a phase from 0 to 1. */
  public final int pieceAt(double phase, double width) {
    int piece = pieces() - 1;
    while (piece > 0 && start(piece, width) > phase) {
      piece--;
    }
    return piece;
  }

  /** Returns the value at a phase, of which whole cycles are ignored. */
  public final double value(double phase, double width) {
    double within = Cycles.fraction(phase);
    return valueIn(pieceAt(within, width), within, width);
  }

  /** Returns the phases at which the wave passes upward through {@code level}, ascending. */
  public double[] risingCrossings(double level, double width) {
    DoubleStream.Builder crossings = DoubleStream.builder();
    double before = value(Math.nextDown(1.0), width);
    for (int piece = 0; piece < pieces(); piece++) {
      double from = start(piece, width);
      double to = end(piece, width);
      if (to > from) {
        double first = valueIn(piece, from, width);
        double last = valueIn(piece, to, width);
        if (before < level && first >= level) {
          crossings.add(from);
        }
        if (first < level && last >= level) {
          crossings.add(Cycles.fraction(from + (level - first) / slope(piece, width)));
        }
        before = last;
      }
    }
    return crossings.build().sorted().distinct().toArray();
  }
}
