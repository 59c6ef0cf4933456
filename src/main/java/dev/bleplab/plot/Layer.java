package dev.bleplab.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;

/** Something painted within a chart's frame, under or over its traces. */
@FunctionalInterface
interface Layer {
  void paint(Graphics2D g, Frame frame);

  static Layer shade(double from, double to) {
    return (g, frame) -> {
      double left = frame.pixelX(from);
      g.setColor(new Color(120, 128, 138, 38));
      g.fill(
          new Rectangle2D.Double(
              left, frame.bounds.getY(), frame.pixelX(to) - left, frame.bounds.getHeight()));
    };
  }
}
