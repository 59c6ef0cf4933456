package dev.bleplab.io.internal.audio;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Optional;

/** Walks the chunks of a RIFF or IFF file, which differ only in byte order. */
record Chunks(Bytes bytes, ByteOrder order) {
  private static final int FIRST = 12;
  private static final int MOST_CHUNKS = 10_000;

  /** A chunk's content: where it starts, and the size that it claims. */
  record Chunk(long start, long size) {}

  Chunk require(String name) throws IOException {
    Optional<Chunk> chunk = find(name);
    if (chunk.isEmpty()) {
      throw new IOException(
          "the file is truncated or damaged: it has no '" + name.strip() + "' chunk");
    }
    return chunk.get();
  }

  Optional<Chunk> find(String name) throws IOException {
    long at = FIRST;
    for (int seen = 0; seen < MOST_CHUNKS && at + 8 <= bytes.size(); seen++) {
      long size = sizeAt(at);
      if (bytes.text(at, 4).equals(name)) {
        return Optional.of(new Chunk(at + 8, size));
      }
      at += 8 + size;
      // An odd chunk is followed by a pad byte, which some writers leave out.
      if (size % 2 == 1 && (!startsChunk(at) || startsChunk(at + 1))) {
        at++;
      }
    }
    return Optional.empty();
  }

  /** Whether a chunk with a printable name, which fits in the file, starts here. */
  boolean startsChunk(long at) throws IOException {
    return at + 8 <= bytes.size()
        && bytes.text(at, 4).matches("[A-Za-z_][ -~]{3}")
        && at + 8 + sizeAt(at) <= bytes.size();
  }

  private long sizeAt(long at) throws IOException {
    return Integer.toUnsignedLong(bytes.header(at + 4, 4, order).getInt());
  }

  /** Whether a size is one that programs write to a pipe, before they know the real one. */
  static boolean isPlaceholder(long size) {
    return size >= 0xFFFF_0000L
        || (size >= 0x7FFF_0000L && size <= 0x8000_0000L)
        || Math.abs(size - 0x7F00_0000L) < 0x1_0000;
  }
}
