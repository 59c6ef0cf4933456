package dev.bleplab.plot;

import java.awt.Graphics2D;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Charts in two columns, with titles and legends, as one picture for use outside a web page. */
public final class Sheet {
  private static final int WIDTH = 450;
  private static final int HEIGHT = 250;
  private static final int HEADING = 42;
  private static final int SMALLEST_TEXT = 9;

  private Sheet() {}

  /** One chart of a sheet, with one short line to go under its title. */
  public record Part(Chart chart, String caption) {}

  /** Returns a PNG of the charts, with the key to their colours beneath if they have one. */
  public static byte[] png(List<Part> parts, Optional<ColourScale> scale) {
    if (parts.isEmpty()) {
      throw new IllegalArgumentException("there is no chart to draw");
    }
    List<Painter> charts =
        parts.stream().map(it -> new Painter(it.chart, WIDTH, HEIGHT, false)).toList();
    int legends =
        charts.stream()
            .mapToInt(it -> it.paintLegend(Painter.nowhere(), Painter.LEFT))
            .max()
            .orElse(0);
    int width = WIDTH * Math.min(2, parts.size());
    int row = HEADING + HEIGHT + legends + 6;
    int foot = row * ((parts.size() + 1) / 2);
    int bar = ColourScale.BAR_HEIGHT;
    Consumer<Graphics2D> drawing =
        g -> {
          for (int i = 0; i < parts.size(); i++) {
            Graphics2D cell = (Graphics2D) g.create(WIDTH * (i % 2), row * (i / 2), WIDTH, row);
            Fonts.write(cell, parts.get(i).chart.title(), 15, Painter.LEFT, HEADING - 17, 0);
            writeCaption(cell, parts.get(i).caption);
            cell.translate(0, HEADING);
            charts.get(i).paint(cell);
            charts.get(i).paintLegend(cell, Painter.LEFT);
          }
          g.translate((width - WIDTH) / 2, foot);
          scale.ifPresent(colours -> new Painter(colours.bar(), WIDTH, bar, false).paint(g));
        };
    return Png.of(width, foot + (scale.isPresent() ? bar : 0), drawing);
  }

  /** The text shrinks to fit on one line, and is left out if it would then be too small to read. */
  private static void writeCaption(Graphics2D g, String text) {
    int size = (int) (Fonts.SIZE * Math.min(1, (WIDTH - Painter.LEFT) / Fonts.width(text)));
    if (size >= SMALLEST_TEXT) {
      Fonts.write(g, text, size, Painter.LEFT, HEADING, 0);
    }
  }
}
