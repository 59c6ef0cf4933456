package dev.bleplab.plot;

import dev.bleplab.internal.work.Lazy;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Writes the words of every figure, in a font that comes with PDFBox and so on every machine. */
final class Fonts {
  static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  static final Lazy<Font> REGULAR = new Lazy<>(Fonts::load);
  static final int SIZE = 12;

  private Fonts() {}

  private static Font load() {
    try (InputStream in = Fonts.class.getResourceAsStream(FILE)) {
      return Font.createFont(Font.TRUETYPE_FONT, in).deriveFont((float) SIZE);
    } catch (IOException
        | FontFormatException
        | RuntimeException
        | InternalError
        | LinkageError e) {
      String advice = "figures need a font: install fontconfig and, say, DejaVu Sans";
      throw new UncheckedIOException(new IOException(advice, e));
    }
  }

  /** Text from 15 pixels up is bold. Only a logical font borrows characters that it lacks. */
  private static Font font(String text, int size) {
    Font own = REGULAR.get().deriveFont(size >= 15 ? Font.BOLD : Font.PLAIN, size);
    return own.canDisplayUpTo(text) < 0 ? own : new Font(Font.SANS_SERIF, own.getStyle(), size);
  }

  static double width(String text) {
    return font(text, SIZE)
        .getStringBounds(text, new FontRenderContext(null, true, true))
        .getWidth();
  }

  /** Writes text on a baseline. An {@code align} of 0 starts it at x, and 1 ends it there. */
  static void write(Graphics2D g, String text, int size, double x, double y, double align) {
    // XML cannot hold control characters.
    String line = text.replaceAll("\\p{Cc}", " ");
    g.setFont(font(line, size));
    g.setColor(new Color(size > SIZE ? 0x333333 : 0x4a525a));
    if (!line.isBlank()) {
      g.drawString(line, (float) (x - align * width(line) * size / SIZE), (float) y);
    }
  }
}
