package dev.bleplab.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The font and text colours of every figure. */
final class Canvas {
  static final Color TEXT = new Color(0x333333);
  static final Color SOFT_TEXT = new Color(0x59626b);
  static final int TEXT_SIZE = 12;

  private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);
  private static Font regular;

  private Canvas() {}

  /** Liberation Sans comes with PDFBox, so a figure is the same on every machine. */
  static InputStream fontFile() {
    return Canvas.class.getResourceAsStream(
        "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf");
  }

  static synchronized Font font(float size) {
    if (regular == null) {
      try (InputStream in = fontFile()) {
        regular = Font.createFont(Font.TRUETYPE_FONT, in);
      } catch (IOException
          | FontFormatException
          | RuntimeException
          | InternalError
          | LinkageError e) {
        throw new UncheckedIOException(
            new IOException("figures need a font: install fontconfig and, say, DejaVu Sans", e));
      }
    }
    return regular.deriveFont(size);
  }

  static double width(String text) {
    return fontFor(text, font(TEXT_SIZE)).getStringBounds(text, UNHINTED).getWidth();
  }

  /** Writes text on a baseline. An {@code align} of 0 starts it at x, and 1 ends it there. */
  static void write(Graphics2D g, String text, Font font, double x, double y, double align) {
    // XML cannot hold control characters.
    String line = text.replaceAll("\\p{Cc}", " ");
    g.setFont(fontFor(line, font));
    double width = g.getFont().getStringBounds(line, UNHINTED).getWidth();
    if (!line.isBlank()) {
      g.drawString(line, (float) (x - align * width), (float) y);
    }
  }

  /** Only a logical font borrows from the system's fonts the characters that it lacks. */
  private static Font fontFor(String text, Font wanted) {
    return wanted.canDisplayUpTo(text) < 0
        ? wanted
        : new Font(Font.SANS_SERIF, wanted.getStyle(), wanted.getSize());
  }
}
