package dev.bleplab.io;

import dev.bleplab.io.internal.audio.AudioSource;
import dev.bleplab.io.internal.audio.Folders;
import dev.bleplab.io.internal.audio.Headerless;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Notes;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * An open recording: WAV, AIFF, FLAC or columns of samples in text. It is read as needed, never
 * held in memory. Channels count from 1.
 *
 * <p>A file that cannot be read gives an {@link IOException}; one that holds nothing to measure, an
 * {@link IllegalArgumentException}. Either has a one-line message that starts with the file's name.
 */
public final class AudioFile implements Closeable {
  private final AudioSource source;

  private AudioFile(AudioSource source) {
    this.source = source;
  }

  /** Opens a file that knows its own rate. */
  public static AudioFile open(Path file) throws IOException {
    return open(file, OptionalDouble.empty());
  }

  /** Opens a file, with the rate to use should it turn out to be text. */
  public static AudioFile open(Path file, OptionalDouble textRate) throws IOException {
    return new AudioFile(AudioSource.open(file, Headerless.text(textRate)));
  }

  /** Reads a stream to its end, into a temporary file. The stream stays open. */
  public static AudioFile open(String name, InputStream in, OptionalDouble textRate)
      throws IOException {
    return new AudioFile(AudioSource.open(name, in, Headerless.text(textRate)));
  }

  /**
   * Opens one channel of little-endian samples with no header, as {@code fwrite} leaves them. A
   * WAV, AIFF or FLAC file is still read by its own header.
   */
  public static AudioFile openRaw(Path file, SampleFormat format, double rate) throws IOException {
    return new AudioFile(AudioSource.open(file, raw(format, rate)));
  }

  /** As {@link #openRaw(Path, SampleFormat, double)}, to the end of a stream, which stays open. */
  public static AudioFile openRaw(String name, InputStream in, SampleFormat format, double rate)
      throws IOException {
    return new AudioFile(AudioSource.open(name, in, raw(format, rate)));
  }

  private static Headerless raw(SampleFormat format, double rate) {
    return Headerless.raw(format.floating, format.bytes, rate);
  }

  /** Measures every note of a file, as {@code bleplab measure} does with no options. */
  public static List<MeasuredNote> measure(Path file) throws IOException {
    return measure(file, MeterOptions.defaults());
  }

  /**
   * Measures every note of every channel that differs. Each result holds its samples: a long file
   * needs a sink.
   */
  public static List<MeasuredNote> measure(Path file, MeterOptions options) throws IOException {
    try (AudioFile audio = open(file)) {
      List<MeasuredNote> notes = new ArrayList<>();
      audio.measureAll(options, notes::add, share -> {});
      return List.copyOf(notes);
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
      audio.measureAll(
          options,
          note -> {
            String channel = audio.channels() > 1 ? " in channel " + note.channel() : "";
            gate.failures(note.note())
                .forEach(line -> failures.add(note.note().place() + channel + ": " + line));
          },
          share -> {});
    } catch (UnmeasurableException noNote) {
      failures.add(noNote.getMessage());
    }
    return List.copyOf(failures);
  }

  /** Quickly counts the sounds in a channel that may be notes, and measures none of them. */
  public int countNotes(int channel, MeterOptions options) throws IOException {
    try {
      return Notes.count(source.track(channel), options);
    } catch (UncheckedIOException e) {
      throw source.failure(e.getCause());
    }
  }

  /** Hands over each note of one channel, in order. */
  public void measure(int channel, MeterOptions options, Consumer<MeasuredNote> sink)
      throws IOException {
    measure(channel, options, sink, share -> {});
  }

  /** Does the same, and tells of the share that is done, from any thread. */
  public void measure(
      int channel, MeterOptions options, Consumer<MeasuredNote> sink, DoubleConsumer progress)
      throws IOException {
    new Channels(source, options).measureOne(channel, sink, progress);
  }

  /**
   * Does the same for each channel in turn. One that is silent, or a copy of another, is passed
   * over. One that holds sound but no note is listed as skipped, with the last note.
   */
  public void measureAll(MeterOptions options, Consumer<MeasuredNote> sink, DoubleConsumer progress)
      throws IOException {
    new Channels(source, options).measureAll(sink, progress);
  }

  /** Does the same for one channel if one is given, and otherwise for all. */
  public void measure(
      OptionalInt channel,
      MeterOptions options,
      Consumer<MeasuredNote> sink,
      DoubleConsumer progress)
      throws IOException {
    if (channel.isPresent()) {
      measure(channel.getAsInt(), options, sink, progress);
    } else {
      measureAll(options, sink, progress);
    }
  }

  /** Lists a folder's audio files, and its subfolders', by name. Any other path lists itself. */
  public static List<Path> list(Path path, boolean textToo) throws IOException {
    return Files.isDirectory(path) ? Folders.list(path, textToo) : List.of(path);
  }

  /** Returns the first channel that is within 20 dB of the loudest. */
  public int usualChannel() throws IOException {
    double[] swings = source.channels() == 1 ? new double[1] : source.swings();
    double loudest = Arrays.stream(swings).filter(Double::isFinite).max().orElse(0);
    int channel = 0;
    while (swings[channel] < loudest / 10) {
      channel++;
    }
    return channel + 1;
  }

  /**
   * Returns all of one channel. Integers are scaled to span ±1.
   *
   * @throws IOException if a sample is not finite, or if there are more than 2^28 or than would
   *     fill a quarter of the heap
   */
  public Signal read(int channel) throws IOException {
    return Signal.of(source.read(channel), rate());
  }

  /**
   * Returns {@code count} samples of one channel, from index {@code from}, and reads no others.
   * Several threads may call at once.
   *
   * @throws IndexOutOfBoundsException if they are not all within {@link #frames()}
   */
  public Signal read(int channel, long from, int count) throws IOException {
    return Signal.of(source.read(channel, from, count), rate());
  }

  /** Returns the format, for people: "WAV 24-bit", say. */
  public String format() {
    return source.format();
  }

  /** Returns the sample rate in Hz. */
  public double rate() {
    return source.rate();
  }

  /** Returns the number of channels. */
  public int channels() {
    return source.channels();
  }

  /** Returns the number of samples in each channel. */
  public long frames() {
    return source.frames();
  }

  /** Returns the distance between integer codes, where full scale is 1; 0 for floats and text. */
  public double step() {
    return source.step();
  }

  /** Returns what is amiss with the file itself, such as being truncated. */
  public List<String> warnings() {
    return List.copyOf(source.warnings());
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
