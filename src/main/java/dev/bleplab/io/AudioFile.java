package dev.bleplab.io;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.work.Heap;
import dev.bleplab.io.internal.audio.Bytes;
import dev.bleplab.io.internal.audio.Folders;
import dev.bleplab.io.internal.audio.Formats;
import dev.bleplab.io.internal.audio.Pcm;
import dev.bleplab.io.internal.audio.RawReader;
import dev.bleplab.io.internal.audio.TextReader;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.notice.Notice;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;

/**
 * An open recording: WAV, AIFF, FLAC or columns of samples in text. It is read as needed, never
 * held in memory. Channels count from 1.
 *
 * <p>A file that cannot be read gives an {@link IOException}; one that holds nothing to measure, an
 * {@link IllegalArgumentException}. Either has a one-line message that starts with the file's name.
 */
public final class AudioFile implements Closeable {
  private static final long MOST_SAMPLES_IN_MEMORY = 1 << 28;

  final String name;
  final Pcm pcm;

  private AudioFile(String name, IOSupplier<Bytes> source, Formats.Headerless fallback)
      throws IOException {
    this.name = name;
    Bytes bytes = null;
    try {
      bytes = source.get();
      pcm = Formats.read(bytes, fallback);
    } catch (IOException e) {
      IOUtils.close(bytes);
      throw failure(e);
    }
  }

  /** Opens a file that knows its own rate. */
  public static AudioFile open(Path file) throws IOException {
    return open(file, OptionalDouble.empty());
  }

  /** Opens a file, with the rate to use should it turn out to be text. */
  public static AudioFile open(Path file, OptionalDouble textRate) throws IOException {
    return new AudioFile(file.toString(), () -> Bytes.open(file, Long.MAX_VALUE), text(textRate));
  }

  /** Reads a stream to its end, into a temporary file. The stream stays open. */
  public static AudioFile open(String name, InputStream in, OptionalDouble textRate)
      throws IOException {
    return new AudioFile(name, () -> Bytes.of(in, Long.MAX_VALUE), text(textRate));
  }

  /**
   * Opens one channel of little-endian samples with no header, as {@code fwrite} leaves them. A
   * WAV, AIFF or FLAC file is still read by its own header.
   */
  public static AudioFile openRaw(Path file, SampleFormat format, double rate) throws IOException {
    return new AudioFile(
        file.toString(), () -> Bytes.open(file, Long.MAX_VALUE), raw(format, rate));
  }

  /** As {@link #openRaw(Path, SampleFormat, double)}, to the end of a stream, which stays open. */
  public static AudioFile openRaw(String name, InputStream in, SampleFormat format, double rate)
      throws IOException {
    return new AudioFile(name, () -> Bytes.of(in, Long.MAX_VALUE), raw(format, rate));
  }

  private static Formats.Headerless text(OptionalDouble rate) {
    return bytes -> TextReader.read(bytes, rate);
  }

  private static Formats.Headerless raw(SampleFormat format, double rate) {
    return bytes -> RawReader.read(bytes, format.floating, format.bytes, rate);
  }

  /** Measures every note of a file, as {@code bleplab measure} does with no options. */
  public static List<MeasuredNote> measure(Path file) throws IOException {
    return measure(file, MeterOptions.defaults());
  }

  /** Does the same with options. Each result holds its samples, so a long file needs a sink. */
  public static List<MeasuredNote> measure(Path file, MeterOptions options) throws IOException {
    try (AudioFile audio = open(file)) {
      List<MeasuredNote> notes = new ArrayList<>();
      audio.measureAll(options, notes::add, share -> {});
      return List.copyOf(notes);
    }
  }

  /**
   * Passes on each note of each channel in turn, and reports the share that is done, from any
   * thread. A channel that is silent, or a copy of another, is passed over. One that holds sound
   * but no note is listed as skipped, with the last note.
   */
  public void measureAll(MeterOptions options, Consumer<MeasuredNote> sink, DoubleConsumer progress)
      throws IOException {
    measure(OptionalInt.empty(), options, sink, progress);
  }

