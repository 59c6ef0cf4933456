package dev.bleplab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Names beside points, each in the nearest free place, and off the traces if there is room. One
 * that finds no place is left out.
 */
record Labels(List<Chart.Label> labels, List<Trace> traces) {
  private static final int NEAREST = 8;
  private static final int FURTHEST_NAME = 44;
  private static final int FURTHEST = 120;
  private static final int LINE_HEIGHT = 15;
  private static final int[] DEGREES = {0, 180, -90, 90, -40, 40, -140, 140};

  void paint(Graphics2D g, Frame frame) {
    if (labels.isEmpty()) {
      return;
    }
    g.setStroke(new BasicStroke(0.6f));
    Function<Chart.Label, String> text = Chart.Label::text;
    List<Optional<Rectangle2D>> boxes = layOut(frame, text, FURTHEST_NAME);
    if (boxes.stream().anyMatch(Optional::isEmpty)) {
      text = Chart.Label::brief;
      boxes = layOut(frame, text, FURTHEST);
    }
    // Every leader is drawn first, so that none crosses out a name.
    for (int i = 0; i < labels.size(); i++) {
      Point2D at = point(labels.get(i), frame);
      boxes.get(i).ifPresent(box -> lead(g, at, box));
    }
    for (int i = 0; i < labels.size(); i++) {
      String words = text.apply(labels.get(i));
      boxes.get(i).ifPresent(box -> write(g, words, box));
    }
  }

  private List<Optional<Rectangle2D>> layOut(
      Frame frame, Function<Chart.Label, String> text, int furthest) {
    List<Rectangle2D> taken = new ArrayList<>();
    for (Chart.Label label : labels) {
      Point2D at = point(label, frame);
      taken.add(new Rectangle2D.Double(at.getX() - 5, at.getY() - 5, 10, 10));
    }
    List<Line2D> lines = lines(frame);
    Predicate<Rectangle2D> isInside = frame.bounds()::contains;
    Predicate<Rectangle2D> isClear =
        isInside.and(box -> lines.stream().noneMatch(box::intersectsLine));
    List<Optional<Rectangle2D>> boxes = new ArrayList<>();
    for (Chart.Label label : labels) {
      double width = Canvas.width(text.apply(label)) + 4;
      Point2D at = point(label, frame);
      boxes.add(
          place(at, width, FURTHEST_NAME, isClear, taken)
              .or(() -> place(at, width, furthest, isInside, taken)));
    }
    return boxes;
  }

  private List<Line2D> lines(Frame frame) {
    List<Line2D> lines = new ArrayList<>();
    for (Trace trace : traces) {
      for (int i = 1; i < trace.x.length && trace.style.isJoined(); i++) {
        Point2D from = frame.point(trace.x[i - 1], trace.y[i - 1]);
        Point2D to = frame.point(trace.x[i], trace.y[i]);
        if (Double.isFinite(from.distance(to))) {
          lines.add(new Line2D.Double(from, to));
        }
      }
    }
    return lines;
  }

  private static Point2D point(Chart.Label label, Frame frame) {
    return frame.point(label.x(), label.y());
  }

  /** Finds a free box, and adds it to {@code taken}. */
  static Optional<Rectangle2D> place(
      Point2D at,
      double width,
      int furthest,
      Predicate<Rectangle2D> suits,
      List<Rectangle2D> taken) {
    for (int distance = NEAREST; distance <= furthest; distance += 6) {
      for (int degrees : DEGREES) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        Rectangle2D box =
            new Rectangle2D.Double(
                at.getX() + distance * cos + (Math.signum(Math.rint(cos)) - 1) * width / 2,
                at.getY() + distance * sin + (sin - 1) * LINE_HEIGHT / 2,
                width,
                LINE_HEIGHT);
        if (taken.stream().noneMatch(box::intersects) && suits.test(box)) {
          taken.add(box);
          return Optional.of(box);
        }
      }
    }
    return Optional.empty();
  }

  private static void lead(Graphics2D g, Point2D at, Rectangle2D box) {
    Point2D nearest =
        new Point2D.Double(
            Math.max(box.getMinX(), Math.min(box.getMaxX(), at.getX())),
            Math.max(box.getMinY(), Math.min(box.getMaxY(), at.getY())));
    if (nearest.distance(at) > NEAREST + 2) {
      g.setColor(Color.GRAY);
      g.draw(new Line2D.Double(at, nearest));
    }
  }

  private static void write(Graphics2D g, String text, Rectangle2D box) {
    g.setColor(new Color(255, 255, 255, 190));
    g.fill(box);
    g.setColor(Canvas.TEXT);
    Canvas.write(g, text, Canvas.font(Canvas.TEXT_SIZE), box.getX() + 2, box.getMaxY() - 3.5, 0);
  }
}
