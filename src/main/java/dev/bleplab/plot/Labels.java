package dev.bleplab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Names beside points, each in the nearest free place, and off the lines if there is room. */
record Labels(List<Point2D> points, Rectangle frame, List<Line2D> lines) {
  private static final int NEAR = 44;
  private static final int HEIGHT = 15;

  /** Writes the names, or their brief forms if any does not fit. One with no room is left out. */
  void paint(Graphics2D g, List<Chart.Label> labels) {
    boolean fit =
        layOut(labels.stream().map(Chart.Label::text).toList(), NEAR).size() == labels.size();
    List<String> texts = labels.stream().map(it -> fit ? it.text() : it.brief()).toList();
    Map<Integer, Rectangle2D> boxes = layOut(texts, fit ? NEAR : 120);
    // Every leader is drawn first, so that none crosses out a name.
    g.setStroke(new BasicStroke(0.6f));
    g.setColor(Color.GRAY);
    for (int i : boxes.keySet()) {
      Rectangle2D box = boxes.get(i);
      double x = Math.max(box.getMinX(), Math.min(box.getMaxX(), points.get(i).getX()));
      double y = Math.max(box.getMinY(), Math.min(box.getMaxY(), points.get(i).getY()));
      if (points.get(i).distance(x, y) > 10) {
        g.draw(new Line2D.Double(points.get(i), new Point2D.Double(x, y)));
      }
    }
    g.setColor(new Color(255, 255, 255, 190));
    boxes.values().forEach(g::fill);
    boxes.forEach((i, at) -> Fonts.write(g, texts.get(i), 12, at.getX() + 2, at.getY() + 11.5, 0));
  }

  /** Returns the box of each text that has room, by its index. */
  Map<Integer, Rectangle2D> layOut(List<String> texts, int furthest) {
    Map<Integer, Rectangle2D> boxes = new TreeMap<>();
    for (int i = 0; i < texts.size(); i++) {
      int index = i;
      double width = Fonts.width(texts.get(i)) + 4;
      Stream<Rectangle2D> clear =
          around(i, width, NEAR).filter(box -> lines.stream().noneMatch(box::intersectsLine));
      Stream.concat(clear, around(i, width, furthest))
          .filter(box -> frame.contains(box) && boxes.values().stream().noneMatch(box::intersects))
          .filter(box -> points.stream().noneMatch(at -> covers(box, at)))
          .findFirst()
          .ifPresent(box -> boxes.put(index, box));
    }
    return boxes;
  }

  private static boolean covers(Rectangle2D box, Point2D marker) {
    return box.intersects(marker.getX() - 5, marker.getY() - 5, 10, 10);
  }

  /** Returns the places for a name around a point, the nearest first. */
  private Stream<Rectangle2D> around(int point, double width, int furthest) {
    List<Rectangle2D> boxes = new ArrayList<>();
    for (int distance = 8; distance <= furthest; distance += 6) {
      for (int degrees : new int[] {0, 180, -90, 90, -40, 40, -140, 140}) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        double x = points.get(point).getX() + distance * cos + (Math.rint(cos) - 1) * width / 2;
        double y = points.get(point).getY() + distance * sin + (sin - 1) * HEIGHT / 2;
        boxes.add(new Rectangle2D.Double(x, y, width, HEIGHT));
      }
    }
    return boxes.stream();
  }
}
