package dev.bleplab.plot;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;

/** The named traces of a chart, in rows that wrap. */
final class Legend {
  private static final int SAMPLE = 22;
  private static final int ROW = 16;

  private final Chart chart;
  private final List<Trace> named;
  private final List<Point2D> places = new ArrayList<>();
  private int height;

  Legend(Chart chart, int left, int right) {
    this.chart = chart;
    named = chart.traces.stream().filter(trace -> !trace.name.isEmpty()).toList();
    double x = Double.POSITIVE_INFINITY;
    for (Trace trace : named) {
      double width = SAMPLE + 4 + Canvas.width(trace.name);
      if (x + width > right) {
        x = left;
        height += ROW;
      }
      places.add(new Point2D.Double(x, height - ROW / 2.0));
      x += width + 12;
    }
  }

  int height() {
    return height;
  }

  void paint(Graphics2D g, int top, boolean forPrint) {
    for (int i = 0; i < named.size(); i++) {
      Trace trace = named.get(i);
      double x = places.get(i).getX();
      double y = top + places.get(i).getY();
      g.setColor(trace.ink.colour());
      if (trace.style == Trace.Style.AREA) {
        g.setColor(Series.tint(trace.ink));
        g.fillRect((int) x, (int) y - 5, SAMPLE, 10);
      } else if (trace.style.isJoined()) {
        g.setStroke(Series.stroke(trace.style));
        g.draw(new Line2D.Double(x, y, x + SAMPLE, y));
      }
      if (trace.style.hasMarkers() || (forPrint && chart.needsMarkers(trace))) {
        new Marks(trace, Marks.FULL_SIZE, forPrint ? chart.variant(trace) : 0)
            .paint(g, x + SAMPLE / 2.0, y, 0);
      }
      g.setColor(Canvas.TEXT);
      Canvas.write(g, trace.name, Canvas.font(Canvas.TEXT_SIZE), x + SAMPLE + 4, y + 4, 0);
    }
  }
}
