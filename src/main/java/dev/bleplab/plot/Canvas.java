package dev.bleplab.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.stream.Stream;

/** The pictures, pens and fonts that figures are drawn with. */
final class Canvas {
  /** Pixels to each CSS pixel, to stay sharp on dense screens and paper. */
  static final int SCALE = 2;

  static final Color TEXT = new Color(0x333333);
  static final Color SOFT_TEXT = new Color(0x59626b);

  private Canvas() {}

  static Font font(int size) {
    try {
      return Stream.of("Helvetica Neue", "Segoe UI", "Liberation Sans", "Arial")
          .map(family -> new Font(family, Font.PLAIN, size))
          .filter(font -> font.getFamily(Locale.ROOT).equals(font.getName()))
          .findFirst()
          .orElseGet(() -> new Font(Font.SANS_SERIF, Font.PLAIN, size - 1));
    } catch (RuntimeException | InternalError | LinkageError e) {
      throw new UncheckedIOException(
          new IOException("figures need a font: install fontconfig and, say, DejaVu Sans", e));
    }
  }

  static Graphics2D graphics(BufferedImage image) {
    Graphics2D g = image.createGraphics();
    g.scale(SCALE, SCALE);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    return g;
  }
}
