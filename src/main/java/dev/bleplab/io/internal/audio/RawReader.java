package dev.bleplab.io.internal.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Set;

/** Reads one channel of samples with no header, and refuses what is plainly something else. */
public final class RawReader {
  private static final int BYTES_TO_JUDGE = 1 << 16;
  private static final int FEWEST_TO_JUDGE = 64;

  private RawReader() {}

  /** Reads little-endian floats or signed integers, of {@code size} bytes each. */
  public static Pcm read(Bytes bytes, boolean floating, int size, double rate) throws IOException {
    Encoding.Kind kind = floating ? Encoding.Kind.FLOAT : Encoding.Kind.SIGNED;
    Encoding encoding = Encoding.of(kind, size, 8 * size, ByteOrder.LITTLE_ENDIAN);
    if (bytes.size() >= FEWEST_TO_JUDGE && bytes.text(0, 4096).matches("[ -~\\s]*+")) {
      throw new IOException("it holds text, not raw samples");
    }
    if (floating) {
      requireWidth(bytes, size);
    }
    if (bytes.size() % size != 0) {
      throw new IOException(
          bytes.size() + " bytes are not a whole number of " + encoding.describe() + " samples");
    }
    return Pcm.of("raw " + encoding.describe(), bytes, bytes.size(), 1, rate, encoding);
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
    Set<Float> distinct = new HashSet<>();
    while (data.remaining() >= Double.BYTES) {
      float low = data.getFloat();
      float high = data.getFloat();
      if (low != 0 && isLikeSample(high)) {
        pairs++;
        distinct.add(high);
        likeSamples += isLikeSample(low) ? 1 : 0;
      }
    }
    // A square wave of doubles has two low halves, which may look like samples by chance.
    if (distinct.size() < FEWEST_TO_JUDGE) {
      return;
    }
    if (width == Double.BYTES && likeSamples > 0.9 * pairs) {
      throw new IOException("it holds 32-bit floats, not 64-bit ones");
    }
    if (width == Float.BYTES && likeSamples < 0.5 * pairs) {
      throw new IOException("it does not hold 32-bit floats: are they 64-bit?");
    }
  }

  private static boolean isLikeSample(float value) {
    return Math.abs(value) > 1e-9 && Math.abs(value) < 1e5;
  }
}
