package dev.bleplab.plot;

import static java.util.Comparator.comparing;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Encodes a picture with 256 of its colours, at about a third of the size. */
final class Png {
  private Png() {}

  /** Draws with twice the pixels each way, to stay sharp on dense screens. */
  static byte[] of(int width, int height, Consumer<Graphics2D> drawing) {
    BufferedImage image = new BufferedImage(2 * width, 2 * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(2, 2);
    g.fillRect(0, 0, width, height);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    drawing.accept(g);
    return encode(image);
  }

  static byte[] encode(BufferedImage image) {
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    IndexColorModel palette = palette(pixels);
    WritableRaster raster =
        palette.createCompatibleWritableRaster(image.getWidth(), image.getHeight());
    byte[] indices = ((DataBufferByte) raster.getDataBuffer()).getData();
    Map<Integer, Byte> known = new HashMap<>();
    Function<Integer, Byte> nearest = rgb -> ((byte[]) palette.getDataElements(rgb, null))[0];
    for (int i = 0; i < pixels.length; i++) {
      boolean repeats = i > 0 && pixels[i] == pixels[i - 1];
      indices[i] = repeats ? indices[i - 1] : known.computeIfAbsent(pixels[i], nearest);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(new BufferedImage(palette, raster, false, null), bytes);
    return bytes.toByteArray();
  }

  static void write(RenderedImage image, OutputStream to) {
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(to)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One of each set of like colours comes first, so that a few small dots keep theirs. */
  private static IndexColorModel palette(int[] pixels) {
    Map<Integer, Integer> counts = new HashMap<>();
    for (int from = 0, to = 1; to <= pixels.length; to++) {
      if (to == pixels.length || pixels[to] != pixels[from]) {
        counts.merge(pixels[from], to - from, Integer::sum);
        from = to;
      }
    }
    List<Integer> common =
        counts.keySet().stream().sorted(comparing(it -> -counts.get(it))).toList();
    Set<Integer> seen = new HashSet<>();
    Stream<Integer> unlike = common.stream().filter(rgb -> seen.add(rgb & 0xf0f0f0));
    int[] kept =
        Stream.concat(unlike, common.stream()).distinct().limit(256).mapToInt(it -> it).toArray();
    return new IndexColorModel(8, kept.length, kept, 0, false, -1, DataBuffer.TYPE_BYTE);
  }
}
