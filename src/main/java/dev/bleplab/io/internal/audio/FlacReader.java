package dev.bleplab.io.internal.audio;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.bleplab.io.internal.audio.Encoding.Kind;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import org.jflac.FLACDecoder;
import org.jflac.frame.Frame;
import org.jflac.metadata.StreamInfo;

/**
 * Decodes FLAC with jFLAC. That library passes over frames that it cannot decode, so the samples
 * are checked against the count and the MD5 sum in the file's header.
 */
final class FlacReader {
  private static final int HEADER_BYTES = 42;
  private static final int MD5_AT = 26;
  private static final int LAST_BLOCK = 0x80;
  private static final int MOST_BLOCKS = 10_000;

  private FlacReader() {}

  /** Decodes the stream that starts at {@code start} into {@code scratch}. */
  static Pcm read(Bytes bytes, long start, Bytes scratch) throws IOException {
    byte[] header = bytes.header(start, HEADER_BYTES, BIG_ENDIAN).array();
    if ((header[4] & ~LAST_BLOCK & 0xFF) != 0
        || ByteBuffer.wrap(header).getInt(4) << 8 != 34 << 8) {
      throw damaged("it does not start with its stream information");
    }
    // Tags and pictures are kept from the library, which would trust the sizes that they claim.
    header[4] = (byte) LAST_BLOCK;
    InputStream frames = new BufferedInputStream(bytes.stream(firstFrame(bytes, start)), 1 << 16);
    var decoder =
        new FLACDecoder(new SequenceInputStream(new ByteArrayInputStream(header), frames));
    try {
      decoder.readMetadata();
      return decode(decoder, Arrays.copyOfRange(header, MD5_AT, HEADER_BYTES), scratch);
    } catch (RuntimeException e) {
      throw new IOException("the FLAC file is damaged: a frame cannot be decoded", e);
    }
  }

  private static long firstFrame(Bytes bytes, long start) throws IOException {
    long at = start + 4;
    for (int seen = 0; seen < MOST_BLOCKS; seen++) {
      int block = bytes.header(at, 4, BIG_ENDIAN).getInt();
      at += 4 + (block & 0xFF_FFFF);
      if (block < 0) {
        return at;
      }
    }
    throw damaged("its header has no end");
  }

  private static Pcm decode(FLACDecoder decoder, byte[] md5, Bytes scratch) throws IOException {
    StreamInfo info = decoder.getStreamInfo();
    int bits = info.getBitsPerSample();
    if (bits > 24) {
      throw new IOException(bits + "-bit FLAC cannot be read: turn it into WAV with flac -d");
    }
    int channels = info.getChannels();
    Pcm.checkShape(channels, info.getSampleRate());
    int slot = (bits + 7) / 8;
    MessageDigest digest = md5();
    ByteBuffer buffer = ByteBuffer.allocate(65_536 * channels * slot + 4).order(LITTLE_ENDIAN);
    long frames = 0;
    for (Frame frame = decoder.readNextFrame(); frame != null; frame = decoder.readNextFrame()) {
      if (frame.header.channels != channels || frame.header.bitsPerSample != bits) {
        throw damaged("a frame disagrees with its header");
      }
      interleave(decoder, frame.header.blockSize, slot, buffer);
      digest.update(buffer.array(), 0, buffer.position());
      scratch.append(buffer);
      frames += frame.header.blockSize;
    }
    boolean whole = frames >= info.getTotalSamples();
    boolean summed = !Arrays.equals(md5, new byte[md5.length]);
    if ((whole && summed) ? !Arrays.equals(md5, digest.digest()) : decoder.getBadFrames() > 0) {
      throw damaged("its samples fail their checksum");
    }
    var encoding = Encoding.of(Kind.LOW_ALIGNED, slot, bits, LITTLE_ENDIAN);
    return new Pcm(
        "FLAC " + encoding.describe(),
        scratch,
        0,
        frames,
        channels,
        info.getSampleRate(),
        encoding,
        Pcm.truncation(info.getTotalSamples(), frames, info.getSampleRate()));
  }

  private static void interleave(FLACDecoder decoder, int frames, int slot, ByteBuffer buffer) {
    int[][] channels = new int[decoder.getStreamInfo().getChannels()][];
    Arrays.setAll(channels, channel -> decoder.getChannelData()[channel].getOutput());
    int at = 0;
    for (int i = 0; i < frames; i++) {
      for (int[] channel : channels) {
        // The next sample overwrites the bytes that this one does not need.
        buffer.putInt(at, channel[i]);
        at += slot;
      }
    }
    buffer.position(at);
  }

  private static MessageDigest md5() {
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
