package dev.bleplab.io.internal.audio;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.Track;
import dev.bleplab.measure.notice.Notice;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * An open recording of any format. Its samples stay on disk, and any thread may read any piece of
 * any channel. Channels count from 1, and every message starts with the file's name.
 */
public final class AudioSource implements Closeable {
  private static final long MOST_SAMPLES_IN_MEMORY = 1 << 28;

  private final String name;
  private final List<Bytes> opened = new ArrayList<>();
  private final Pcm pcm;

  @FunctionalInterface
  private interface Opener {
    Bytes open() throws IOException;
  }

  private AudioSource(String name, Opener opener, Headerless fallback) throws IOException {
    this.name = name;
    Formats.Scratch scratch = () -> keep(Bytes.temporary());
    try {
      pcm = Formats.read(keep(opener.open()), fallback, scratch);
    } catch (IOException e) {
      close();
      throw failure(e);
    }
  }

  /** Opens a file or a named pipe. */
  public static AudioSource open(Path file, Headerless fallback) throws IOException {
    return new AudioSource(file.toString(), () -> Bytes.open(file, Long.MAX_VALUE), fallback);
  }

  /** Reads a stream to its end, into a temporary file. The stream stays open. */
  public static AudioSource open(String name, InputStream in, Headerless fallback)
      throws IOException {
    return new AudioSource(name, () -> Bytes.of(in, Long.MAX_VALUE), fallback);
  }

  /**
   * Returns all of one channel, of up to 2^28 samples or a quarter of the heap. Integers are scaled
   * to span ±1.
   */
  public double[] read(int channel) throws IOException {
    // Whoever takes the samples copies them, so they may fill only a part of the heap.
    long heap = Runtime.getRuntime().maxMemory();
    long limit = Math.min(MOST_SAMPLES_IN_MEMORY, heap / 4 / Double.BYTES);
    if (frames() > limit) {
      throw new IOException(
          Numbers.format(
              "%s: it lasts %.0f s, and the limit for sound held in memory is %d samples (%.0f s):"
                  + " shorten it%s",
              name,
              frames() / rate(),
              limit,
              limit / rate(),
              limit < MOST_SAMPLES_IN_MEMORY ? ", or give Java a larger heap" : ""));
    }
    return read(channel, 0, (int) frames());
  }

  /** Returns part of one channel. */
  public double[] read(int channel, long from, int count) throws IOException {
    Objects.checkFromIndexSize(from, count, frames());
    try {
      return track(channel).read(from, count);
    } catch (UncheckedIOException e) {
      throw failure(e.getCause());
    }
  }

  /** Returns the name that messages start with. */
  public String name() {
    return name;
  }

  /** Returns the format, for people. */
  public String format() {
    return pcm.format();
  }

  /** Returns the sample rate in Hz. */
  public double rate() {
    return pcm.rate();
  }

  /** Returns the number of channels. */
  public int channels() {
    return pcm.channels();
  }

  /** Returns the number of samples in each channel. */
  public long frames() {
    return pcm.frames();
  }

  /** Returns the distance between integer codes, where full scale is 1; 0 for floats and text. */
  public double step() {
    return pcm.encoding().step();
  }

  /** Returns what is amiss with the file itself. */
  public List<Notice> notices() {
    return List.copyOf(pcm.notices());
  }

  /** Returns the same in words. */
  public List<String> warnings() {
    return pcm.notices().stream().map(Notice::text).toList();
  }

  /** Returns each channel's peak-to-peak swing, in one pass: NaN if a sample is not finite. */
  public double[] swings() throws IOException {
    return pcm.swings();
  }

  /** Words a failure to read, such as the cause of what a {@link #track} throws. */
  public IOException failure(IOException e) {
    return new IOException(name + ": " + e.getMessage(), e);
  }

  @Override
  public void close() throws IOException {
    for (Bytes bytes : opened) {
      bytes.close();
    }
  }

  /** Returns a view of a channel, which throws {@link UncheckedIOException} at a bad sample. */
  public Track track(int channel) {
    if (channel < 1 || channel > channels()) {
      throw new IllegalArgumentException(
          name
              + ": there is no channel "
              + channel
              + ": they count from 1, and it has "
              + channels());
    }
    return new PcmTrack(pcm, channel - 1);
  }

  private Bytes keep(Bytes bytes) {
    opened.add(bytes);
    return bytes;
  }
}
