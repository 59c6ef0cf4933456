package dev.bleplab.io.internal.audio;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.notice.Notice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Interleaved samples in a file: what every format is read as, or decoded to.
 *
 * @param format the name of the format, for people
 * @param start the position of the first sample
 */
record Pcm(
    String format,
    Bytes bytes,
    long start,
    long frames,
    int channels,
    double rate,
    Encoding encoding,
    List<Notice> notices) {
  static final int MOST_CHANNELS = 4096;
  private static final int READ_BYTES = 1 << 18;

  /** Some recorders round a file up to a whole number of disk blocks. */
  private static final int MOST_PADDING_FRAMES = 4096;

  static void checkShape(int channels, double rate) throws IOException {
    if (channels < 1 || channels > MOST_CHANNELS) {
      throw new IOException(
          "the file claims " + channels + " channels, and 1 to " + MOST_CHANNELS + " can be read");
    }
    if (!(rate >= 1 && rate <= 1e15)) {
      throw new IOException("the sample rate must be from 1 to 1e15 Hz, not " + rate);
    }
  }

  /** The warning for a file that holds fewer frames than it claims, if this one does. */
  static List<Notice> truncation(long claimed, long found, double rate) {
    if (found >= claimed) {
      return List.of();
    }
    return List.of(
        loss(
            "the file is truncated: its header claims %.3f s, and it holds %.3f s",
            claimed / rate, found / rate));
  }

  /** The warning for a header that was not brought up to date, if enough follows to be sound. */
  static List<Notice> surplus(long strayFrames, double rate) {
    if (strayFrames < MOST_PADDING_FRAMES) {
      return List.of();
    }
    return List.of(
        loss(
            "the file is longer than its header says: what may be %.3f s more was not read",
            strayFrames / rate));
  }

  /** A warning that some of the sound is missing or out of place. */
  static Notice loss(String format, Object... values) {
    return new Notice(Notice.Kind.DAMAGED_FILE, Numbers.format(format, values));
  }

  int frameBytes() {
    return channels * encoding.bytes();
  }

  /** Reads one channel, counted from 0. */
  double[] read(int channel, long from, int count) throws IOException {
    double[] samples = new double[count];
    for (int done = 0; done < count; done += framesPerRead()) {
      int part = Math.min(framesPerRead(), count - done);
      ByteBuffer data = raw(from + done, part);
      encoding.decode(data, channel * encoding.bytes(), frameBytes(), samples, done, part);
    }
    return samples;
  }

  /** The distance from each channel's lowest sample to its highest: NaN if one is not finite. */
  double[] swings() throws IOException {
    double[] lowest = new double[channels];
    double[] highest = new double[channels];
    double[] samples = new double[framesPerRead()];
    for (long done = 0; done < frames; done += samples.length) {
      int part = (int) Math.min(samples.length, frames - done);
      ByteBuffer data = raw(done, part);
      for (int channel = 0; channel < channels; channel++) {
        encoding.decode(data, channel * encoding.bytes(), frameBytes(), samples, 0, part);
        double low = done == 0 ? samples[0] : lowest[channel];
        double high = done == 0 ? samples[0] : highest[channel];
        for (int i = 0; i < part; i++) {
          double sample = samples[i];
          if (!(sample >= low && sample <= high)) {
            low = Math.min(low, sample);
            high = Math.max(high, sample);
          }
        }
        lowest[channel] = low;
        highest[channel] = high;
      }
    }
    for (int channel = 0; channel < channels; channel++) {
      double swing = highest[channel] - lowest[channel];
      highest[channel] = Double.isFinite(swing) ? swing : Double.NaN;
    }
    return highest;
  }

  int framesPerRead() {
    return READ_BYTES / frameBytes();
  }

  /** Reads as many frames as fit in one read, or all that are left. */
  ByteBuffer block(long from) throws IOException {
    return raw(from, (int) Math.min(framesPerRead(), frames - from));
  }

  ByteBuffer raw(long from, int count) throws IOException {
    ByteBuffer data = bytes.at(start + from * frameBytes(), count * frameBytes());
    if (data.limit() < count * frameBytes()) {
      throw new IOException("the file became shorter while it was being read");
    }
    return data.order(encoding.order());
  }

  Pcm withEncoding(Encoding other) {
    return new Pcm(format, bytes, start, frames, channels, rate, other, notices);
  }
}
