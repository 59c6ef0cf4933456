package dev.bleplab.io.internal.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/**
 * Walks the chunks of a RIFF, IFF or Wave64 file.
 *
 * @param wide whether it is Wave64, whose names are GUIDs that start with the usual four letters,
 *     and whose sizes have 64 bits and include the chunk's header
 */
record Chunks(Bytes bytes, ByteOrder order, boolean wide) {
  private static final int MOST_CHUNKS = 10_000;

  /** Larger than any file, and small enough to add to. */
  static final long HUGE = 1L << 60;

  /** A chunk's content: where it starts, and the size that it claims. */
  record Chunk(long start, long size) {
    long end() {
      return start + size;
    }
  }

  Chunk require(String name) throws IOException {
    String missing = "the file is truncated or damaged: it has no '" + name.strip() + "' chunk";
    return find(name).orElseThrow(() -> new IOException(missing));
  }

  Optional<Chunk> find(String name) throws IOException {
    long at = wide ? 40 : 12;
    for (int seen = 0; seen < MOST_CHUNKS && at + headerBytes() <= bytes.size(); seen++) {
      Chunk chunk = chunkAt(at);
      if (bytes.text(at, 4).equals(name)) {
        return Optional.of(chunk);
      }
      at = after(chunk);
    }
    return Optional.empty();
  }

  /** Returns where the next chunk would start. */
  long after(Chunk chunk) throws IOException {
    long end = chunk.end();
    if (wide) {
      return (end + 7) / 8 * 8;
    }
    // An odd chunk is followed by a pad byte, which some writers leave out.
    return chunk.size() % 2 == 1 && (!startsChunk(end) || startsChunk(end + 1)) ? end + 1 : end;
  }

  /** Whether a chunk with a printable name, which fits in the file, starts here. */
  boolean startsChunk(long at) throws IOException {
    return at + headerBytes() <= bytes.size()
        && bytes.text(at, 4).matches("[A-Za-z_][ -~]{3}")
        && chunkAt(at).end() <= bytes.size();
  }

  /**
   * Whether the samples run to the end of the file, whatever their chunk claims. A program that
   * writes to a pipe cannot go back to fill in the size, so it claims none or far too many.
   */
  boolean isStreamed(Chunk samples) throws IOException {
    boolean unknown =
        samples.size() == 0 || (wide ? samples.size() == HUGE : isPlaceholder(samples.size()));
    return unknown && !startsChunk(after(samples));
  }

  /** Returns how many bytes follow a chunk without being a chunk or a tag themselves. */
  long strayBytesAfter(Chunk chunk) throws IOException {
    long at = after(chunk);
    boolean isKnown = at >= bytes.size() || startsChunk(at) || Tags.isTrailing(bytes.text(at, 8));
    return isKnown ? 0 : bytes.size() - at;
  }

  /** Whether a 32-bit size is one of those that are written to a pipe. */
  static boolean isPlaceholder(long size) {
    return (size >= 0xFFFF_0000L && size <= 0xFFFF_FFFFL)
        || (size >= 0x7FFF_0000L && size <= 0x8000_0000L)
        || Math.abs(size - 0x7F00_0000L) < 0x1_0000;
  }

  private int headerBytes() {
    return wide ? 24 : 8;
  }

  private Chunk chunkAt(long at) throws IOException {
    ByteBuffer header = bytes.header(at, headerBytes(), order);
    if (!wide) {
      return new Chunk(at + headerBytes(), Integer.toUnsignedLong(header.getInt(4)));
    }
    long size = header.getLong(16);
    return new Chunk(
        at + headerBytes(), size < 0 || size >= HUGE ? HUGE : Math.max(0, size - headerBytes()));
  }
}
