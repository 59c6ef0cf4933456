package dev.bleplab.io.internal.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The tags that music libraries put before and after a file of any format. */
final class Tags {
  private static final int HEADER_BYTES = 10;
  private static final int HAS_FOOTER = 0x10;
  private static final int MOST_TAGS = 100;
  private static final int MOST_PADDING = 1 << 16;

  private Tags() {}

  /** Returns how many bytes of ID3v2 tags, and of zeros that pad them, a file starts with. */
  static long leadingBytes(Bytes bytes) throws IOException {
    long at = 0;
    for (int seen = 0; seen < MOST_TAGS && bytes.text(at, 4).matches("ID3[\2-\4]"); seen++) {
      ByteBuffer header = bytes.header(at, HEADER_BYTES, ByteOrder.BIG_ENDIAN);
      long length = 0;
      for (int i = 6; i < HEADER_BYTES; i++) {
        length = (length << 7) | (header.get(i) & 0x7F);
      }
      at += HEADER_BYTES + length + ((header.get(5) & HAS_FOOTER) == 0 ? 0 : HEADER_BYTES);
      at += bytes.text(at, MOST_PADDING).chars().takeWhile(c -> c == 0).count();
    }
    return at;
  }

  /** Says whether this text, which follows the samples, is the start of a tag. */
  static boolean isTrailing(String text) {
    return text.matches("(?s)(TAG|APETAGEX|ID3[\2-\4]).*");
  }
}
