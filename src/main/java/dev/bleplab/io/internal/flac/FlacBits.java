package dev.bleplab.io.internal.flac;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.UnsynchronizedBufferedInputStream;

/** Reads a FLAC stream bit by bit, and keeps the two checksums of the frame that it is in. */
final class FlacBits {
  private static final int[] CRC_8 = crcTable(8, 0x07);
  private static final int[] CRC_16 = crcTable(16, 0x8005);

  private final InputStream in;
  private long position;

  /** The low {@code held} bits are still to be read. A byte is taken only when it is needed. */
  private long cache;

  private int held;
  private int crc8;
  private int crc16;

  FlacBits(InputStream in) throws IOException {
    this.in = new UnsynchronizedBufferedInputStream.Builder().setInputStream(in).get();
  }

  private static int[] crcTable(int width, int polynomial) {
    int[] table = new int[256];
    for (int value = 0; value < table.length; value++) {
      int crc = value << (width - 8);
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc << 1) ^ (((crc >> (width - 1)) & 1) * polynomial);
      }
      table[value] = crc & ((1 << width) - 1);
    }
    return table;
  }

  /** Returns how many bytes have been taken. */
  long position() {
    return position;
  }

  void startFrame() {
    crc8 = 0;
    crc16 = 0;
  }

  /** Reads the checksum that ends a frame's header, and says whether it is right. */
  boolean headerChecksumHolds() throws IOException {
    unsigned(8);
    return crc8 == 0;
  }

  /** Reads the padding and the checksum that end a frame, and says whether it is right. */
  boolean frameChecksumHolds() throws IOException {
    held = 0;
    unsigned(16);
    return crc16 == 0;
  }

  /** Reads up to 56 bits. */
  long unsigned(int count) throws IOException {
    while (held < count) {
      takeByte();
    }
    held -= count;
    return (cache >>> held) & ((1L << count) - 1);
  }

  /** Reads a field of up to 31 bits. */
  int field(int count) throws IOException {
    return (int) unsigned(count);
  }

  long signed(int count) throws IOException {
    return unsigned(count) << (Long.SIZE - count) >> (Long.SIZE - count);
  }

  /** Counts the zeros before the next one. */
  long unary() throws IOException {
    long zeros = 0;
    while ((cache & ((1L << held) - 1)) == 0) {
      zeros += held;
      held = 0;
      takeByte();
    }
    int leading = Long.numberOfLeadingZeros(cache << (Long.SIZE - held));
    held -= leading + 1;
    return zeros + leading;
  }

  private void takeByte() throws IOException {
    int value = in.read();
    if (value < 0) {
      throw new EOFException();
    }
    position++;
    crc8 = CRC_8[crc8 ^ value];
    crc16 = ((crc16 << 8) & 0xFFFF) ^ CRC_16[(crc16 >> 8) ^ value];
    cache = (cache << 8) | value;
    held += 8;
  }
}
