package dev.bleplab.cli.common;

import dev.bleplab.internal.work.Workers;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.error.MissingRateException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Recordings to measure together. Whatever goes wrong with one, the others keep their results. */
public final class Batch {
  /** The name that stands for a pipe. */
  public static final Path STANDARD_INPUT = Path.of("-");

  /** Any one file can be measured in this much, so a small heap takes them one at a time. */
  private static final long HEAP_FOR_A_FILE = 256L << 20;

  private final List<Entry> entries;
  private final OptionalDouble rate;
  private final Optional<Raw> raw;

  /** What to do with each file. It may run on any thread. */
  @FunctionalInterface
  public interface Job<T> {
    /** Hands over the file's results as they come, and the share of it that is done. */
    void measure(Path file, AudioFile audio, Consumer<T> results, DoubleConsumer progress)
        throws IOException;
  }

  /** A file's results, as far as they got, and what ended them early in a line that names it. */
  public record Outcome<T>(Path file, List<T> results, Optional<String> error) {}

  private record Entry(Path file, Optional<String> error) {}

  private Batch(List<Entry> entries, OptionalDouble rate, Optional<Raw> raw) {
    this.entries = entries;
    this.rate = rate;
    this.raw = raw;
  }

  /** Lists files and folders. The rate is for samples in text, and for raw ones. */
  public static Batch of(List<Path> paths, OptionalDouble rate, Optional<Raw> raw) {
    if (raw.isPresent() && rate.isEmpty()) {
      throw new IllegalArgumentException("raw samples do not say their rate: add --rate");
    }
    return new Batch(
        paths.stream().flatMap(path -> list(path, rate.isPresent()).stream()).toList(), rate, raw);
  }

  /** Returns the batch with each file only where it first comes. */
  public Batch distinct() {
    Set<Path> seen = new HashSet<>();
    return new Batch(
        entries.stream().filter(e -> seen.add(e.file().toAbsolutePath().normalize())).toList(),
        rate,
        raw);
  }

  /** Returns the files that will be opened. */
  public List<Path> files() {
    return entries.stream().filter(entry -> entry.error().isEmpty()).map(Entry::file).toList();
  }

  /** Measures on every core, and returns the outcomes in order. */
  public <T> List<Outcome<T>> measure(Job<T> job, DoubleConsumer progress) {
    long atOnce = Math.min(entries.size(), Runtime.getRuntime().maxMemory() / HEAP_FOR_A_FILE);
    Semaphore room = new Semaphore((int) Math.max(1, atOnce));
    double[] shares = new double[entries.size()];
    return Workers.map(
        IntStream.range(0, entries.size()).boxed().toList(),
        index -> {
          Entry entry = entries.get(index);
          List<T> results = new ArrayList<>();
          DoubleConsumer advance =
              share -> {
                shares[index] = share;
                progress.accept(Arrays.stream(shares).average().orElseThrow());
              };
          room.acquireUninterruptibly();
          try {
            return new Outcome<>(
                entry.file(),
                results,
                entry.error().or(() -> attempt(job, entry.file(), results, advance)));
          } finally {
            room.release();
            advance.accept(1);
          }
        });
  }

  private <T> Optional<String> attempt(
      Job<T> job, Path file, List<T> results, DoubleConsumer progress) {
    try (AudioFile audio = open(file)) {
      job.measure(file, audio, results::add, progress);
      return Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      String flag = e.getCause() instanceof MissingRateException ? " with --rate" : "";
      return Optional.of(e.getMessage() + flag);
    } catch (OutOfMemoryError e) {
      return Optional.of(file + ": " + Exit.OUT_OF_MEMORY);
    } catch (RuntimeException | StackOverflowError e) {
      return Optional.of(file + ": a fault in bleplab stopped its measurement: " + e);
    }
  }

  private AudioFile open(Path file) throws IOException {
    boolean piped = file.equals(STANDARD_INPUT);
    if (raw.isEmpty()) {
      return piped ? AudioFile.open("-", System.in, rate) : AudioFile.open(file, rate);
    }
    return piped
        ? AudioFile.openRaw("-", System.in, raw.get().format(), rate.getAsDouble())
        : AudioFile.openRaw(file, raw.get().format(), rate.getAsDouble());
  }

  private static List<Entry> list(Path path, boolean textToo) {
    String error;
    try {
      List<Path> files = AudioFile.list(path, textToo);
      if (!files.isEmpty()) {
        return files.stream().map(file -> new Entry(file, Optional.empty())).toList();
      }
      error = path + ": the folder has no audio files";
    } catch (AccessDeniedException e) {
      error = e.getFile() + ": permission denied";
    } catch (IOException | UncheckedIOException e) {
      error = path + ": " + e.getMessage();
    }
    return List.of(new Entry(path, Optional.of(error)));
  }
}
