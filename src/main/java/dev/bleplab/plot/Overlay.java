package dev.bleplab.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.function.DoubleUnaryOperator;

/** Something painted over a chart's traces. */
@FunctionalInterface
interface Overlay {
  /** Where the data lie in the picture. */
  record Area(Rectangle2D bounds, DoubleUnaryOperator x, DoubleUnaryOperator y) {}

  void paint(Graphics2D g, Area area);

  static Overlay shade(double from, double to) {
    return (g, area) -> {
      double left = area.x().applyAsDouble(from);
      double width = area.x().applyAsDouble(to) - left;
      g.setColor(new Color(120, 128, 138, 38));
      g.fill(new Rectangle2D.Double(left, area.bounds().getY(), width, area.bounds().getHeight()));
    };
  }
}
