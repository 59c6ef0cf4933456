package dev.bleplab.io;

import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Notes;
import dev.bleplab.measure.Track;
import dev.bleplab.osc.Signal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * An open recording: WAV, AIFF, FLAC or columns of samples in text. It is read as needed, never
 * held in memory. Channels count from 1.
 *
 * <p>A file that cannot be read gives an {@link IOException}; one that holds nothing to measure, an
 * {@link IllegalArgumentException}. Either has a one-line message that starts with the file's name.
 */
public final class AudioFile implements Closeable {
  private static final long MOST_SAMPLES_IN_MEMORY = 1 << 28;

  private final String name;
  private final List<Bytes> opened = new ArrayList<>();
  private final Pcm pcm;

  @FunctionalInterface
  private interface Opener {
    Bytes open(Formats.Scratch scratch) throws IOException;
  }

  private AudioFile(String name, Opener opener, OptionalDouble textRate) throws IOException {
    this.name = name;
    Formats.Scratch scratch = () -> keep(Bytes.temporary());
    try {
      pcm = Formats.read(keep(opener.open(scratch)), textRate, scratch);
    } catch (IOException e) {
      close();
      throw new IOException(name + ": " + cause(e), e);
    }
  }

  /** Opens a file that knows its own rate. */
  public static AudioFile open(Path file) throws IOException {
    return open(file, OptionalDouble.empty());
  }

  /** Opens a file, with the rate to use should it turn out to be text. */
  public static AudioFile open(Path file, OptionalDouble textRate) throws IOException {
    return new AudioFile(file.toString(), scratch -> bytesOf(file, scratch), textRate);
  }

  /** Reads a stream to its end, into a temporary file. The stream stays open. */
  public static AudioFile open(String name, InputStream in, OptionalDouble textRate)
      throws IOException {
    return new AudioFile(name, scratch -> spool(in, scratch.make()), textRate);
  }

  /** Measures every note of a file, as {@code bleplab measure} does with no options. */
  public static List<MeasuredNote> measure(Path file) throws IOException {
    return measure(file, MeterOptions.defaults());
  }

  /** Measures every note of a file. Each result holds its samples: a long file needs a sink. */
  public static List<MeasuredNote> measure(Path file, MeterOptions options) throws IOException {
    try (AudioFile audio = open(file)) {
      List<MeasuredNote> notes = new ArrayList<>();
      audio.measure(audio.usualChannel(), options, notes::add);
      return List.copyOf(notes);
    }
  }

  /** Hands over each note of one channel, in order. */
  public void measure(int channel, MeterOptions options, Consumer<MeasuredNote> sink)
      throws IOException {
    Track track = track(channel);
    var count = new AtomicInteger();
    try {
      Notes.measure(
          track,
          options.withSampleStep(pcm.encoding().step()),
          note -> {
            var all = Stream.of(pcm.warnings(), note.skipped(), note.aliasing().warnings());
            List<String> warnings = all.flatMap(List::stream).toList();
            sink.accept(new MeasuredNote(channel, count.incrementAndGet(), note, warnings));
          });
    } catch (UncheckedIOException e) {
      throw new IOException(name + ": " + cause(e.getCause()), e);
    } catch (IllegalArgumentException e) {
      List<String> causes = new ArrayList<>(pcm.warnings());
      causes.add(
          (channels() > 1 ? "in channel " + channel + " of " + channels() + ", " : "")
              + e.getMessage());
      throw new IllegalArgumentException(name + ": " + String.join("; ", causes), e);
    }
  }

  /** Lists a folder's audio files, and its subfolders', by name. Any other path lists itself. */
  public static List<Path> list(Path path, boolean textToo) throws IOException {
    return Files.isDirectory(path) ? Folders.list(path, textToo) : List.of(path);
  }

  /** Returns the first channel that is within 20 dB of the loudest. */
  public int usualChannel() throws IOException {
    double[] swings = pcm.channels() == 1 ? new double[1] : pcm.swings();
    double loudest = Arrays.stream(swings).filter(Double::isFinite).max().orElse(0);
    int channel = 0;
    while (swings[channel] < loudest / 10) {
      channel++;
    }
    return channel + 1;
  }

  /** Returns all of one channel, of up to 2^28 samples. Integers are scaled to span ±1. */
  public Signal read(int channel) throws IOException {
    Track track = track(channel);
    if (frames() > MOST_SAMPLES_IN_MEMORY) {
      throw new IOException(name + ": " + frames() + " samples are too many to hold in memory");
    }
    try {
      return Signal.of(track.read(0, (int) frames()), rate());
    } catch (UncheckedIOException e) {
      throw new IOException(name + ": " + cause(e.getCause()), e);
    }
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
    return pcm.channels();
  }

  /** Returns the number of samples in each channel. */
  public long frames() {
    return pcm.frames();
  }

  /** Returns what is amiss with the file itself, such as being truncated. */
  public List<String> warnings() {
    return List.copyOf(pcm.warnings());
  }

  @Override
  public void close() throws IOException {
    for (Bytes bytes : opened) {
      bytes.close();
    }
  }

  private Track track(int channel) {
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

  private static Bytes bytesOf(Path file, Formats.Scratch scratch) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a folder");
    }
    if (Files.isRegularFile(file)) {
      return Bytes.open(file);
    }
    try (InputStream pipe = Files.newInputStream(file)) {
      return spool(pipe, scratch.make());
    }
  }

  private static Bytes spool(InputStream in, Bytes scratch) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    for (int read = in.read(buffer.array()); read >= 0; read = in.read(buffer.array())) {
      scratch.append(buffer.position(read));
    }
    return scratch;
  }

  private static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    return e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
  }
}
