package dev.bleplab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Turns one trace into XChart's series. */
final class Series {
  /** More points than these are drawn smaller, and more again smaller still. */
  private static final int SEVERAL = 60;

  private static final int MANY = 150;
  private static final int MARKERS_ON_A_LINE = 6;

  private final XYChart plot;
  private final Trace trace;
  private final Ruler across;
  private final Ruler up;
  private final double[] x;
  private final double[] y;

  Series(XYChart plot, Trace trace, Ruler across, Ruler up) {
    this.plot = plot;
    this.trace = trace;
    this.across = across;
    this.up = up;
    int[] kept =
        IntStream.range(0, trace.x.length)
            .filter(i -> across.axis().canShow(trace.x[i]) || Double.isNaN(trace.y[i]))
            .toArray();
    x =
        Arrays.stream(kept)
            .mapToDouble(i -> across.at(trace.x[i]))
            .map(at -> Double.isFinite(at) ? at : across.start())
            .toArray();
    y = Arrays.stream(kept).mapToDouble(i -> up.near(trace.y[i])).toArray();
  }

  static BasicStroke stroke(Trace.Style style) {
    // Round ends are slow to draw, and only a thick line shows the gaps that they fill.
    return switch (style) {
      case LINE -> new BasicStroke(1.7f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
      case DASHED ->
          new BasicStroke(
              1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0);
      default -> hairline(0.8f);
    };
  }

  static Color tint(Ink ink) {
    return new Color(ink.rgb() | 0x1c000000, true);
  }

  void add(int variant) {
    if (x.length == 0) {
      return;
    }
    long shown = Arrays.stream(y).filter(level -> level >= up.start()).count();
    switch (trace.style) {
      case LINE, THIN -> series(x, y).setLineStyle(stroke(trace.style));
      case DASHED -> {} // Painter draws these, as XChart starts the dashes afresh at every point.
      case AREA -> area();
      case DOTS, RINGS ->
          points(x, y, shown > MANY ? 3 : shown > SEVERAL ? 5 : Marks.FULL_SIZE, variant);
      case STEMS -> {
        stems(shown > MANY);
        points(x, y, shown > MANY ? 2 : shown > SEVERAL ? 3 : 4, variant);
      }
    }
  }

  /** Puts a few markers on a line. An {@code offset} from 0 to 1 staggers those of other lines. */
  void addMarkers(double offset, int variant) {
    double gap = across.span() / MARKERS_ON_A_LINE;
    double next = across.start() + offset * gap;
    double[] marked = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      boolean due = x[i] >= next && y[i] >= up.start() && y[i] <= up.end();
      marked[i] = due ? y[i] : Double.NaN;
      next = due ? x[i] + gap : next;
    }
    if (x.length > 0) {
      points(x, marked, Marks.FULL_SIZE, variant);
    }
  }

  /** XChart's own area ends at zero, not at the foot of the chart. */
  private void area() {
    double[] xs = Arrays.copyOf(x, x.length + 2);
    double[] ys = new double[xs.length];
    Arrays.setAll(ys, i -> i < y.length && y[i] > up.start() ? y[i] : up.start());
    xs[x.length] = x[x.length - 1];
    xs[x.length + 1] = x[0];
    series(xs, ys)
        .setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea)
        .setLineStyle(SeriesLines.NONE)
        .setFillColor(tint(trace.ink));
  }

  /** A crowd of stems is drawn pale, so that its tips and other traces stay in sight. */
  private void stems(boolean crowded) {
    double[] xs = new double[3 * x.length];
    double[] ys = new double[3 * x.length];
    for (int i = 0; i < x.length; i++) {
      Arrays.fill(xs, 3 * i, 3 * i + 3, x[i]);
      ys[3 * i] = Math.min(up.start(), y[i]);
      ys[3 * i + 1] = y[i];
      ys[3 * i + 2] = Double.NaN;
    }
    series(xs, ys)
        .setLineColor((crowded ? trace.ink.paler() : trace.ink).colour())
        .setLineStyle(hairline(crowded ? 0.6f : 0.9f));
  }

  private void points(double[] xs, double[] ys, int size, int variant) {
    series(xs, ys)
        .setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
        .setMarker(new Marks(trace, size, variant))
        .setMarkerColor(trace.ink.colour());
  }

  private XYSeries series(double[] xs, double[] ys) {
    XYSeries series = plot.addSeries("trace " + plot.getSeriesMap().size(), xs, ys);
    series.setMarker(SeriesMarkers.NONE).setLineColor(trace.ink.colour());
    return series;
  }

  private static BasicStroke hairline(float width) {
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  }
}
