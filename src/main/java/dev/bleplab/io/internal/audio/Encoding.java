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
public record Encoding(Kind kind, int bytes, int bits, ByteOrder order) {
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
            : bytes >= 1 && bytes <= 8 && bits >= 1 && bits <= 8 * bytes;
    if (!known) {
      throw new IOException(
          bits + "-bit samples in " + bytes + "-byte slots cannot be read: is the header damaged?");
    }
    return new Encoding(kind, bytes, bits, order);
  }

  /** The distance between codes, where full scale is 1; 0 for floats. */
  public double step() {
    return kind == Kind.FLOAT ? 0 : Math.scalb(1.0, 1 - bits);
  }

  String describe() {
    return bits + (kind == Kind.FLOAT ? "-bit float" : "-bit");
  }

  /** Decodes the sample that starts at a byte, in a buffer of this byte order. */
  double decode(ByteBuffer data, int at) {
    return switch (kind) {
      case FLOAT -> bytes == 4 ? data.getFloat(at) : data.getDouble(at);
      case SIGNED -> (double) slot(data, at) * 0x1p-63;
      case UNSIGNED -> (double) (slot(data, at) ^ Long.MIN_VALUE) * 0x1p-63;
      case LOW_ALIGNED -> (double) (slot(data, at) << (8 * bytes - bits)) * 0x1p-63;
    };
  }

  /** An integer slot, moved to the top of 64 bits. */
  private long slot(ByteBuffer data, int at) {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value =
          (value << 8)
              | (data.get(order == ByteOrder.BIG_ENDIAN ? at + i : at + bytes - 1 - i) & 0xFF);
    }
    return value << (Long.SIZE - 8 * bytes);
  }
}
