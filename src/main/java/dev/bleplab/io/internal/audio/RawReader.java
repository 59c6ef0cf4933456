package dev.bleplab.io.internal.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;

/** Reads one channel of samples with no header, and refuses what is plainly something else. */
final class RawReader {
  private static final int BYTES_TO_JUDGE = 1 << 16;
  private static final int FEWEST_TO_JUDGE = 64;

  private RawReader() {}

  static Pcm read(Bytes bytes, Encoding encoding, double rate) throws IOException {
    Pcm.checkShape(1, rate);
    if (bytes.size() >= FEWEST_TO_JUDGE && bytes.text(0, 4096).matches("[ -~\\s]*+")) {
      throw new IOException("it holds text, not raw samples");
    }
    if (encoding.kind() == Encoding.Kind.FLOAT) {
      requireWidth(bytes, encoding.bytes());
    }
    if (bytes.size() % encoding.bytes() != 0) {
      throw new IOException(
          "its "
              + bytes.size()
              + " bytes are not a whole number of "
              + encoding.describe()
              + " samples");
    }
    long frames = bytes.size() / encoding.bytes();
    return new Pcm("raw " + encoding.describe(), bytes, 0, frames, 1, rate, encoding, List.of());
  }

  /**
   * Floats read at the wrong width still have a pitch, and would give wrong figures. The low half
   * of a double, read as a float, has any exponent at all, while a real float has that of a sample.
   */
  private static void requireWidth(Bytes bytes, int width) throws IOException {
    ByteBuffer data =
        bytes.at(bytes.size() / 16 * 8, BYTES_TO_JUDGE).order(ByteOrder.LITTLE_ENDIAN);
    int pairs = 0;
    int likeSamples = 0;
    while (data.remaining() >= Double.BYTES) {
      float low = data.getFloat();
      float high = data.getFloat();
      if (low != 0 && isLikeSample(high)) {
        pairs++;
        likeSamples += isLikeSample(low) ? 1 : 0;
      }
    }
    // A square wave of doubles has two low halves, which may look like samples by chance.
    boolean varied = distinct(data) >= FEWEST_TO_JUDGE;
    if (pairs < FEWEST_TO_JUDGE || !varied) {
      return;
    }
    if (width == Double.BYTES && likeSamples > 0.9 * pairs) {
      throw new IOException("it holds 32-bit floats, not 64-bit ones");
    }
    if (width == Float.BYTES && likeSamples < 0.5 * pairs) {
      throw new IOException("it does not hold 32-bit floats: are they 64-bit?");
    }
  }

  private static long distinct(ByteBuffer data) {
    return IntStream.range(0, data.limit() / Double.BYTES)
        .mapToLong(i -> data.getLong(i * Double.BYTES))
        .distinct()
        .count();
  }

  private static boolean isLikeSample(float value) {
    return Math.abs(value) > 1e-9 && Math.abs(value) < 1e5;
  }
}
