package dev.bleplab.plot;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** XChart's markers, each with a size of its own in place of the one for the whole chart. */
final class Marks {
  static final int FULL_SIZE = 8;

  private static final double RING_SIZE = 6;

  /** Draws at a point of the picture. */
  interface Mark {
    void paint(Graphics2D g, double x, double y);
  }

  private Marks() {}

  static Marker of(Mark mark) {
    return new Marker() {
      @Override
      public void paint(Graphics2D g, double x, double y, int chartWideSize) {
        mark.paint(g, x, y);
      }
    };
  }

  static Marker ring() {
    return of(
        (g, x, y) -> {
          g.setStroke(new BasicStroke(0.9f));
          g.draw(new Ellipse2D.Double(x - RING_SIZE / 2, y - RING_SIZE / 2, RING_SIZE, RING_SIZE));
        });
  }

  static Marker solid(Ink ink, int size) {
    Marker shape =
        switch (ink.marker()) {
          case CIRCLE -> SeriesMarkers.CIRCLE;
          case SQUARE -> SeriesMarkers.SQUARE;
          case DIAMOND -> SeriesMarkers.DIAMOND;
          case UP -> SeriesMarkers.TRIANGLE_UP;
          case DOWN -> SeriesMarkers.TRIANGLE_DOWN;
        };
    // A square looks larger than the other shapes.
    int evenSize = size - (ink.marker() == Ink.Marker.SQUARE && size == FULL_SIZE ? 1 : 0);
    return of((g, x, y) -> shape.paint(g, x, y, evenSize));
  }
}
