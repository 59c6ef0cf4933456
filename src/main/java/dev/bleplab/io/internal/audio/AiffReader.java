package dev.bleplab.io.internal.audio;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.bleplab.io.internal.audio.Chunks.Chunk;
import dev.bleplab.io.internal.audio.Encoding.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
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

    Encoding encoding =
        encoding(compressed ? bytes.text(common.start() + 18, 4) : "NONE", fields.getShort(6));

    Chunk sound = chunks.require("SSND");
    long offset = Integer.toUnsignedLong(bytes.header(sound.start(), 8, BIG_ENDIAN).getInt());
    long start = sound.start() + 8 + offset;
    boolean streamed = chunks.isStreamed(claimed == 0 ? new Chunk(start, 0) : sound);
    long size = Math.min(claimed * channels * encoding.bytes(), Math.max(0, sound.end() - start));
    String format = "AIFF " + encoding.describe();
    Pcm pcm =
        Pcm.of(format, bytes.skip(start), streamed ? Chunks.HUGE : size, channels, rate, encoding);
    return streamed ? pcm : pcm.checked(claimed, chunks.strayBytesAfter(sound));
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
