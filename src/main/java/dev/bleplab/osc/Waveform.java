package dev.bleplab.osc;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One cycle of an analog waveform, as smooth pieces between corners. Immutable. */
public abstract class Waveform {
  /** A ramp narrower than this share of a cycle is a jump: its two kinks would only cancel. */
  static final double NARROWEST_RAMP = 1e-7;

  private final String name;

  Waveform(String name) {
    this.name = name;
  }

  /** Returns the saw, which rises from −1 at phase 0 to +1. */
  public static Waveform saw() {
    return BreakpointWave.SAW;
  }

  /** Returns the pulse, which is +1 while the phase is below the width, and −1 after. */
  public static Waveform pulse() {
    return PulseWave.INSTANCE;
  }

  /** Returns the triangle, which rises from −1 at phase 0 to +1 at the width, its skew. */
  public static Waveform triangle() {
    return TriangleWave.INSTANCE;
  }

  /** Returns sin(2π × phase). */
  public static Waveform sine() {
    return SineWave.INSTANCE;
  }

  /**
   * Returns straight lines through up to 256 points, given as phase, value, phase, value and so on.
   * Phases ascend within 0..1; a phase given twice is a jump; the last point joins the first.
   */
  public static Waveform breakpoints(double... phasesAndValues) {
    return new BreakpointWave("breakpoints", phasesAndValues);
  }

  /** Returns the analog value; whole cycles of {@code phase} are ignored. */
  public final double value(double phase, double width) {
    double within = Curve.fraction(phase);
    return valueIn(pieceAt(within, width), within, width);
  }

  /** Returns the phases, from 0, at which the value or its slope may jump. */
  public final double[] corners(double width) {
    return IntStream.range(0, pieces()).mapToDouble(piece -> start(piece, width)).toArray();
  }

  /** Returns the phases at which the waveform passes upward through {@code level}, ascending. */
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
          crossings.add(Curve.fraction(from + (level - first) / slope(piece, width)));
        }
        before = last;
      }
    }
    return crossings.build().sorted().distinct().toArray();
  }

  /** Returns whether the width moves one of the corners. */
  public boolean hasWidth() {
    return false;
  }

  @Override
  public final String toString() {
    return name;
  }

  abstract int pieces();

  abstract double start(int piece, double width);

  abstract double valueIn(int piece, double phase, double width);

  /** Per cycle, for a straight piece. */
  abstract double slope(int piece, double width);

  boolean isStraight() {
    return true;
  }

  /** How far the ramps climb in one cycle, which the jumps undo. */
  double climb() {
    return 0;
  }

  final double end(int piece, double width) {
    return piece + 1 < pieces() ? start(piece + 1, width) : 1;
  }

  final int pieceAt(double phase, double width) {
    int piece = pieces() - 1;
    while (piece > 0 && start(piece, width) > phase) {
      piece--;
    }
    return piece;
  }

  /** Turns the {@link Series} of the phase and the width into that of the value. */
  void expand(int piece, double[] phase, double[] width, double[] value) {
    double slope = slope(piece, width[0]);
    value[0] = valueIn(piece, phase[0], width[0]);
    for (int k = 1; k < Series.TERMS; k++) {
      value[k] = slope * phase[k];
    }
  }
}
