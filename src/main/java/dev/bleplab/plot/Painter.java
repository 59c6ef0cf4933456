package dev.bleplab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a {@link Chart}, whose axes have their ranges. XChart draws the traces. */
final class Painter {
  static final int SCALE = 2;
  static final Color TEXT = new Color(0x333333);

  private static final Color CLEAR = new Color(0, true);
  private static final int DOT_SIZE = 8;
  private static final double RING_SIZE = 6;

  /** More points than these are drawn smaller, and more again smaller still. */
  private static final int SEVERAL = 60;

  private static final int MANY = 150;

  private final Chart chart;
  private final BufferedImage image;
  private XYChart plot;

  Painter(Chart chart, int width, int height) {
    if (Math.min(width, height) < 50 || Math.max(width, height) > 4000) {
      throw new IllegalArgumentException(
          "a chart is 50 to 4000 pixels each way, not " + width + " by " + height);
    }
    this.chart = chart;
    image = new BufferedImage(SCALE * width, SCALE * height, BufferedImage.TYPE_INT_RGB);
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
    Graphics2D g = graphics(image);
    int width = image.getWidth() / SCALE;
    int height = image.getHeight() / SCALE;
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    var frame = new Frame(chart.x, chart.y, width, height, g);
    frame.paintGrid(g);
    List<Layer> layers = new ArrayList<>(chart.under);
    layers.add(this::paintTraces);
    layers.add(new Labels(chart.labels, chart.traces));
    for (Layer layer : layers) {
      var own = (Graphics2D) g.create();
      own.setClip(frame.bounds);
      layer.paint(own, frame);
      own.dispose();
    }
    frame.paintAxes(g);
    g.dispose();
    return image;
  }

