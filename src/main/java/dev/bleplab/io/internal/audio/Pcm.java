package dev.bleplab.io.internal.audio;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.error.NotFiniteException;
import dev.bleplab.measure.notice.Notice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Interleaved samples in a file: what every format is read as, or decoded to. Any thread may read
 * any piece of any channel.
 *
 * @param format the name of the format, for people
 * @param bytes the file, from its first sample on
 * @param width the number of values in a frame
 * @param channels which of those are sound, counted from 0: text may also hold times
 */
public record Pcm(
    String format,
    Bytes bytes,
    long frames,
    int width,
    List<Integer> channels,
    double rate,
    Encoding encoding,
    List<Notice> notices) {
  static final int MOST_CHANNELS = 4096;
  private static final int READ_BYTES = 1 << 18;

  /** Some recorders round a file up to a whole number of disk blocks. */
  private static final int MOST_PADDING_FRAMES = 4096;

  /** Takes as many whole frames as there are, up to {@code mostBytes}. */
  static Pcm of(
      String format, Bytes bytes, long mostBytes, int width, double rate, Encoding encoding)
      throws IOException {
    checkShape(width, rate);
    long frames = Math.min(mostBytes, bytes.size()) / encoding.bytes() / width;
    List<Integer> all = IntStream.range(0, width).boxed().toList();
    return new Pcm(format, bytes, frames, width, all, rate, encoding, List.of());
  }

  static void checkShape(int channels, double rate) throws IOException {
    if (channels < 1 || channels > MOST_CHANNELS) {
      throw new IOException(
          "the file claims " + channels + " channels, and 1 to " + MOST_CHANNELS + " can be read");
    }
    if (!(rate >= 1 && rate <= 1e15)) {
      throw new IOException("the sample rate must be from 1 to 1e15 Hz, not " + rate);
    }
  }

  /** Warns if the header claims more frames than there are, or if more seem to follow them. */
  Pcm checked(long claimedFrames, long strayBytes) {
    long strayFrames = strayBytes / frameBytes();
    List<Notice> found = new ArrayList<>();
    if (frames < claimedFrames) {
      String words = "the file is truncated: its header claims %.3f s, and it holds %.3f s";
      found.add(loss(words, claimedFrames / rate, frames / rate));
    }
    if (strayFrames >= MOST_PADDING_FRAMES) {
      String words =
          "the file is longer than its header says: what may be %.3f s more was not read";
      found.add(loss(words, strayFrames / rate));
    }
    return with(channels, encoding, found);
  }

  Pcm with(List<Integer> sound, Encoding other, List<Notice> found) {
    return new Pcm(format, bytes, frames, width, sound, rate, other, List.copyOf(found));
  }

  /** A warning that some of the sound is missing or out of place. */
  static Notice loss(String format, Object... values) {
    return new Notice(Notice.Kind.DAMAGED_FILE, Numbers.format(format, values));
  }

  /** Reads part of a channel, counted from 1. It refuses a sample that cannot be sound. */
  public double[] read(int channel, long from, int count) throws IOException {
    double[] samples = new double[count];
    int first = channels.get(channel - 1) * encoding.bytes();
    for (int done = 0; done < count; ) {
      ByteBuffer data = block(from + done, count - done);
      for (int at = first; at < data.limit(); at += frameBytes(), done++) {
        samples[done] = encoding.decode(data, at);
        if (!(Math.abs(samples[done]) <= 1e30)) {
          String message =
              "sample " + (from + done) + " is " + samples[done] + ", which is not sound";
          throw Double.isFinite(samples[done])
              ? new IOException(message)
              : new NotFiniteException(message);
        }
      }
    }
    return samples;
  }

  int frameBytes() {
    return width * encoding.bytes();
  }

  /** Returns the bytes of as many frames as fit in one read, up to {@code most}. */
  ByteBuffer block(long from, long most) throws IOException {
    int count = (int) Math.min(READ_BYTES / frameBytes(), most) * frameBytes();
    ByteBuffer data = bytes.at(from * frameBytes(), count);
    if (data.limit() < count) {
      throw new IOException("the file became shorter while it was being read");
    }
    return data.order(encoding.order());
  }
}
