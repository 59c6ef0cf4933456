package dev.bleplab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;

/**
 * Draws a chart. XChart chooses the ticks, and draws the grid and the series. The words around them
 * are written here, because XChart turns text into outlines, which a PDF or SVG cannot search.
 */
final class Painter {
  private static final Color CLEAR = new Color(0, true);
  private static final Color SHADE = new Color(120, 128, 138, 38);

  /** The same for every chart whose tick labels fit in it, so that panels line up. */
  private static final int LEFT = 58;

  private static final int RIGHT = 16;
  private static final int TOP = 10;
  private static final int BOTTOM = 46;
  private static final int TICK_SPACING_X = 48;
  private static final int TICK_SPACING_Y = 38;
  private static final int MOST_TICKS = 12;

  private final Chart chart;
  private final Ruler across;
  private final Ruler up;
  private final int width;
  private final int height;
  private final Font tickFont = Canvas.font(Canvas.TEXT_SIZE);
  private final List<Double> ticksAcross = new ArrayList<>();
  private final List<Double> ticksUp = new ArrayList<>();

  Painter(Chart chart, int width, int height) {
    if (Math.min(width, height) < 50 || Math.max(width, height) > 4000) {
      throw new IllegalArgumentException(
          "a chart is 50 to 4000 pixels each way, not " + width + " by " + height);
    }
    this.chart = chart;
    this.width = width;
    this.height = height;
    across = new Ruler(chart.fittedX());
    up = new Ruler(chart.fittedY());
  }

  /** With {@code forPrint}, series also differ by their markers, so that they read in grey. */
  void paint(Graphics2D g, boolean forPrint) {
    XYChart plot = emptyPlot(width - LEFT - RIGHT, Math.max(1, height - TOP - BOTTOM));
    int left = leftMargin(plot);
    int inner = Math.max(1, width - left - RIGHT);
    Frame frame = new Frame(new Rectangle2D.Double(left, TOP, inner, plot.getHeight()), across, up);
    for (int i = 0; i < chart.traces.size(); i++) {
      Trace trace = chart.traces.get(i);
      Series series = new Series(plot, trace, across, up);
      series.add(forPrint ? chart.variant(trace) : 0);
      if (forPrint && chart.needsMarkers(trace)) {
        series.addMarkers((i + 0.5) / chart.traces.size(), chart.variant(trace));
      }
    }
    paintBackdrop(clipped(g, frame), frame);
    Graphics2D moved = (Graphics2D) g.create();
    moved.translate(left, TOP);
    plot.paint(moved, inner, plot.getHeight());
    moved.dispose();
    paintOverlay(clipped(g, frame), frame);
    writeAxes(g, frame);
  }

  private XYChart emptyPlot(int plotWidth, int plotHeight) {
    XYChart plot = new XYChart(Math.max(1, plotWidth), plotHeight);
    XYStyler style = plot.getStyler();
    style.setXAxisMin(across.start()).setXAxisMax(across.end());
    style.setYAxisMin(up.start()).setYAxisMax(up.end());
    style.setxAxisTickLabelsFormattingFunction(recorder(across, ticksAcross));
    style.setyAxisTickLabelsFormattingFunction(recorder(up, ticksUp));
    style.setXAxisTickMarkSpacingHint(
        across.tickSpacing(Math.max(TICK_SPACING_X, plotWidth / MOST_TICKS), plotWidth));
    style.setYAxisTickMarkSpacingHint(up.tickSpacing(TICK_SPACING_Y, plotHeight));
    style.setAxisTicksVisible(false).setAxisTitlesVisible(false).setAxisTickLabelsFont(tickFont);
    style.setPlotTicksMarksVisible(false).setPlotMargin(0).setPlotContentSize(1);
    style.setLegendVisible(false).setChartPadding(0).setChartBackgroundColor(CLEAR);
    style.setPlotBackgroundColor(CLEAR).setPlotBorderColor(new Color(0xb8bdc2));
    style.setPlotGridLinesColor(new Color(0xe9ebed)).setPlotGridLinesStroke(new BasicStroke(0.7f));
    style.setPlotGridLinesVisible(chart.map == null);
    // XChart takes evenly spaced data for its ticks. A hidden point at an odd place prevents that.
    double[] x = {across.start() + 0.137 * across.span()};
    double[] y = {up.start() + 0.137 * up.span()};
    plot.addSeries("uneven", x, y).setEnabled(false);
    return plot;
  }

  /** XChart asks for the labels of each set of ticks that it tries, in rising order. */
  private static Function<Double, String> recorder(Ruler ruler, List<Double> ticks) {
    return tick -> {
      if (!ticks.isEmpty() && tick <= ticks.get(ticks.size() - 1)) {
        ticks.clear();
      }
      if (tick > ruler.start() && tick < ruler.end()) {
        ticks.add(tick);
      }
      return ruler.label(tick);
    };
  }

  /** Lays out the empty plot, to learn how wide its tick labels are. */
  private int leftMargin(XYChart plot) {
    if (chart.y.title.isEmpty()) {
      return RIGHT;
    }
    Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    plot.paint(nowhere, plot.getWidth(), plot.getHeight());
    nowhere.dispose();
    double widest = ticksUp.stream().map(up::label).mapToDouble(Canvas::width).max().orElse(0);
    return Math.max(LEFT, (int) widest + 30);
  }

  private static Graphics2D clipped(Graphics2D g, Frame frame) {
    Graphics2D inside = (Graphics2D) g.create();
    inside.clip(frame.bounds());
    return inside;
  }

  private void paintBackdrop(Graphics2D g, Frame frame) {
    Rectangle2D box = frame.bounds();
    if (chart.map != null) {
      Rectangle to = box.getBounds();
      g.drawImage(chart.map.image(), to.x, to.y, to.width, to.height, null);
    }
    g.setColor(SHADE);
    for (Chart.Stretch shade : chart.shades) {
      double from = frame.x(across.at(shade.from()));
      double to = frame.x(across.at(shade.to()));
      g.fill(new Rectangle2D.Double(from, box.getY(), to - from, box.getHeight()));
    }
    g.dispose();
  }

  private void paintOverlay(Graphics2D g, Frame frame) {
    for (Trace trace : chart.traces) {
      if (trace.style == Trace.Style.DASHED) {
        g.setColor(trace.ink.colour());
        g.setStroke(Series.stroke(trace.style));
        g.draw(frame.path(trace));
      }
    }
    new Labels(chart.labels, chart.traces).paint(g, frame);
    g.dispose();
  }

  private void writeAxes(Graphics2D g, Frame frame) {
    Rectangle2D box = frame.bounds();
    g.setColor(Canvas.SOFT_TEXT);
    for (double tick : ticksAcross) {
      String label = across.label(tick);
      double x = Math.min(frame.x(tick), width - Canvas.width(label) / 2);
      Canvas.write(g, label, tickFont, x, box.getMaxY() + 16, 0.5);
    }
    for (double tick : chart.y.title.isEmpty() ? List.<Double>of() : ticksUp) {
      Canvas.write(g, up.label(tick), tickFont, box.getX() - 6, frame.y(tick) + 4, 1);
    }
    g.setColor(Canvas.TEXT);
    Canvas.write(g, chart.x.title, Canvas.font(13), box.getCenterX(), box.getMaxY() + 35, 0.5);
    Graphics2D turned = (Graphics2D) g.create();
    turned.rotate(-Math.PI / 2);
    Canvas.write(turned, chart.y.title, Canvas.font(13), -box.getCenterY(), 17, 0.5);
    turned.dispose();
  }
}
