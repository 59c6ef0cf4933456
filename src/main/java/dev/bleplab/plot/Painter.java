package dev.bleplab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Has XChart draw a {@link Chart}, whose axes have their ranges. */
final class Painter {
  private static final Color CLEAR = new Color(0, true);
  private static final Color RULE = new Color(0xb8bdc2);
  private static final Color GRID = new Color(0xe9ebed);

  /** The same for every chart whose labels fit in it, so that panels line up. */
  private static final int Y_AXIS_WIDTH = 51;

  private static final int TICK_SPACING_X = 48;
  private static final int TICK_SPACING_Y = 38;
  private static final int MOST_TICKS = 12;

  /** More points than these are drawn smaller, and more again smaller still. */
  private static final int SEVERAL = 60;

  private static final int MANY = 150;

  private final Chart chart;
  private final Ruler across;
  private final Ruler up;
  private final XYChart plot;

  Painter(Chart chart, int width, int height) {
    if (Math.min(width, height) < 50 || Math.max(width, height) > 4000) {
      throw new IllegalArgumentException(
          "a chart is 50 to 4000 pixels each way, not " + width + " by " + height);
    }
    this.chart = chart;
    across = new Ruler(chart.x);
    up = new Ruler(chart.y);
    // XChart asks for fonts too, and would fail less clearly if there were none.
    Canvas.font(12);
    plot = new XYChart(width, height);
  }

