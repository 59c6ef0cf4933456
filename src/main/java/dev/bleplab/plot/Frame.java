package dev.bleplab.plot;

import java.awt.geom.Rectangle2D;
import org.knowm.xchart.XYChart;

/** Where a chart's values lie in its picture, once XChart has laid it out. */
final class Frame {
  final Rectangle2D bounds;

  private final Ruler x;
  private final Ruler y;

  Frame(XYChart plot, Ruler x, Ruler y) {
    this.x = x;
    this.y = y;
    bounds = new Rectangle2D.Double();
    bounds.setFrameFromDiagonal(
        plot.getScreenXFromChart(x.start()),
        plot.getScreenYFromChart(y.start()),
        plot.getScreenXFromChart(x.end()),
        plot.getScreenYFromChart(y.end()));
  }

  double pixelX(double value) {
    return bounds.getX() + (x.at(value) - x.start()) / x.span() * bounds.getWidth();
  }

  double pixelY(double value) {
    return bounds.getMaxY() - (y.at(value) - y.start()) / y.span() * bounds.getHeight();
  }
}
