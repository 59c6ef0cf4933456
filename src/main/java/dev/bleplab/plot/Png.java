package dev.bleplab.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Encodes a picture with 256 of its colours, at about a third of the size. */
final class Png {
  private static final int COLOURS = 256;
  private static final int COMMONEST = 208;

  /** Pixels to each CSS pixel, to stay sharp on dense screens. */
  private static final int SCALE = 2;

  private Png() {}

  static byte[] of(int width, int height, Consumer<Graphics2D> drawing) {
    BufferedImage image =
        new BufferedImage(SCALE * width, SCALE * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(SCALE, SCALE);
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    drawing.accept(g);
    g.dispose();
    return encode(image);
  }

  static byte[] encode(BufferedImage image) {
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    int[] palette = palette(pixels);
    IndexColorModel model =
        new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
    BufferedImage indexed =
        new BufferedImage(
            image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
    byte[] indices = ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
    Map<Integer, Byte> known = new HashMap<>();
    for (int i = 0; i < pixels.length; i++) {
      boolean repeats = i > 0 && pixels[i] == pixels[i - 1];
      indices[i] =
          repeats ? indices[i - 1] : known.computeIfAbsent(pixels[i], rgb -> nearest(rgb, palette));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(indexed, bytes);
    return bytes.toByteArray();
  }

  static void write(RenderedImage image, OutputStream to) {
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(to)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The commonest colours, then those least like any so far: a few small dots must keep theirs. */
  private static int[] palette(int[] pixels) {
    Map<Integer, Integer> counts = new HashMap<>();
    for (int from = 0, to = 0; from < pixels.length; from = to) {
      while (to < pixels.length && pixels[to] == pixels[from]) {
        to++;
      }
      counts.merge(pixels[from], to - from, Integer::sum);
    }
    int[] colours =
        counts.keySet().stream()
            .sorted(Comparator.<Integer, Integer>comparing(counts::get).reversed())
            .mapToInt(Integer::intValue)
            .toArray();
    int[] palette = new int[Math.min(COLOURS, colours.length)];
    int[] gaps = new int[colours.length];
    Arrays.fill(gaps, Integer.MAX_VALUE);
    int furthest = 0;
    for (int entry = 0; entry < palette.length; entry++) {
      palette[entry] = colours[entry < COMMONEST ? entry : furthest];
      furthest = 0;
      for (int i = 0; i < colours.length; i++) {
        gaps[i] = Math.min(gaps[i], distance(colours[i], palette[entry]));
        furthest = gaps[i] > gaps[furthest] ? i : furthest;
      }
    }
    return palette;
  }

  /** The square of the distance between two colours. */
  private static int distance(int rgb, int other) {
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int difference = ((rgb >> shift) & 255) - ((other >> shift) & 255);
      sum += difference * difference;
    }
    return sum;
  }

  private static byte nearest(int rgb, int[] palette) {
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < palette.length; i++) {
      int gap = distance(rgb, palette[i]);
      if (gap < least) {
        least = gap;
        best = i;
      }
    }
    return (byte) best;
  }
}
