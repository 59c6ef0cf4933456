package dev.bleplab.io.internal.audio;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.bleplab.io.internal.audio.Chunks.Chunk;
import dev.bleplab.io.internal.audio.Encoding.Kind;
import dev.bleplab.measure.notice.Notice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads AIFF and AIFF-C headers. The JDK's reader has no little-endian or 64-bit AIFF-C. */
final class AiffReader {
  private AiffReader() {}

  static Pcm read(Bytes bytes) throws IOException {
    Chunks chunks = new Chunks(bytes, BIG_ENDIAN, false);
    Chunk common = chunks.require("COMM");
    boolean compressed = bytes.text(8, 4).equals("AIFC");
    ByteBuffer fields = bytes.header(common.start(), compressed ? 22 : 18, BIG_ENDIAN);
    int channels = fields.getShort(0);
    long claimed = Integer.toUnsignedLong(fields.getInt(2));
    // An 80-bit float: a biased exponent, then a mantissa with its leading 1 written out.
    double rate =
        Math.scalb((double) (fields.getLong(10) >>> 11), fields.getShort(8) - 16_383 - 52);
    Pcm.checkShape(channels, rate);
    Encoding encoding =
        encoding(compressed ? bytes.text(common.start() + 18, 4) : "NONE", fields.getShort(6));

    Chunk sound = chunks.require("SSND");
    long offset = Integer.toUnsignedLong(bytes.header(sound.start(), 8, BIG_ENDIAN).getInt());
    long start = sound.start() + 8 + offset;
    int frameBytes = channels * encoding.bytes();
    long present = Math.max(0, bytes.size() - start) / frameBytes;
    boolean streamed = chunks.isStreamed(claimed == 0 ? new Chunk(start, 0) : sound);
    long inChunk = Math.max(0, sound.size() - 8 - offset) / frameBytes;
    long frames = streamed ? present : Math.min(Math.min(claimed, inChunk), present);
    List<Notice> warnings = new ArrayList<>();
    if (!streamed) {
      warnings.addAll(Pcm.truncation(claimed, frames, rate));
      warnings.addAll(Pcm.surplus(chunks.strayBytesAfter(sound) / frameBytes, rate));
    }
    return new Pcm(
        "AIFF " + encoding.describe(), bytes, start, frames, channels, rate, encoding, warnings);
  }

  private static Encoding encoding(String compression, int bits) throws IOException {
    int slot = (bits + 7) / 8;
    return switch (compression.toLowerCase(Locale.ROOT)) {
      case "none", "twos" -> Encoding.of(Kind.SIGNED, slot, bits, BIG_ENDIAN);
      case "in24" -> Encoding.of(Kind.SIGNED, 3, 24, BIG_ENDIAN);
      case "in32" -> Encoding.of(Kind.SIGNED, 4, 32, BIG_ENDIAN);
      case "sowt", "42ni", "23ni" -> Encoding.of(Kind.SIGNED, slot, bits, LITTLE_ENDIAN);
      case "raw " -> Encoding.of(Kind.UNSIGNED, slot, bits, BIG_ENDIAN);
      case "fl32" -> Encoding.of(Kind.FLOAT, 4, 32, BIG_ENDIAN);
      case "fl64" -> Encoding.of(Kind.FLOAT, 8, 64, BIG_ENDIAN);
      case "ulaw" -> throw Formats.lossy("mu-law");
      case "alaw" -> throw Formats.lossy("A-law");
      case "ima4" -> throw Formats.lossy("ADPCM");
      default -> throw Formats.unknown("AIFF-C of type " + compression.replaceAll("[^ -~]", "?"));
    };
  }
}
