package dev.bleplab.plot;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;

/** The rectangle between a chart's axes, and where values lie in it. */
record Frame(Rectangle2D bounds, Ruler across, Ruler up) {
  double x(double coordinate) {
    return bounds.getX() + (coordinate - across.start()) / across.span() * bounds.getWidth();
  }

  double y(double coordinate) {
    return bounds.getMaxY() - (coordinate - up.start()) / up.span() * bounds.getHeight();
  }

  Point2D point(double x, double y) {
    return new Point2D.Double(x(across.at(x)), y(up.at(y)));
  }

  /** Joins a trace's points, with a gap at each one that the axes cannot show. */
  Path2D path(Trace trace) {
    Path2D path = new Path2D.Double();
    boolean joined = false;
    for (int i = 0; i < trace.x.length; i++) {
      Point2D at = point(trace.x[i], trace.y[i]);
      boolean shown = Double.isFinite(at.getX() + at.getY());
      if (shown && joined) {
        path.lineTo(at.getX(), at.getY());
      } else if (shown) {
        path.moveTo(at.getX(), at.getY());
      }
      joined = shown;
    }
    return path;
  }
}
