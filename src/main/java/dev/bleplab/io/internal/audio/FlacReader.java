package dev.bleplab.io.internal.audio;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.internal.flac.FlacFrames;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Decodes a FLAC file into a temporary one. Players pass over damage or fill it with silence, which
 * a meter must not: any frame that is missing or fails a checksum stops the file.
 */
final class FlacReader {
  private static final int STREAM_INFO_BYTES = 34;
  private static final int MOST_BLOCKS = 10_000;

  /** The bits that the first four bytes of every frame of a file have in common. */
  private static final int SYNC_RATE_AND_DEPTH = 0xFFFF_0F0F;

  private final int largestFrame;
  private final boolean blocksVary;
  private final int rate;
  private final int channels;
  private final Encoding encoding;
  private final byte[] md5 = new byte[16];
  private final boolean hasMd5;

  /** The number of samples in each channel, or 0 if the encoder could not know it. */
  private final long claimed;

  private long found;

  private FlacReader(ByteBuffer info) throws IOException {
    if ((info.getInt(0) & Integer.MAX_VALUE) != STREAM_INFO_BYTES) {
      throw damaged("it does not start with its stream information");
    }
    blocksVary = info.getShort(4) != info.getShort(6);
    largestFrame = info.getInt(10) & 0xFF_FFFF;
    long packed = info.getLong(14);
    rate = (int) (packed >>> 44);
    channels = (int) ((packed >>> 41) & 7) + 1;
    int depth = (int) ((packed >>> 36) & 31) + 1;
    Pcm.checkShape(channels, rate);
    encoding = Encoding.of(Encoding.Kind.LOW_ALIGNED, (depth + 7) / 8, depth, LITTLE_ENDIAN);
    info.get(22, md5);
    hasMd5 = !Arrays.equals(md5, new byte[md5.length]);
    // An encoder between two pipes passes on the size of its input, which may be a placeholder.
    long total = packed & ((1L << 36) - 1);
    claimed = !hasMd5 && Chunks.isPlaceholder(total * channels * encoding.bytes()) ? 0 : total;
  }

  static Pcm read(Bytes bytes) throws IOException {
    FlacReader reader = new FlacReader(bytes.header(4, 4 + STREAM_INFO_BYTES, BIG_ENDIAN));
    long at = 4;
    for (int seen = 0; seen < MOST_BLOCKS; seen++) {
      int block = bytes.header(at, 4, BIG_ENDIAN).getInt();
      at += 4 + (block & 0xFF_FFFF);
      if (block < 0) {
        return reader.decode(bytes.skip(at));
      }
    }
    throw damaged("its header has no end");
  }

  private Pcm decode(Bytes sound) throws IOException {
    Bytes scratch = sound.scratch();
    FlacFrames frames = new FlacFrames(sound.stream(), rate, channels, encoding.bits(), blocksVary);
    MessageDigest digest = DigestUtils.getMd5Digest();

    while (frames.position() < sound.size() && next(frames, sound.skip(frames.position()))) {
      ByteBuffer buffer = frames.interleaved(encoding.bytes());
      digest.update(buffer.duplicate().flip());
      scratch.write(buffer, scratch.size());
      found += frames.size();
    }
    if (claimed > 0 && found > claimed) {
      throw damaged("it holds more samples than its header says");
    }
    if (found >= claimed && hasMd5 && !Arrays.equals(md5, digest.digest())) {
      throw damaged("its samples fail their checksum");
    }
    return Pcm.of("FLAC " + encoding.describe(), scratch, Chunks.HUGE, channels, rate, encoding)
        .checked(claimed, 0);
  }

  /** Decodes the frame that {@code rest} starts with. Returns false if the samples have ended. */
  private boolean next(FlacFrames frames, Bytes rest) throws IOException {
    try {
      frames.next();
      return true;
    } catch (FlacFrames.BadFrame | EOFException e) {
      // Taggers append to a file. So does cat, but that is more sound.
      if (rest.text(Tags.leadingBytes(rest), 4).equals("fLaC")) {
        throw new IOException("it holds two FLAC files, one after the other: keep them apart", e);
      }
      boolean isTrailer = Tags.isTrailing(rest.text(0, 8)) || (found > 0 && found == claimed);
      if (isTrailer || (e instanceof EOFException && isCutShort(rest, frames.size()))) {
        return false;
      }
      String fault = e instanceof EOFException ? "has no end: was it cut short?" : e.getMessage();
      throw damaged(Numbers.format("the frame at %.3f s %s", (double) found / rate, fault));
    }
  }

  /**
   * Damage can also make a frame run off the end of the file. It is a cut only if the header
   * promises more than that frame, and what is left is too little and starts no other frame.
   */
  private boolean isCutShort(Bytes rest, int blockSize) throws IOException {
    ByteBuffer tail = rest.at(0, largestFrame);
    return hasMd5
        && found + blockSize < claimed
        && tail.limit() < largestFrame
        && IntStream.range(1, tail.limit() - 3)
            .noneMatch(at -> ((tail.getInt(at) ^ tail.getInt(0)) & SYNC_RATE_AND_DEPTH) == 0);
  }

  private static IOException damaged(String how) {
    return new IOException("the FLAC file is damaged: " + how);
  }
}
