package dev.bleplab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.util.List;

/**
 * A chart's grid, ticks and axis titles. XChart's own cannot label a logarithmic axis by our rules,
 * and move the plot about with their width, so that panels side by side would not line up.
 */
final class Frame {
  private static final int TOP = 8;
  private static final int RIGHT = 14;
  private static final int BOTTOM = 40;
  private static final int TITLE_WIDTH = 25;
  private static final int LEAST_LABEL_WIDTH = 28;
  private static final int TICK_SPACING_X = 48;
  private static final int TICK_SPACING_Y = 30;

  private static final int MOST_TICKS = 13;

  final Rectangle bounds;

  private final Axis x;
  private final Axis y;
  private final List<Double> across;
  private final List<Double> up;

  Frame(Axis x, Axis y, int width, int height, Graphics2D g) {
    this.x = x;
    this.y = y;
    boolean hasY = !y.title.isEmpty();
    int plotHeight = height - TOP - BOTTOM;
    up = hasY ? y.ticks(plotHeight / TICK_SPACING_Y) : List.of();
    FontMetrics metrics = g.getFontMetrics(Painter.font(12));
    int labels = up.stream().mapToInt(tick -> metrics.stringWidth(y.label(tick))).max().orElse(0);
    int left = hasY ? TITLE_WIDTH + Math.max(LEAST_LABEL_WIDTH, labels) : 20;
    bounds = new Rectangle(left, TOP, Math.max(1, width - left - RIGHT), plotHeight);
    int widest =
        x.ticks(bounds.width / TICK_SPACING_X).stream()
            .mapToInt(tick -> metrics.stringWidth(x.label(tick)))
            .max()
            .orElse(0);
    int spacing = Math.max(Math.max(TICK_SPACING_X, bounds.width / MOST_TICKS), widest + 16);
    across = x.ticks(bounds.width / spacing);
  }

  double pixelX(double value) {
    return bounds.x + x.share(value) * bounds.width;
  }

  double pixelY(double value) {
    return bounds.getMaxY() - y.share(value) * bounds.height;
  }

  void paintGrid(Graphics2D g) {
    g.setColor(new Color(0xe9ebed));
    g.setStroke(new BasicStroke(0.7f));
    for (double tick : across) {
      g.draw(new Line2D.Double(pixelX(tick), bounds.y, pixelX(tick), bounds.getMaxY()));
    }
    for (double tick : up) {
      g.draw(new Line2D.Double(bounds.x, pixelY(tick), bounds.getMaxX(), pixelY(tick)));
    }
  }

  void paintAxes(Graphics2D g) {
    double foot = bounds.getMaxY();
    g.setColor(new Color(0xb8bdc2));
    g.setStroke(new BasicStroke(0.8f));
    g.draw(bounds);
    across.forEach(tick -> g.draw(new Line2D.Double(pixelX(tick), foot, pixelX(tick), foot + 3)));
    up.forEach(
        tick -> g.draw(new Line2D.Double(bounds.x - 3, pixelY(tick), bounds.x, pixelY(tick))));
    g.setColor(new Color(0x50565c));
    g.setFont(Painter.font(12));
    across.forEach(tick -> write(g, x.label(tick), pixelX(tick), foot + 16, 0.5));
    up.forEach(tick -> write(g, y.label(tick), bounds.x - 6, pixelY(tick) + 4, 1));
    g.setColor(Painter.TEXT);
    g.setFont(Painter.font(13));
    write(g, x.title, bounds.getCenterX(), foot + 34, 0.5);
    g.rotate(-Math.PI / 2);
    write(g, y.title, -bounds.getCenterY(), 13, 0.5);
    g.rotate(Math.PI / 2);
  }

  /** The anchor is 0 for text that starts at {@code at}, and 1 for text that ends there. */
  private static void write(Graphics2D g, String text, double at, double baseline, double anchor) {
    double width = g.getFontMetrics().getStringBounds(text, g).getWidth();
    g.drawString(text, (float) (at - anchor * width), (float) baseline);
  }
}