  /** Does the same, but for one channel alone if one is given. */
  public void measure(
      OptionalInt channel,
      MeterOptions options,
      Consumer<MeasuredNote> sink,
      DoubleConsumer progress)
      throws IOException {
    channel.ifPresent(this::requireChannel);
    try {
      new Channels(this, options, sink).measure(channel, progress);
    } catch (UncheckedIOException e) {
      throw failure(e.getCause());
    }
  }

  /**
   * Holds all of a file to a gate, as {@code bleplab measure} does when it is given a limit.
   * Returns a line for each way in which any note of any channel fails, and for anything that could
   * not be judged: none if the file passes.
   */
  public static List<String> failures(Path file, Gate gate, MeterOptions options)
      throws IOException {
    List<String> failures = new ArrayList<>();
    try (AudioFile audio = open(file)) {
      Consumer<MeasuredNote> judge =
          note -> {
            String channel = audio.channels() > 1 ? " in channel " + note.channel() : "";
            gate.failures(note.note())
                .forEach(line -> failures.add(note.note().place() + channel + ": " + line));
          };
      audio.measureAll(options, judge, share -> {});
    } catch (UnmeasurableException noNote) {
      failures.add(noNote.getMessage());
    }
    return List.copyOf(failures);
  }

  /** Quickly counts what may be notes, in one channel or else in the one that has most. */
  public int countNotes(OptionalInt channel, MeterOptions options) {
    channel.ifPresent(this::requireChannel);
    return new Channels(this, options, note -> {}).count(channel);
  }

  /** Lists a folder's audio files, and its subfolders', by name. Any other path lists itself. */
  public static List<Path> list(Path path, boolean textToo) {
    return Files.isDirectory(path) ? Folders.list(path, textToo) : List.of(path);
  }

  /**
   * Returns all of one channel. Integers are scaled to span ±1.
   *
   * @throws IOException if a sample is not finite, or if there are more than 2^28 or than would
   *     fill a quarter of the heap
   */
  public Signal read(int channel) throws IOException {
    // The signal copies its samples, so they may fill only a part of the heap.
    long limit = Math.min(MOST_SAMPLES_IN_MEMORY, Heap.bytes() / 4 / Double.BYTES);
    if (frames() > limit) {
      String words =
          "%s: it lasts %.0f s, and the limit for sound held in memory is %d samples (%.0f s): shorten it";
      throw new IOException(
          Numbers.format(words, name, frames() / rate(), limit, limit / rate())
              + (limit < MOST_SAMPLES_IN_MEMORY ? ", or give Java a larger heap" : ""));
    }
    return read(channel, 0, (int) frames());
  }

  /**
   * Returns {@code count} samples of one channel, from index {@code from}, and reads no others.
   * Several threads may call at once.
   *
   * @throws IndexOutOfBoundsException if they are not all within {@link #frames()}
   */
  public Signal read(int channel, long from, int count) throws IOException {
    Objects.checkFromIndexSize(from, count, frames());
    requireChannel(channel);
    try {
      return Signal.of(pcm.read(channel, from, count), rate());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void requireChannel(int channel) {
    if (channel < 1 || channel > channels()) {
      String words = "%s: there is no channel %d: they count from 1, and it has %d";
      throw new IllegalArgumentException(Numbers.format(words, name, channel, channels()));
    }
  }

  private IOException failure(IOException e) {
    return new IOException(name + ": " + Text.cause(e), e);
  }

  /** Returns the format, for people: "WAV 24-bit", say. */
  public String format() {
    return pcm.format();
  }

  /** Returns the sample rate in Hz. */
  public double rate() {
    return pcm.rate();
  }

  /** Returns the number of channels. */
  public int channels() {
    return pcm.channels().size();
  }

  /** Returns the number of samples in each channel. */
  public long frames() {
    return pcm.frames();
  }

  /** Returns the distance between integer codes, where full scale is 1; 0 for floats and text. */
  public double step() {
    return pcm.encoding().step();
  }

  /** Returns what is wrong with the file itself, such as being truncated. */
  public List<String> warnings() {
    return Notice.texts(pcm.notices());
  }

  @Override
  public void close() throws IOException {
    pcm.bytes().close();
  }
}
