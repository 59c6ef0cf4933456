package dev.bleplab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;

/**
 * Draws a chart. XChart chooses the ticks, and draws the grid and the series. The words around them
 * are written here, because XChart turns text into outlines, which a PDF or SVG cannot search.
 */
final class Painter {
  /** The left margin of every chart whose tick labels fit in it, so that panels line up. */
  static final int LEFT = 58;

  private static final int RIGHT = 16;
  private static final int TOP = 10;
  private static final int BOTTOM = 46;
  private static final Color CLEAR = new Color(0, true);

  private final Chart chart;
  private final List<Series> series;
  private final Scale across;
  private final Scale up;
  private final XYChart plot;
  private final Rectangle frame;

  /** With {@code forPrint}, series also differ by their markers, so that they read in grey. */
  Painter(Chart chart, int width, int height, boolean forPrint) {
    if (width < 100 || height < 60 || Math.max(width, height) > 4000) {
      throw new IllegalArgumentException("a chart has from 100 by 60 to 4000 by 4000 pixels");
    }
    this.chart = chart;
    List<Trace> shown = chart.shown();
    series = shown.stream().map(it -> new Series(shown, it, forPrint)).toList();
    across = new Scale(chart.x, shown.stream().map(Trace::x).flatMapToDouble(Arrays::stream));
    up = new Scale(chart.y, shown.stream().map(Trace::y).flatMapToDouble(Arrays::stream));
    plot = new XYChart(width - LEFT - RIGHT, height - TOP - BOTTOM);
    style(plot.getStyler());
    // XChart would put its ticks on evenly spaced data. One hidden, uneven point prevents that.
    double[] x = {0.863 * across.start + 0.137 * across.end};
    plot.addSeries("odd", x, new double[] {0.863 * up.start + 0.137 * up.end}).setEnabled(false);
    // The ticks, and so the width of their labels, are known only once XChart has drawn.
    plot.paint(nowhere(), plot.getWidth(), plot.getHeight());
    double widest = up.ticks.stream().map(up::label).mapToDouble(Fonts::width).max().orElse(0);
    int left = chart.y.title().isEmpty() ? RIGHT : Math.max(LEFT, (int) widest + 30);
    frame = new Rectangle(left, TOP, Math.max(1, width - left - RIGHT), plot.getHeight());
    series.forEach(each -> each.addTo(plot, across, up));
  }

  private void style(XYStyler style) {
    style
        .setXAxisMin(across.start)
        .setXAxisMax(across.end)
        .setYAxisMin(up.start)
        .setYAxisMax(up.end);
    style.setxAxisTickLabelsFormattingFunction(across::keep);
    style.setyAxisTickLabelsFormattingFunction(up::keep);
    int width = plot.getWidth();
    style.setXAxisTickMarkSpacingHint(across.tickSpacing(Math.max(54, width / 12), width));
    style.setYAxisTickMarkSpacingHint(up.tickSpacing(42, plot.getHeight()));
    style.setAxisTickLabelsFont(Fonts.REGULAR.get()).setAxisTicksVisible(false);
    style.setAxisTitlesVisible(false).setPlotTicksMarksVisible(false).setPlotMargin(0);
    style.setLegendVisible(false).setChartPadding(0).setChartBackgroundColor(CLEAR);
    style.setPlotBackgroundColor(CLEAR).setPlotBorderColor(new Color(0xb8bdc2));
    style.setPlotGridLinesColor(new Color(0xe9ebed)).setPlotGridLinesStroke(new BasicStroke(0.7f));
    style.setPlotGridLinesVisible(chart.colours == null).setPlotContentSize(1);
  }

  void paint(Graphics2D g) {
    if (chart.colours != null) {
      g.drawImage(chart.colours.image(chart.levels), frame.x, TOP, frame.width, frame.height, null);
    }
    g.setColor(new Color(120, 128, 138, 38));
    for (double[] shade : chart.shades) {
      double from = x(across.at(shade[0]));
      double width = x(across.at(shade[1])) - from;
      g.fill(frame.createIntersection(new Rectangle2D.Double(from, TOP, width, frame.height)));
    }
    Graphics2D inside = (Graphics2D) g.create();
    inside.translate(frame.x, TOP);
    plot.paint(inside, frame.width, frame.height);
    inside.dispose();
    List<Point2D> points = chart.labels.stream().map(it -> point(it.x(), it.y())).toList();
    new Labels(points, frame, lines()).paint(g, chart.labels);
    for (double tick : across.ticks.subSet(across.start, across.end)) {
      double x = Math.min(x(tick), frame.getMaxX() + RIGHT - Fonts.width(across.label(tick)) / 2);
      Fonts.write(g, across.label(tick), Fonts.SIZE, x, frame.getMaxY() + 16, 0.5);
    }
    for (double tick : up.ticks.subSet(up.start, chart.y.title().isEmpty() ? up.start : up.end)) {
      Fonts.write(g, up.label(tick), Fonts.SIZE, frame.x - 6, y(tick) + 4, 1);
    }
    Fonts.write(g, chart.x.title(), 13, frame.getCenterX(), frame.getMaxY() + 35, 0.5);
    g.rotate(-Math.PI / 2);
    Fonts.write(g, chart.y.title(), 13, -frame.getCenterY(), 17, 0.5);
    g.rotate(Math.PI / 2);
  }

  /** Draws the legend under the chart, and returns its height. XChart's own does not wrap. */
  int paintLegend(Graphics2D g, int left) {
    int x = Short.MAX_VALUE;
    int height = 0;
    for (Series each : series.stream().filter(it -> !it.trace.name().isEmpty()).toList()) {
      int width = 26 + (int) Fonts.width(each.trace.name());
      if (x + width > frame.getMaxX() + RIGHT) {
        x = left;
        height += 16;
      }
      int y = TOP + frame.height + BOTTOM + height - 8;
      each.drawSample(g, x, y, 22);
      Fonts.write(g, each.trace.name(), Fonts.SIZE, x + 26, y + 4, 0);
      x += width + 12;
    }
    return height;
  }

  /** Returns a surface to draw on in order to learn a size. */
  static Graphics2D nowhere() {
    return new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
  }

  private double x(double coordinate) {
    return frame.x + across.share(coordinate) * frame.width;
  }

  private double y(double coordinate) {
    return frame.getMaxY() - up.share(coordinate) * frame.height;
  }

  private Point2D point(double x, double y) {
    return new Point2D.Double(x(across.at(x)), y(up.at(y)));
  }

  private List<Line2D> lines() {
    List<Line2D> lines = new ArrayList<>();
    for (Trace it : chart.traces) {
      for (int i = 1; i < it.x().length && it.isLine(); i++) {
        lines.add(
            new Line2D.Double(point(it.x()[i - 1], it.y()[i - 1]), point(it.x()[i], it.y()[i])));
      }
    }
    lines.removeIf(line -> Double.isNaN(line.getP1().distance(line.getP2())));
    return lines;
  }
}
