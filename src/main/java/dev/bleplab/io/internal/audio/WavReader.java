package dev.bleplab.io.internal.audio;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.internal.audio.Chunks.Chunk;
import dev.bleplab.io.internal.audio.Encoding.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Reads WAV, RIFX, RF64, BW64 and Wave64 headers. The JDK's reader refuses all but the first, and
 * misreads streamed sizes and padded slots without a word.
 */
final class WavReader {
  private static final int INTEGER = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xFFFE;

  private WavReader() {}

  static Pcm read(Bytes bytes) throws IOException {
    String magic = bytes.text(0, 4);
    ByteOrder order = magic.equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    Chunks chunks = new Chunks(bytes, order, magic.equals("riff"));
    Chunk format = chunks.require("fmt ");
    if (format.size() < 16) {
      throw new IOException("the file is damaged: its 'fmt' chunk is too short");
    }
    ByteBuffer fields = bytes.header(format.start(), (int) Math.min(40, format.size()), order);
    int channels = Short.toUnsignedInt(fields.getShort(2));
    double rate = (double) Integer.toUnsignedLong(fields.getInt(4));
    Pcm.checkShape(channels, rate);
    Encoding encoding = encoding(fields, channels);

    Chunk data = samples(chunks);
    String name =
        (chunks.wide() ? "Wave64" : magic.replace("RIFF", "WAV")) + " " + encoding.describe();
    Pcm pcm = Pcm.of(name, bytes.skip(data.start()), data.size(), channels, rate, encoding);
    pcm = pcm.checked(data.size() / pcm.frameBytes(), chunks.strayBytesAfter(data));
    return encoding.bits() == 24 && encoding.bytes() == 4 ? aligned(pcm) : pcm;
  }

  private static Encoding encoding(ByteBuffer fields, int channels) throws IOException {
    int tag = Short.toUnsignedInt(fields.getShort(0));
    int frameBytes = Short.toUnsignedInt(fields.getShort(12));
    int bits = Short.toUnsignedInt(fields.getShort(14));
    if (tag == EXTENSIBLE) {
      if (fields.limit() < 40) {
        throw new IOException("the file is damaged: its extensible 'fmt' chunk is too short");
      }
      // In RIFX, writers differ on whether the tag is the first 2 or the first 4 bytes of the GUID.
      tag = Short.toUnsignedInt((short) (fields.getShort(24) | fields.getShort(26)));
      int valid = Short.toUnsignedInt(fields.getShort(18));
      bits = valid == 0 || tag == FLOAT ? bits : valid;
    }
    if (tag != INTEGER && tag != FLOAT) {
      throw unreadable(tag);
    }
    if (frameBytes % channels != 0) {
      throw new IOException(
          "the file is damaged: " + channels + " channels cannot share " + frameBytes + " bytes");
    }
    int slot = frameBytes / channels;
    Kind integer = slot == 1 ? Kind.UNSIGNED : Kind.SIGNED;
    return Encoding.of(tag == FLOAT ? Kind.FLOAT : integer, slot, bits, fields.order());
  }

  private static IOException unreadable(int tag) {
    return switch (tag) {
      case 0x02, 0x11 -> Formats.lossy("ADPCM");
      case 0x06 -> Formats.lossy("A-law");
      case 0x07 -> Formats.lossy("mu-law");
      case 0x31 -> Formats.lossy("GSM");
      case 0x50, 0x55 -> Formats.lossy("MPEG audio");
      default -> Formats.unknown(Numbers.format("WAV with encoding 0x%04X", tag));
    };
  }

  /** Finds the samples and their true size, which RF64 keeps in a chunk of its own. */
  private static Chunk samples(Chunks chunks) throws IOException {
    Bytes bytes = chunks.bytes();
    Chunk data = chunks.require("data");
    Chunk toTheEnd = new Chunk(data.start(), bytes.size() - data.start());
    if (bytes.text(12, 4).equals("ds64") && data.size() == 0xFFFF_FFFFL) {
      long size = bytes.header(chunks.require("ds64").start() + 8, 8, chunks.order()).getLong();
      return size <= 0 ? toTheEnd : new Chunk(data.start(), Math.min(size, Chunks.HUGE));
    }
    // On a pipe, libsndfile writes a Wave64 header twice before the samples, and again after them.
    long header = data.start();
    if (chunks.wide() && repeatsHeader(bytes, header)) {
      boolean trails = bytes.size() >= 3 * header && repeatsHeader(bytes, bytes.size() - header);
      return new Chunk(
          Math.min(2 * header, bytes.size()),
          Math.max(0, bytes.size() - (trails ? 3 : 2) * header));
    }
    return chunks.isStreamed(data) ? toTheEnd : data;
  }

  private static boolean repeatsHeader(Bytes bytes, long at) throws IOException {
    return bytes.text(at, 16).equals(bytes.text(0, 16));
  }

  /** The standard puts 24 bits at the top of 4 bytes, ALSA at the bottom; only the samples tell. */
  private static Pcm aligned(Pcm pcm) throws IOException {
    boolean lowByteUsed = false;
    for (long done = 0; done < pcm.frames(); ) {
      ByteBuffer data = pcm.block(done, pcm.frames() - done);
      done += data.limit() / pcm.frameBytes();
      while (data.hasRemaining()) {
        int slot = data.getInt();
        if (slot >>> 24 != 0 && slot >> 23 != -1) {
          return pcm;
        }
        lowByteUsed |= (slot & 0xFF) != 0;
      }
    }
    Encoding low = new Encoding(Kind.LOW_ALIGNED, 4, 24, pcm.encoding().order());
    return lowByteUsed ? pcm.with(pcm.channels(), low, pcm.notices()) : pcm;
  }
}
