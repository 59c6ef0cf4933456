package dev.bleplab.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;

/** Charts in two columns, each under its title, as one picture for use outside a web page. */
public final class Sheet {
  private static final int WIDTH = 450;
  private static final int HEIGHT = 270;
  private static final int HEADING = 26;
  private static final int BAR_HEIGHT = 64;

  private Sheet() {}

  /** Returns a PNG of the charts, with the key to their colours beneath if they have one. */
  public static byte[] png(List<Chart> charts, Optional<ColourScale> scale) {
    if (charts.isEmpty()) {
      throw new IllegalArgumentException("there is no chart to draw");
    }
    int width = WIDTH * Math.min(2, charts.size());
    int foot = (HEADING + HEIGHT) * ((charts.size() + 1) / 2);
    int height = foot + (scale.isPresent() ? BAR_HEIGHT : 0);
    var sheet =
        new BufferedImage(
            Painter.SCALE * width, Painter.SCALE * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = Painter.graphics(sheet);
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    g.setColor(Painter.TEXT);
    g.setFont(Painter.font(15).deriveFont(Font.BOLD));
    for (int i = 0; i < charts.size(); i++) {
      int left = WIDTH * (i % 2);
      int top = (HEADING + HEIGHT) * (i / 2) + HEADING;
      g.drawImage(charts.get(i).image(WIDTH, HEIGHT), left, top, WIDTH, HEIGHT, null);
      g.drawString(charts.get(i).title(), left + 52, top);
    }
    scale.ifPresent(
        colours ->
            g.drawImage(
                colours.bar().image(WIDTH, BAR_HEIGHT),
                (width - WIDTH) / 2,
                foot,
                WIDTH,
                BAR_HEIGHT,
                null));
    g.dispose();
    return Png.encode(sheet);
  }
}
