package dev.bleplab.plot;

import static java.awt.BasicStroke.CAP_BUTT;
import static java.awt.BasicStroke.JOIN_ROUND;

import dev.bleplab.plot.Trace.Style;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A trace as XChart's series. It is its own marker, as XChart's are all solid and of one size. */
final class Series extends Marker {
  private static final int FULL_SIZE = 8;

  final Trace trace;
  private final Color colour;
  private final boolean hasMarkers;

  /** For grey print: 0 for solid markers, 1 for hollow, and 2 for hollow with a dot. */
  private final int variant;

  private int size = FULL_SIZE;

  Series(List<Trace> all, Trace trace, boolean forPrint) {
    this.trace = trace;
    colour = new Color(trace.ink().rgb() | (trace.style() == Style.AREA ? 0x1c : 0xff) << 24, true);
    hasMarkers = isMarked(all, trace) && (forPrint || !trace.isLine());
    List<Ink> alike =
        all.stream()
            .filter(it -> it.style() != Style.RINGS && isMarked(all, it))
            .map(Trace::ink)
            .filter(ink -> ink.marker() == trace.ink().marker())
            .distinct()
            .toList();
    variant = forPrint ? alike.indexOf(trace.ink()) % 3 : 0;
  }

  /** In print, a named line gets markers if only its colour tells it from another. */
  private static boolean isMarked(List<Trace> all, Trace trace) {
    boolean hasLike =
        all.stream().anyMatch(it -> it.style() == trace.style() && !it.ink().equals(trace.ink()));
    return trace.isLine() ? hasLike && !trace.name().isEmpty() : trace.style() != Style.AREA;
  }

  void addTo(XYChart plot, Scale across, Scale up) {
    int count = trace.x().length;
    // XChart's own area ends at zero, so two more points close ours at the foot of the chart.
    double[] x = new double[trace.style() == Style.AREA ? count + 2 : count];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> across.at(trace.x()[i < count ? i : i == count ? count - 1 : 0]));
    Arrays.setAll(y, i -> Double.isNaN(x[i]) ? x[i] : i < count ? up.at(trace.y()[i]) : up.start);
    if (trace.style() == Style.AREA) {
      Arrays.setAll(y, i -> y[i] > up.start ? y[i] : up.start);
      add(plot, x, y).setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea).setFillColor(colour);
    } else if (trace.isLine()) {
      add(plot, x, y).setLineStyle(stroke());
    }
    // A line has six markers, which start at another place for each series.
    int stride = trace.isLine() ? Math.max(1, count / 6) : 1;
    int first = stride * (1 + 3 * plot.getSeriesMap().size() % 10) / 11;
    double[] marked = new double[x.length];
    Arrays.setAll(marked, i -> hasMarkers && i % stride == first ? y[i] : Double.NaN);
    long shown = Arrays.stream(marked).filter(level -> level >= up.start).count();
    size = shown <= 60 ? FULL_SIZE : shown <= 150 ? 5 : 3;
    add(plot, x, marked).setMarker(this);
  }

  private XYSeries add(XYChart plot, double[] x, double[] y) {
    XYSeries series = plot.addSeries("trace " + plot.getSeriesMap().size(), x, y);
    // Only along a smooth line do dashes go on from one point to the next.
    series.setSmooth(trace.style() == Style.DASHED && x.length > 50);
    series.setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.NONE).setLineColor(colour);
    return series;
  }

  @Override
  public void paint(Graphics2D g, double x, double y, int chartsSize) {
    if (trace.style() == Style.STEMS) {
      // Crowded stems are thin and pale, so that their tips and other traces stay in sight.
      double width = size > 3 ? 0.9 : 0.6;
      g.setColor(size > 3 ? colour : new Color(trace.ink().rgb() | 0xa0000000, true));
      g.fill(new Rectangle2D.Double(x - width / 2, y, width, g.getClipBounds().getMaxY() - y));
    }
    mark(g, x, y, trace.style() == Style.STEMS ? (size + 1) / 2 : size);
  }

  private void mark(Graphics2D g, double x, double y, int width) {
    g.setColor(colour);
    if (trace.style() == Style.RINGS) {
      g.setStroke(new BasicStroke(1.1f));
      g.draw(new Ellipse2D.Double(x - 3, y - 3, 6, 6));
      return;
    }
    Marker shape =
        switch (trace.ink().marker()) {
          case CIRCLE -> SeriesMarkers.CIRCLE;
          case SQUARE -> SeriesMarkers.SQUARE;
          case DIAMOND -> SeriesMarkers.DIAMOND;
          case UP -> SeriesMarkers.TRIANGLE_UP;
          case DOWN -> SeriesMarkers.TRIANGLE_DOWN;
        };
    // Each layer is smaller than the last, and every second one is white.
    for (int layer = 0; layer <= variant; layer++) {
      g.setColor(layer == 1 ? Color.WHITE : colour);
      shape.paint(g, x, y, width * (8 - 3 * layer) / 8);
    }
  }

  /** Round ends are slow to draw, and only a thick line shows the gaps that they fill. */
  private BasicStroke stroke() {
    return switch (trace.style()) {
      case LINE -> new BasicStroke(1.7f, BasicStroke.CAP_ROUND, JOIN_ROUND);
      case DASHED -> new BasicStroke(1.2f, CAP_BUTT, JOIN_ROUND, 1, new float[] {4, 3}, 0);
      default -> new BasicStroke(0.8f, CAP_BUTT, JOIN_ROUND);
    };
  }

  /** Draws a legend's sample, of some width, from a point. */
  void drawSample(Graphics2D g, int x, int y, int width) {
    g.setColor(colour);
    g.setStroke(trace.style() == Style.AREA ? new BasicStroke(8) : stroke());
    if (trace.isLine() || trace.style() == Style.AREA) {
      g.drawLine(x, y, x + width, y);
    }
    if (hasMarkers) {
      mark(g, x + width / 2.0, y, FULL_SIZE);
    }
  }
}
