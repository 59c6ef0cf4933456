package dev.bleplab.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One series of a chart. A y that is not finite leaves a gap. With no ink, the chart picks one. */
@SuppressWarnings("ArrayRecordComponent") // The factories copy them.
public record Trace(Style style, double[] x, double[] y, String name, Ink ink) {
  /** How the points are drawn. An area is a tint below them, and stems rise from the foot. */
  public enum Style {
    LINE,
    THIN,
    DASHED,
    AREA,
    DOTS,
    RINGS,
    STEMS
  }

  /** Returns a copy of these points. The two arrays must be of one length. */
  public static Trace of(Style style, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(x.length + " x values, but " + y.length + " y values");
    }
    return new Trace(style, x.clone(), y.clone(), "", null);
  }

  /** Returns a point for each item. */
  public static <T> Trace of(
      Style style, List<T> at, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return of(style, at.stream().mapToDouble(x).toArray(), at.stream().mapToDouble(y).toArray());
  }

  /** Returns values at x = 0, 1, 2 and so on. */
  public static Trace samples(Style style, double[] y) {
    return of(style, IntStream.range(0, y.length).asDoubleStream().toArray(), y);
  }

  /** Returns the graph of a function. */
  public static Trace curve(Style style, double from, double to, DoubleUnaryOperator function) {
    double[] x = new double[1601];
    Arrays.setAll(x, i -> from + (to - from) * i / (x.length - 1));
    return of(style, x, Arrays.stream(x).map(function).toArray());
  }

  /** Returns a horizontal line. */
  public static Trace level(Style style, double from, double to, double y) {
    return of(style, new double[] {from, to}, new double[] {y, y});
  }

  /** Sets both the name and the ink. */
  public Trace as(String text, Ink value) {
    return new Trace(style, x, y, text, value);
  }

  /** Gives the trace a place in the legend. */
  public Trace named(String text) {
    return new Trace(style, x, y, text, ink);
  }

  /** Sets the colour and marker. */
  public Trace in(Ink value) {
    return new Trace(style, x, y, name, value);
  }

  /** Returns characters that look as the trace does, for a legend that is set as text. */
  public String glyph() {
    return switch (style) {
      case LINE -> "━━";
      case THIN, AREA -> "──";
      case DASHED -> "╍╍";
      case RINGS -> "○";
      case DOTS, STEMS -> ink.glyph();
    };
  }

  /** Says whether it has no point to show. */
  public boolean isEmpty() {
    return Arrays.stream(y).noneMatch(Double::isFinite);
  }

  boolean isLine() {
    return style == Style.LINE || style == Style.THIN || style == Style.DASHED;
  }
}
