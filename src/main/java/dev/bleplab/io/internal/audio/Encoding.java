package dev.bleplab.io.internal.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * How one sample is stored.
 *
 * @param bytes the size of its slot
 * @param bits how many of the slot's bits carry the sample
 */
record Encoding(Kind kind, int bytes, int bits, ByteOrder order) {
  enum Kind {
    SIGNED,
    UNSIGNED,
    /** A signed integer in the low bits of its slot, as ALSA records 24 bits in 4 bytes. */
    LOW_ALIGNED,
    FLOAT
  }

  static Encoding of(Kind kind, int bytes, int bits, ByteOrder order) throws IOException {
    boolean known =
        kind == Kind.FLOAT
            ? (bytes == 4 || bytes == 8) && bits == 8 * bytes
            : bytes >= 1 && bytes <= 4 && bits >= 1 && bits <= 8 * bytes;
    if (!known) {
      throw new IOException(
          bits + "-bit samples in " + bytes + "-byte slots cannot be read: is the header damaged?");
    }
    return new Encoding(kind, bytes, bits, order);
  }

  /** The distance between codes, where full scale is 1; 0 for floats. */
  double step() {
    return kind == Kind.FLOAT ? 0 : Math.scalb(1.0, 1 - bits);
  }

  String describe() {
    return bits + (kind == Kind.FLOAT ? "-bit float" : "-bit");
  }

  /** Decodes samples that start at {@code first} and lie {@code stride} bytes apart. */
  void decode(ByteBuffer data, int first, int stride, double[] into, int from, int count) {
    data.order(order);
    int flip = kind == Kind.UNSIGNED ? Integer.MIN_VALUE : 0;
    int shift = kind == Kind.LOW_ALIGNED ? 8 * bytes - bits : 0;
    for (int i = 0, at = first; i < count; i++, at += stride) {
      if (kind == Kind.FLOAT) {
        into[from + i] = bytes == 4 ? data.getFloat(at) : data.getDouble(at);
      } else {
        into[from + i] = ((slot(data, at) << shift) ^ flip) * 0x1p-31;
      }
    }
  }

  /** An integer slot, moved to the top of 32 bits. */
  int slot(ByteBuffer data, int at) {
    return switch (bytes) {
      case 1 -> data.get(at) << 24;
      case 2 -> data.getShort(at) << 16;
      case 3 ->
          order == ByteOrder.BIG_ENDIAN
              ? (data.getShort(at) << 16) | ((data.get(at + 2) & 0xFF) << 8)
              : (data.getShort(at + 1) << 16) | ((data.get(at) & 0xFF) << 8);
      default -> data.getInt(at);
    };
  }
}
