package dev.bleplab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a {@link Chart}, whose axes have their ranges, with XChart. */
final class Painter {
  static final int SCALE = 2;
  static final Color TEXT = new Color(0x333333);

  /** XChart drops a tick that lies on the very end of an axis. */
  private static final double SLACK = 0.002;

  private static final int DOT_SIZE = 8;
  private static final int STEM_TIP_SIZE = 4;
  private static final int MOST_STEMS_WITH_TIPS = 150;

  private final Chart chart;
  private final XYChart plot;

  Painter(Chart chart, int width, int height) {
    if (Math.min(width, height) < 50 || Math.max(width, height) > 4000) {
      throw new IllegalArgumentException(
          "a chart is 50 to 4000 pixels each way, not " + width + " by " + height);
    }
    this.chart = chart;
    plot = new XYChart(width, height);
  }

  static Font font(int size) {
    try {
      return Stream.of("Helvetica Neue", "Segoe UI", "Liberation Sans", "Arial")
          .map(family -> new Font(family, Font.PLAIN, size))
          .filter(font -> font.getFamily(Locale.ROOT).equals(font.getName()))
          .findFirst()
          .orElseGet(() -> new Font(Font.SANS_SERIF, Font.PLAIN, size - 1));
    } catch (RuntimeException | InternalError | LinkageError e) {
      throw new UncheckedIOException(
          new IOException("figures need a font: install fontconfig and, say, DejaVu Sans", e));
    }
  }

  static Graphics2D graphics(BufferedImage image) {
    Graphics2D g = image.createGraphics();
    g.scale(SCALE, SCALE);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    return g;
  }

  BufferedImage paint() {
    style(plot.getStyler());
    // XChart refuses a chart with no series, and a heat map has none.
    add(new double[] {chart.x.from}, new double[] {chart.y.from}, Ink.GREY);
    chart.traces.forEach(this::add);
    var image =
        new BufferedImage(
            SCALE * plot.getWidth(), SCALE * plot.getHeight(), BufferedImage.TYPE_INT_RGB);
    Graphics2D g = graphics(image);
    plot.paint(g, plot.getWidth(), plot.getHeight());
    var bounds = new Rectangle2D.Double();
    bounds.setFrameFromDiagonal(
        plot.getScreenXFromChart(chart.x.at(-SLACK)),
        plot.getScreenYFromChart(chart.y.at(1 + SLACK)),
        plot.getScreenXFromChart(chart.x.at(1 + SLACK)),
        plot.getScreenYFromChart(chart.y.at(-SLACK)));
    g.setClip(bounds);
    var area = new Overlay.Area(bounds, plot::getScreenXFromChart, plot::getScreenYFromChart);
    for (Overlay overlay : chart.overlays) {
      var own = (Graphics2D) g.create();
      overlay.paint(own, area);
      own.dispose();
    }
    g.dispose();
    return image;
  }

  private void style(XYStyler style) {
    plot.setXAxisTitle(chart.x.title);
    plot.setYAxisTitle(chart.y.title);
    style.setChartBackgroundColor(Color.WHITE).setChartFontColor(TEXT).setChartPadding(8);
    style.setLegendVisible(false).setChartTitleVisible(false);
    style.setPlotBorderColor(new Color(0xc4c4c4)).setPlotContentSize(1).setMarkerSize(DOT_SIZE);
    style.setPlotGridLinesColor(new Color(0xececec)).setPlotGridLinesStroke(new BasicStroke(0.7f));
    style.setAxisTitleFont(font(13)).setAxisTickLabelsFont(font(12)).setAxisTitlePadding(7);
    style.setAxisTickLabelsColor(new Color(0x555555)).setAxisTickMarksColor(new Color(0xc4c4c4));
    style.setAxisTicksLineVisible(false).setPlotTicksMarksVisible(false).setPlotMargin(0);
    style.setXAxisTickMarkSpacingHint(Math.max(48, plot.getWidth() / 11));
    style.setYAxisTickMarkSpacingHint(Math.max(30, plot.getHeight() / 11));
    style.setXAxisLogarithmic(chart.x.logarithmic).setYAxisLogarithmic(chart.y.logarithmic);
    style.setXAxisLogarithmicDecadeOnly(chart.x.to > 1e4 * chart.x.from);
    style.setYAxisLogarithmicDecadeOnly(chart.y.to > 1e4 * chart.y.from);
    style.setXAxisMin(chart.x.at(-SLACK)).setXAxisMax(chart.x.at(1 + SLACK));
    style.setYAxisMin(chart.y.at(-SLACK)).setYAxisMax(chart.y.at(1 + SLACK));
    style.setxAxisTickLabelsFormattingFunction(chart.x::label);
    style.setyAxisTickLabelsFormattingFunction(chart.y::label);
    boolean hasY = !chart.y.title.isEmpty();
    style.setYAxisTicksVisible(hasY).setYAxisTitleVisible(hasY);
  }

