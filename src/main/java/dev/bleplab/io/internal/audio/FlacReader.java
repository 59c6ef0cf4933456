package dev.bleplab.io.internal.audio;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.internal.audio.Encoding.Kind;
import dev.bleplab.io.internal.flac.FlacFrames;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/**
 * Decodes a FLAC file into a temporary one. Players pass over damage or fill it with silence, which
 * a meter must not: any frame that is missing or fails a checksum stops the file.
 */
final class FlacReader {
  private static final int STREAM_INFO_BYTES = 34;
  private static final int MOST_BLOCKS = 10_000;

  private final Bytes bytes;
  private final int largestFrame;
  private final boolean blocksVary;
  private final int rate;
  private final int channels;
  private final Encoding encoding;
  private final byte[] md5 = new byte[16];

  /** The number of samples in each channel, or 0 if the encoder could not know it. */
  private final long claimed;

  private long found;

  private FlacReader(Bytes bytes) throws IOException {
    this.bytes = bytes;
    ByteBuffer info = bytes.header(4, 4 + STREAM_INFO_BYTES, BIG_ENDIAN);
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
    encoding = Encoding.of(Kind.LOW_ALIGNED, (depth + 7) / 8, depth, LITTLE_ENDIAN);
    info.get(22, md5);
    // An encoder between two pipes passes on the size of its input, which may be a placeholder.
    long total = packed & ((1L << 36) - 1);
    claimed = !hasMd5() && Chunks.isPlaceholder(total * channels * encoding.bytes()) ? 0 : total;
  }

  static Pcm read(Bytes bytes, Bytes scratch) throws IOException {
    return new FlacReader(bytes).decodeInto(scratch);
  }

  private Pcm decodeInto(Bytes scratch) throws IOException {
    long first = firstFrame();
    FlacFrames frames =
        new FlacFrames(bytes.stream(first), rate, channels, encoding.bits(), blocksVary);
    MessageDigest digest = newMd5();
    int capacity = FlacFrames.LARGEST_BLOCK * channels * encoding.bytes() + Integer.BYTES;
    ByteBuffer buffer = ByteBuffer.allocate(capacity).order(LITTLE_ENDIAN);
    long size = bytes.size();
    while (first + frames.position() < size && next(frames, first + frames.position())) {
      interleave(frames, buffer);
      digest.update(buffer.array(), 0, buffer.position());
      scratch.append(buffer);
      found += frames.size();
    }
    if (claimed > 0 && found > claimed) {
      throw damaged("it holds more samples than its header says");
    }
    if (found >= claimed && hasMd5() && !Arrays.equals(md5, digest.digest())) {
      throw damaged("its samples fail their checksum");
    }
    return new Pcm(
        "FLAC " + encoding.describe(),
        scratch,
        0,
        found,
        channels,
        rate,
        encoding,
        Pcm.truncation(claimed, found, rate));
  }

  private long firstFrame() throws IOException {
    long at = 4;
    for (int seen = 0; seen < MOST_BLOCKS; seen++) {
      int block = bytes.header(at, 4, BIG_ENDIAN).getInt();
      at += 4 + (block & 0xFF_FFFF);
      if (block < 0) {
        return at;
      }
    }
    throw damaged("its header has no end");
  }

  /** Decodes the frame at {@code start}. Returns false if the samples have come to an end. */
  private boolean next(FlacFrames frames, long start) throws IOException {
    try {
      frames.next();
      return true;
    } catch (FlacFrames.BadFrame | EOFException e) {
      if (isTrailer(start)) {
        return false;
      }
      String frame = Numbers.format("the frame at %.3f s ", (double) found / rate);
      if (e instanceof FlacFrames.BadFrame) {
        throw damaged(frame + e.getMessage());
      }
      if (!isCutShort(start, frames.size())) {
        throw new IOException("the FLAC file is damaged or cut short: " + frame + "has no end", e);
      }
      return false;
    }
  }

  /** Taggers append to a file. So does {@code cat}, but that is more sound, which is refused. */
  private boolean isTrailer(long start) throws IOException {
    Bytes rest = bytes.skip(start);
    if (rest.text(Tags.leadingBytes(rest), 4).equals("fLaC")) {
      throw new IOException("it holds two FLAC files, one after the other: keep them apart");
    }
    return Tags.isTrailing(rest.text(0, 8)) || (found > 0 && found == claimed);
  }

  /**
   * Damage can also make a frame run off the end of the file. It is a cut only if the header
   * promises more than that frame, and what is left is too little to be a whole one.
   */
  private boolean isCutShort(long start, int blockSize) throws IOException {
    long left = bytes.size() - start;
    return hasMd5() && found + blockSize < claimed && left < largestFrame && !endsWithFrame(start);
  }

  private boolean endsWithFrame(long after) throws IOException {
    ByteBuffer tail = bytes.at(after, largestFrame);
    int tries = 0;
    for (int at = tail.limit() - 2; at > 0 && tries < 16; at--) {
      if ((tail.getShort(at) & 0xFFFE) == 0xFFF8) {
        tries++;
        if (isFrame(after + at)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isFrame(long start) throws IOException {
    try {
      new FlacFrames(bytes.stream(start), rate, channels, encoding.bits(), blocksVary).next();
      return true;
    } catch (FlacFrames.BadFrame | EOFException notOne) {
      return false;
    }
  }

  private void interleave(FlacFrames frames, ByteBuffer buffer) {
    int at = 0;
    for (int i = 0; i < frames.size(); i++) {
      for (long[] channel : frames.samples()) {
        // The next sample overwrites the bytes that this one does not need.
        buffer.putInt(at, (int) channel[i]);
        at += encoding.bytes();
      }
    }
    buffer.position(at);
  }

  private boolean hasMd5() {
    return !Arrays.equals(md5, new byte[md5.length]);
  }

  private static MessageDigest newMd5() {
    try {
      return MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has MD5", e);
    }
  }

  private static IOException damaged(String how) {
    return new IOException("the FLAC file is damaged: " + how);
  }
}