  /** XChart fills the frame, and is given every point as a share of each axis. */
  private void paintTraces(Graphics2D g, Frame frame) {
    plot = new XYChart(frame.bounds.width, frame.bounds.height);
    XYStyler style = plot.getStyler();
    style.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR).setChartPadding(0);
    style.setLegendVisible(false).setChartTitleVisible(false).setPlotBorderVisible(false);
    style.setAxisTicksVisible(false).setAxisTitlesVisible(false).setPlotGridLinesVisible(false);
    style.setPlotTicksMarksVisible(false).setPlotMargin(0).setPlotContentSize(1);
    style.setXAxisMin(0.0).setXAxisMax(1.0).setYAxisMin(0.0).setYAxisMax(1.0);
    g.translate(frame.bounds.x, frame.bounds.y);
    chart.traces.forEach(trace -> add(trace, g));
    if (!plot.getSeriesMap().isEmpty()) {
      plot.paint(g, plot.getWidth(), plot.getHeight());
    }
  }

  private void add(Trace trace, Graphics2D g) {
    int[] kept =
        IntStream.range(0, trace.x.length).filter(i -> chart.x.canShow(trace.x[i])).toArray();
    double[] x = Arrays.stream(kept).mapToDouble(i -> chart.x.share(trace.x[i])).toArray();
    double[] y = Arrays.stream(kept).mapToDouble(i -> drawable(trace.y[i])).toArray();
    if (x.length == 0) {
      return;
    }
    Ink ink = trace.ink;
    long shown = Arrays.stream(y).filter(share -> share >= 0).count();
    switch (trace.style) {
      case LINE -> add(x, y, ink).setLineStyle(stroke(1.7f, null));
      case THIN -> add(x, y, ink).setLineStyle(stroke(0.8f, null));
      case DASHED -> dashes(x, y, ink, g);
      case AREA ->
          add(x, y, ink)
              .setXYSeriesRenderStyle(XYSeriesRenderStyle.Area)
              .setLineColor(CLEAR)
              .setFillColor(new Color(ink.rgb() | 0x1c000000, true));
      case DOTS ->
          points(x, y, ink, marker(ink, shown > MANY ? 3 : shown > SEVERAL ? 5 : DOT_SIZE));
      case RINGS -> points(x, y, ink, Painter::ring);
      case STEMS -> {
        stems(x, y, ink, shown > MANY);
        points(x, y, ink, marker(ink, shown > MANY ? 2 : shown > SEVERAL ? 3 : 4));
      }
    }
  }

  /** XChart starts the pattern afresh at every point, which makes a smooth curve solid. */
  private void dashes(double[] x, double[] y, Ink ink, Graphics2D g) {
    var path = new Path2D.Double();
    for (int i = 0; i < x.length; i++) {
      double across = x[i] * plot.getWidth();
      double down = (1 - y[i]) * plot.getHeight();
      if (Double.isNaN(down)) {
        continue;
      }
      if (i == 0 || Double.isNaN(y[i - 1])) {
        path.moveTo(across, down);
      } else {
        path.lineTo(across, down);
      }
    }
    g.setColor(new Color(ink.rgb()));
    g.setStroke(stroke(1.2f, new float[] {4, 3}));
    g.draw(path);
  }

  /** Java2D is slow with points far outside the picture, and these are clipped away anyway. */
  private double drawable(double y) {
    return chart.y.canShow(y) ? Math.max(-9, Math.min(10, chart.y.share(y))) : Double.NaN;
  }

  private XYSeries add(double[] x, double[] y, Ink ink) {
    XYSeries series = plot.addSeries("trace " + plot.getSeriesMap().size(), x, y);
    series.setMarker(SeriesMarkers.NONE).setLineColor(new Color(ink.rgb()));
    return series;
  }

  /** A crowd of stems is drawn pale, so that its tips and other traces stay in sight. */
  private void stems(double[] x, double[] y, Ink ink, boolean crowded) {
    double[] across = new double[3 * x.length];
    double[] up = new double[3 * x.length];
    for (int i = 0; i < x.length; i++) {
      Arrays.fill(across, 3 * i, 3 * i + 3, x[i]);
      up[3 * i] = Math.min(0, y[i]);
      up[3 * i + 1] = y[i];
      up[3 * i + 2] = Double.NaN;
    }
    add(across, up, crowded ? ink.paler() : ink).setLineStyle(stroke(crowded ? 0.6f : 0.9f, null));
  }

  private interface Mark {
    void paint(Graphics2D g, double x, double y);
  }

  private void points(double[] x, double[] y, Ink ink, Mark mark) {
    XYSeries series = add(x, y, ink).setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
    series.setMarkerColor(new Color(ink.rgb()));
    // XChart has one marker size for the whole chart.
    series.setMarker(
        new Marker() {
          @Override
          public void paint(Graphics2D g, double across, double down, int chartWideSize) {
            mark.paint(g, across, down);
          }
        });
  }

  private static void ring(Graphics2D g, double x, double y) {
    g.setStroke(stroke(0.8f, null));
    g.draw(new Ellipse2D.Double(x - RING_SIZE / 2, y - RING_SIZE / 2, RING_SIZE, RING_SIZE));
  }

  private static Mark marker(Ink ink, int size) {
    Marker shape =
        switch (ink.marker()) {
          case CIRCLE -> SeriesMarkers.CIRCLE;
          case SQUARE -> SeriesMarkers.SQUARE;
          case DIAMOND -> SeriesMarkers.DIAMOND;
          case UP -> SeriesMarkers.TRIANGLE_UP;
          case DOWN -> SeriesMarkers.TRIANGLE_DOWN;
        };
    int evenSize = size - (ink.marker() == Ink.Marker.SQUARE && size == DOT_SIZE ? 1 : 0);
    return (g, x, y) -> shape.paint(g, x, y, evenSize);
  }

  private static BasicStroke stroke(float width, float[] dashes) {
    // Round ends are slow to draw, and only a thick line shows the gaps that they fill.
    int cap = dashes == null && width > 1 ? BasicStroke.CAP_ROUND : BasicStroke.CAP_BUTT;
    return new BasicStroke(width, cap, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }
}
