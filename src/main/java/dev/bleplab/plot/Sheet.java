package dev.bleplab.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;

/** Charts in two columns, with titles and legends, as one picture for use outside a web page. */
public final class Sheet {
  private static final int WIDTH = 450;
  private static final int HEIGHT = 250;
  private static final int HEADING = 42;
  private static final int LEGEND = 22;
  private static final int ROW = HEADING + HEIGHT + LEGEND;
  private static final int INDENT = 54;
  private static final int BAR_HEIGHT = 70;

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
    int foot = ROW * ((parts.size() + 1) / 2);
    int height = foot + (scale.isPresent() ? BAR_HEIGHT : 0);
    var sheet =
        new BufferedImage(Canvas.SCALE * width, Canvas.SCALE * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = Canvas.graphics(sheet);
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    for (int i = 0; i < parts.size(); i++) {
      paint(parts.get(i), (Graphics2D) g.create(WIDTH * (i % 2), ROW * (i / 2), WIDTH, ROW));
    }
    if (scale.isPresent()) {
      BufferedImage bar = scale.get().bar().image(WIDTH, BAR_HEIGHT);
      g.drawImage(bar, (width - WIDTH) / 2, foot, WIDTH, BAR_HEIGHT, null);
    }
    g.dispose();
    return Png.encode(sheet);
  }

  private static void paint(Part part, Graphics2D g) {
    g.drawImage(part.chart().image(WIDTH, HEIGHT), 0, HEADING, WIDTH, HEIGHT, null);
    g.setFont(Canvas.font(15).deriveFont(Font.BOLD));
    write(g, part.chart().title(), Canvas.TEXT, INDENT, HEADING - 17);
    g.setFont(Canvas.font(13));
    write(g, part.caption(), Canvas.SOFT_TEXT, INDENT, HEADING);
    // Only a logical font falls back on others for the glyphs that it lacks.
    g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 10));
    int left = INDENT;
    for (Chart.Key key : part.chart().legend()) {
      left = write(g, key.glyph(), new Color(key.ink().rgb()), left, ROW - 12) + 4;
      left = write(g, key.name(), Canvas.SOFT_TEXT, left, ROW - 12) + 12;
    }
    g.dispose();
  }

  /** Returns where the text ends. */
  private static int write(Graphics2D g, String text, Color colour, int left, int baseline) {
    g.setColor(colour);
    g.drawString(text, left, baseline);
    return left + g.getFontMetrics().stringWidth(text);
  }
}