  private void add(Trace trace) {
    int[] kept =
        IntStream.range(0, trace.x.length).filter(i -> chart.x.canShow(trace.x[i])).toArray();
    double[] x = Arrays.stream(kept).mapToDouble(i -> trace.x[i]).toArray();
    double[] y = Arrays.stream(kept).mapToDouble(i -> drawable(trace.y[i])).toArray();
    if (x.length == 0) {
      return;
    }
    XYSeries series = add(x, y, trace.ink);
    switch (trace.style) {
      case LINE -> series.setLineStyle(stroke(1.7f, null));
      case THIN -> series.setLineStyle(stroke(0.8f, null));
      case DASHED -> series.setLineStyle(stroke(1.2f, new float[] {4, 3}));
      case AREA -> {
        series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Area).setLineStyle(stroke(1, null));
        series.setFillColor(new Color(trace.ink.rgb() | 0x24000000, true));
      }
      case DOTS -> points(series, trace.ink, x.length > MOST_STEMS_WITH_TIPS ? 3 : DOT_SIZE);
      case STEMS -> {
        points(series, trace.ink, x.length > MOST_STEMS_WITH_TIPS ? 2 : STEM_TIP_SIZE);
        stems(x, y, trace.ink);
      }
    }
  }

  /** Java2D is slow with points far outside the picture, and these are clipped away anyway. */
  private double drawable(double y) {
    return chart.y.canShow(y) ? Math.max(chart.y.at(-9), Math.min(chart.y.at(10), y)) : Double.NaN;
  }

  private XYSeries add(double[] x, double[] y, Ink ink) {
    XYSeries series = plot.addSeries("trace " + plot.getSeriesMap().size(), x, y);
    series.setMarker(SeriesMarkers.NONE).setLineColor(new Color(ink.rgb()));
    return series;
  }

  private void stems(double[] x, double[] y, Ink ink) {
    double[] across = new double[3 * x.length];
    double[] up = new double[3 * x.length];
    for (int i = 0; i < x.length; i++) {
      Arrays.fill(across, 3 * i, 3 * i + 3, x[i]);
      up[3 * i] = chart.y.at(-2 * SLACK);
      up[3 * i + 1] = y[i];
      up[3 * i + 2] = Double.NaN;
    }
    add(across, up, ink).setLineStyle(stroke(x.length > MOST_STEMS_WITH_TIPS ? 0.4f : 1, null));
  }

  private static void points(XYSeries series, Ink ink, int size) {
    Marker shape =
        switch (ink.marker()) {
          case CIRCLE -> SeriesMarkers.CIRCLE;
          case SQUARE -> SeriesMarkers.SQUARE;
          case DIAMOND -> SeriesMarkers.DIAMOND;
          case UP -> SeriesMarkers.TRIANGLE_UP;
          case DOWN -> SeriesMarkers.TRIANGLE_DOWN;
        };
    int evenSize = size - (ink.marker() == Ink.Marker.SQUARE && size == DOT_SIZE ? 1 : 0);
    series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter).setMarkerColor(new Color(ink.rgb()));
    // XChart has one marker size for the whole chart.
    series.setMarker(
        new Marker() {
          @Override
          public void paint(Graphics2D g, double x, double y, int chartWideSize) {
            shape.paint(g, x, y, evenSize);
          }
        });
  }

  private static BasicStroke stroke(float width, float[] dashes) {
    int cap = dashes == null ? BasicStroke.CAP_ROUND : BasicStroke.CAP_BUTT;
    return new BasicStroke(width, cap, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }
}
