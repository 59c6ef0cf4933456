package dev.bleplab.plot;

import java.awt.geom.Rectangle2D;

/** Where a chart's values lie in its picture, once XChart has laid it out. */
final class Frame {
  final Rectangle2D bounds;

  private final Ruler x;
  private final Ruler y;

  Frame(Rectangle2D bounds, Ruler x, Ruler y) {
    this.bounds = bounds;
    this.x = x;
    this.y = y;
  }

  double pixelX(double value) {
    return bounds.getX() + (x.at(value) - x.start()) / x.span() * bounds.getWidth();
  }

  double pixelY(double value) {
    return bounds.getMaxY() - (y.at(value) - y.start()) / y.span() * bounds.getHeight();
  }
}
