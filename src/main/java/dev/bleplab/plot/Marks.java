package dev.bleplab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** XChart's markers, with a size for each series where XChart has one for the whole chart. */
final class Marks extends Marker {
  static final int FULL_SIZE = 8;

  private final Trace trace;
  private final int size;
  private final int variant;

  /** Variant 0 is solid, 1 is hollow, and 2 is hollow with a dot, so that they differ in grey. */
  Marks(Trace trace, int size, int variant) {
    this.trace = trace;
    // A square looks larger than the other shapes.
    this.size = trace.ink.marker() == Ink.Marker.SQUARE && size == FULL_SIZE ? size - 1 : size;
    this.variant = variant % 3;
  }

  @Override
  public void paint(Graphics2D g, double x, double y, int chartWideSize) {
    if (trace.style == Trace.Style.RINGS) {
      g.setStroke(new BasicStroke(0.9f));
      g.draw(new Ellipse2D.Double(x - 3, y - 3, 6, 6));
      return;
    }
    Marker shape =
        switch (trace.ink.marker()) {
          case CIRCLE -> SeriesMarkers.CIRCLE;
          case SQUARE -> SeriesMarkers.SQUARE;
          case DIAMOND -> SeriesMarkers.DIAMOND;
          case UP -> SeriesMarkers.TRIANGLE_UP;
          case DOWN -> SeriesMarkers.TRIANGLE_DOWN;
        };
    shape.paint(g, x, y, size);
    if (variant > 0) {
      g.setColor(Color.WHITE);
      shape.paint(g, x, y, size * 5 / 8);
      g.setColor(trace.ink.colour());
    }
    if (variant > 1) {
      SeriesMarkers.CIRCLE.paint(g, x, y, size / 3);
    }
  }
}