  BufferedImage paint() {
    setUpAxes();
    setUpStyle();
    add((g, frame) -> chart.under.forEach(layer -> paintAlone(layer, g, frame)));
    chart.traces.forEach(this::add);
    add(new Labels(chart.labels, chart.traces));
    BufferedImage image =
        new BufferedImage(
            Canvas.SCALE * plot.getWidth(),
            Canvas.SCALE * plot.getHeight(),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = Canvas.graphics(image);
    plot.paint(g, plot.getWidth(), plot.getHeight());
    g.dispose();
    return image;
  }

  private void setUpAxes() {
    plot.setXAxisTitle(chart.x.title);
    plot.setYAxisTitle(chart.y.title);
    XYStyler style = plot.getStyler();
    style.setXAxisMin(across.start()).setXAxisMax(across.end());
    style.setYAxisMin(up.start()).setYAxisMax(up.end());
    style.setxAxisTickLabelsFormattingFunction(across::label);
    style.setyAxisTickLabelsFormattingFunction(up::label);
    int width = plot.getWidth() - 2 * Y_AXIS_WIDTH;
    int height = plot.getHeight() - 2 * Y_AXIS_WIDTH;
    style.setXAxisTickMarkSpacingHint(
        across.tickSpacing(Math.max(TICK_SPACING_X, width / MOST_TICKS), width));
    style.setYAxisTickMarkSpacingHint(up.tickSpacing(TICK_SPACING_Y, height));
    boolean hasY = !chart.y.title.isEmpty();
    style.setYAxisTicksVisible(hasY).setYAxisLeftWidthHint(hasY ? Y_AXIS_WIDTH : 10);
  }

  private void setUpStyle() {
    XYStyler style = plot.getStyler();
    style.setLegendVisible(false).setChartBackgroundColor(Color.WHITE).setChartPadding(12);
    style.setChartFontColor(Canvas.TEXT).setPlotBorderColor(RULE).setPlotContentSize(1);
    style.setPlotGridLinesColor(GRID).setPlotGridLinesStroke(new BasicStroke(0.7f));
    style.setPlotTicksMarksVisible(false).setPlotMargin(0).setAxisTicksLineVisible(false);
    style.setAxisTickMarksColor(RULE).setAxisTickLabelsColor(Canvas.SOFT_TEXT);
    style.setAxisTickLabelsFont(Canvas.font(12)).setAxisTitleFont(Canvas.font(13));
    style.setAxisTitlePadding(6).setYAxisLabelAlignment(TextAlignment.Right);
  }

  /**
   * XChart has no hook for drawing among its series, so a layer is the marker of a lone point,
   * drawn while the clip is the plot. The point is off centre, or XChart would take it for a tick.
   */
  private void add(Layer layer) {
    points(
        new double[] {across.start() + 0.1 * across.span()},
        new double[] {up.start() + 0.1 * up.span()},
        Ink.DARK,
        Marks.of(
            (g, x, y) -> paintAlone(layer, g, new Frame(g.getClip().getBounds2D(), across, up))));
  }

  private static void paintAlone(Layer layer, Graphics2D g, Frame frame) {
    Graphics2D own = (Graphics2D) g.create();
    layer.paint(own, frame);
    own.dispose();
  }

  private void add(Trace trace) {
    int[] kept =
        IntStream.range(0, trace.x.length)
            .filter(i -> chart.x.canShow(trace.x[i]) || Double.isNaN(trace.y[i]))
            .toArray();
    double[] x =
        Arrays.stream(kept)
            .mapToDouble(i -> chart.x.canShow(trace.x[i]) ? across.at(trace.x[i]) : across.start())
            .toArray();
    double[] y = Arrays.stream(kept).mapToDouble(i -> drawable(trace.y[i])).toArray();
    if (x.length == 0) {
      return;
    }
    Ink ink = trace.ink;
    long shown = Arrays.stream(y).filter(level -> level >= up.start()).count();
    switch (trace.style) {
      case LINE -> line(x, y, ink).setLineStyle(stroke(1.7f, null));
      case THIN -> line(x, y, ink).setLineStyle(stroke(0.8f, null));
      case DASHED -> add(dashes(trace));
      case AREA -> area(x, y, ink);
      case DOTS ->
          points(
              x,
              y,
              ink,
              Marks.solid(ink, shown > MANY ? 3 : shown > SEVERAL ? 5 : Marks.FULL_SIZE));
      case RINGS -> points(x, y, ink, Marks.ring());
      case STEMS -> {
        stems(x, y, ink, shown > MANY);
        points(x, y, ink, Marks.solid(ink, shown > MANY ? 2 : shown > SEVERAL ? 3 : 4));
      }
    }
  }

  /** XChart starts the pattern afresh at every point, which makes a smooth curve solid. */
  private static Layer dashes(Trace trace) {
    return (g, frame) -> {
      Path2D path = new Path2D.Double();
      boolean joined = false;
      for (int i = 0; i < trace.x.length; i++) {
        double x = frame.pixelX(trace.x[i]);
        double y = frame.pixelY(trace.y[i]);
        boolean shown = Double.isFinite(x + y);
        if (shown && joined) {
          path.lineTo(x, y);
        } else if (shown) {
          path.moveTo(x, y);
        }
        joined = shown;
      }
      g.setColor(new Color(trace.ink.rgb()));
      g.setStroke(stroke(1.2f, new float[] {4, 3}));
      g.draw(path);
    };
  }

  /** Java2D is slow with points far outside the picture, and these are clipped away anyway. */
  private double drawable(double y) {
    double reach = 9 * up.span();
    return chart.y.canShow(y)
        ? Math.max(up.start() - reach, Math.min(up.end() + reach, up.at(y)))
        : Double.NaN;
  }

  private XYSeries line(double[] x, double[] y, Ink ink) {
    XYSeries series = plot.addSeries("trace " + plot.getSeriesMap().size(), x, y);
    series.setMarker(SeriesMarkers.NONE).setLineColor(new Color(ink.rgb()));
    return series;
  }

  /** XChart's own area ends at zero, not at the foot of the chart. */
  private void area(double[] x, double[] y, Ink ink) {
    double[] xs = Arrays.copyOf(x, x.length + 2);
    double[] ys = new double[xs.length];
    Arrays.setAll(ys, i -> i < y.length && y[i] > up.start() ? y[i] : up.start());
    xs[x.length] = x[x.length - 1];
    xs[x.length + 1] = x[0];
    line(xs, ys, ink)
        .setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea)
        .setLineColor(CLEAR)
        .setFillColor(new Color(ink.rgb() | 0x1c000000, true));
  }

  /** A crowd of stems is drawn pale, so that its tips and other traces stay in sight. */
  private void stems(double[] x, double[] y, Ink ink, boolean crowded) {
    double[] xs = new double[3 * x.length];
    double[] ys = new double[3 * x.length];
    for (int i = 0; i < x.length; i++) {
      Arrays.fill(xs, 3 * i, 3 * i + 3, x[i]);
      ys[3 * i] = Math.min(up.start(), y[i]);
      ys[3 * i + 1] = y[i];
      ys[3 * i + 2] = Double.NaN;
    }
    line(xs, ys, crowded ? ink.paler() : ink).setLineStyle(stroke(crowded ? 0.6f : 0.9f, null));
  }

  private void points(double[] x, double[] y, Ink ink, Marker marker) {
    line(x, y, ink)
        .setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
        .setMarker(marker)
        .setMarkerColor(new Color(ink.rgb()));
  }

  private static BasicStroke stroke(float width, float[] dashes) {
    // Round ends are slow to draw, and only a thick line shows the gaps that they fill.
    int cap = dashes == null && width > 1 ? BasicStroke.CAP_ROUND : BasicStroke.CAP_BUTT;
    return new BasicStroke(width, cap, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }
}
