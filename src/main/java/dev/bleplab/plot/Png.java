package dev.bleplab.plot;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Encodes a picture with 256 of its colours, at about a third of the size. */
final class Png {
  private static final int COLOURS = 256;
  private static final int COMMONEST = 208;

  private Png() {}

  static byte[] encode(BufferedImage image) {
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    int[] palette = palette(pixels);
    var model = new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
    var indexed =
        new BufferedImage(
            image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
    byte[] indices = ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
    Map<Integer, Byte> known = new HashMap<>();
    for (int i = 0; i < pixels.length; i++) {
      boolean repeats = i > 0 && pixels[i] == pixels[i - 1];
      indices[i] =
          repeats ? indices[i - 1] : known.computeIfAbsent(pixels[i], rgb -> nearest(rgb, palette));
    }
    var bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(indexed, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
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
        gaps[i] = Math.min(gaps[i], Palette.distance(colours[i], palette[entry]));
        furthest = gaps[i] > gaps[furthest] ? i : furthest;
      }
    }
    return palette;
  }

  private static byte nearest(int rgb, int[] palette) {
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < palette.length; i++) {
      int distance = Palette.distance(rgb, palette[i]);
      if (distance < least) {
        least = distance;
        best = i;
      }
    }
    return (byte) best;
  }
}
