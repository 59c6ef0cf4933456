package dev.bleplab.plot;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One series of a chart. A y that is NaN leaves a gap. Immutable. */
public final class Trace {
  private static final int CURVE_POINTS = 1601;

  /** How the points are drawn. */
  public enum Style {
    /** Joined by a line. */
    LINE,
    /** Joined by a hairline. */
    THIN,
    /** Joined by dashes. */
    DASHED,
    /** A tint below the points. */
    AREA,
    /** A marker each. */
    DOTS,
    /** A ring around each, to single out points of another trace. */
    RINGS,
    /** A small marker each, on a stem from the foot of the chart. */
    STEMS;

    boolean isJoined() {
      return this == LINE || this == THIN || this == DASHED;
    }

    boolean hasMarkers() {
      return !isJoined() && this != AREA;
    }
  }

  final Style style;
  final double[] x;
  final double[] y;
  final String name;
  final Ink ink;

  private Trace(Style style, double[] x, double[] y, String name, Ink ink) {
    this.style = style;
    this.x = x;
    this.y = y;
    this.name = name;
    this.ink = ink;
  }

  /** Returns a copy of these points. The two arrays must be of one length. */
  public static Trace of(Style style, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(
          "a trace has " + x.length + " x values but " + y.length + " y values");
    }
    return new Trace(style, x.clone(), y.clone(), "", null);
  }

  /** Returns values at x = 0, 1, 2 and so on. */
  public static Trace samples(Style style, double[] y) {
    return of(style, IntStream.range(0, y.length).asDoubleStream().toArray(), y);
  }

  /** Returns the graph of a function. */
  public static Trace curve(Style style, double from, double to, DoubleUnaryOperator function) {
    double[] x = new double[CURVE_POINTS];
    double[] y = new double[CURVE_POINTS];
    for (int i = 0; i < CURVE_POINTS; i++) {
      x[i] = from + (to - from) * i / (CURVE_POINTS - 1);
      y[i] = function.applyAsDouble(x[i]);
    }
    return of(style, x, y);
  }

  String glyph() {
    return switch (style) {
      case LINE -> "━";
      case THIN, AREA -> "─";
      case DASHED -> "╍";
      case RINGS -> "○";
      case DOTS, STEMS -> ink.glyph();
    };
  }

  /** Gives the trace a place in the legend. */
  public Trace named(String text) {
    return new Trace(style, x, y, text, ink);
  }

  /** Sets the colour and marker; otherwise the chart picks them. */
  public Trace in(Ink value) {
    return new Trace(style, x, y, name, value);
  }
}
