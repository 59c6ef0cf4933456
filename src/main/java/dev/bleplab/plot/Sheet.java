package dev.bleplab.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.util.List;
import java.util.Optional;

/** Charts in two columns, with titles and legends, as one picture for use outside a web page. */
public final class Sheet {
  private static final int WIDTH = 450;
  private static final int HEIGHT = 250;
  private static final int HEADING = 42;
  private static final int INDENT = 58;

  private Sheet() {}

  /**
   * One chart of a sheet.
   *
   * @param chart the chart
   * @param caption one short line to go under its title
   */
  public record Part(Chart chart, String caption) {}

  /** Returns a PNG of the charts, with the key to their colours beneath if they have one. */
  public static byte[] png(List<Part> parts, Optional<ColourScale> scale) {
    if (parts.isEmpty()) {
      throw new IllegalArgumentException("there is no chart to draw");
    }
    int width = WIDTH * Math.min(2, parts.size());
    int legends = parts.stream().mapToInt(part -> legend(part).height()).max().orElseThrow();
    int row = HEADING + HEIGHT + legends + 6;
    int foot = row * ((parts.size() + 1) / 2);
    return Png.of(
        width,
        foot + (scale.isPresent() ? ColourScale.BAR_HEIGHT : 0),
        g -> {
          for (int i = 0; i < parts.size(); i++) {
            paint(parts.get(i), (Graphics2D) g.create(WIDTH * (i % 2), row * (i / 2), WIDTH, row));
          }
          g.translate((width - WIDTH) / 2, foot);
          scale.ifPresent(
              colours -> new Painter(colours.bar(), WIDTH, ColourScale.BAR_HEIGHT).paint(g, false));
        });
  }

  private static Legend legend(Part part) {
    return new Legend(part.chart(), INDENT, WIDTH);
  }

  private static void paint(Part part, Graphics2D g) {
    g.setColor(Canvas.TEXT);
    Font bold = Canvas.font(15).deriveFont(Font.BOLD);
    Canvas.write(g, part.chart().title(), bold, INDENT, HEADING - 17, 0);
    g.setColor(Canvas.SOFT_TEXT);
    Canvas.write(g, part.caption(), Canvas.font(13), INDENT, HEADING, 0);
    g.translate(0, HEADING);
    new Painter(part.chart(), WIDTH, HEIGHT).paint(g, false);
    legend(part).paint(g, HEIGHT, false);
    g.dispose();
  }
}
