package dev.bleplab.cli.common;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.internal.work.Heap;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.error.MissingValueException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Recordings to measure together. Whatever goes wrong with one, the others keep their results.
 *
 * @param raw the type of samples with no header, or null
 */
public record Batch(List<Path> files, OptionalDouble rate, Raw raw) {
  /** The name that stands for a pipe. */
  public static final Path STANDARD_INPUT = Path.of("-");

  /** Any one file can be measured in this much, so a small heap takes them one at a time. */
  private static final long HEAP_FOR_A_FILE = 256L << 20;

  /** What to do with each file. It may run on any thread. */
  @FunctionalInterface
  public interface Job<T> {
    /** Passes on the file's results as they come, and the share of it that is done. */
    void measure(Path file, AudioFile audio, Consumer<T> results, DoubleConsumer progress)
        throws IOException;
  }

  /** A file's results, as far as they got, and what ended them early in a line that names it. */
  public record Outcome<T>(Path file, List<T> results, Optional<String> error) {}

  /** Lists files and folders. The rate is for samples in text and for raw ones, and may be null. */
  public static Batch of(List<Path> paths, Double rate, Raw raw) {
    refuseIf(raw != null && rate == null, "raw samples do not say their rate: add --rate");
    refuseIf(rate != null && rate < 1, "--rate must be 1 Hz or more, not " + rate);
    List<Path> files = new ArrayList<>();
    for (Path path : paths) {
      List<Path> found = AudioFile.list(path, rate != null);
      files.addAll(found.isEmpty() ? List.of(path) : found);
    }
    return new Batch(files, rate == null ? OptionalDouble.empty() : OptionalDouble.of(rate), raw);
  }

  /** Returns the batch with each file only where it first comes. */
  public Batch distinct() {
    Set<Path> seen = new HashSet<>();
    return new Batch(
        files.stream().filter(file -> seen.add(file.toAbsolutePath().normalize())).toList(),
        rate,
        raw);
  }

  /** Measures on every core, and returns the outcomes in order. */
  public <T> List<Outcome<T>> measure(Job<T> job, DoubleConsumer progress) {
    int atOnce = Math.min(files.size(), Runtime.getRuntime().availableProcessors());
    // Heap rounds up to whole megabytes, which must not leave the last file without room.
    long room = Math.max(HEAP_FOR_A_FILE, Heap.bytes() / Math.max(1, atOnce) - (1 << 20));
    double[] shares = new double[files.size()];
    return Workers.map(
        IntStream.range(0, files.size()).boxed().toList(),
        index -> {
          DoubleConsumer advance =
              share -> {
                shares[index] = share;
                progress.accept(Arrays.stream(shares).average().orElseThrow());
              };
          List<T> results = new ArrayList<>();
          Path file = files.get(index);
          Optional<String> error = Heap.using(room, () -> attempt(job, file, results, advance));
          advance.accept(1);
          return new Outcome<>(file, results, error);
        });
  }

  /** Returns all the results in order, and adds to {@code errors} for each file that failed. */
  public <T> List<T> measure(Job<T> job, DoubleConsumer progress, List<String> errors) {
    List<Outcome<T>> outcomes = measure(job, progress);
    outcomes.forEach(it -> it.error().ifPresent(errors::add));
    return outcomes.stream().flatMap(it -> it.results().stream()).toList();
  }

  private <T> Optional<String> attempt(
      Job<T> job, Path file, List<T> results, DoubleConsumer progress) {
    try (AudioFile audio = open(file)) {
      job.measure(file, audio, results::add, progress);
      return Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      String flag = e.getCause() instanceof MissingValueException ? " with --rate" : "";
      return Optional.of(e.getMessage() + flag);
    } catch (OutOfMemoryError e) {
      return Optional.of(file + ": " + Exit.OUT_OF_MEMORY);
    } catch (RuntimeException | StackOverflowError e) {
      return Optional.of(file + ": a fault in bleplab stopped its measurement: " + e);
    }
  }

  private AudioFile open(Path file) throws IOException {
    if (file.equals(STANDARD_INPUT)) {
      return raw == null
          ? AudioFile.open("-", System.in, rate)
          : AudioFile.openRaw("-", System.in, raw.format(), rate.getAsDouble());
    }
    if (Files.isDirectory(file) && Files.isReadable(file)) {
      throw new IOException(file + ": no audio files were found in the folder");
    }
    return raw == null
        ? AudioFile.open(file, rate)
        : AudioFile.openRaw(file, raw.format(), rate.getAsDouble());
  }
}
