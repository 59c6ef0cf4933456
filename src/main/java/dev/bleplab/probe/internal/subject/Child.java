package dev.bleplab.probe.internal.subject;

import dev.bleplab.result.Fault;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * A child process with a folder of its own. Closing it ends the process and its descendants and
 * deletes the folder, and so does the end of this program.
 */
public final class Child implements AutoCloseable {
  private static final Set<Child> OPEN = ConcurrentHashMap.newKeySet();
  private static final int POLL_MILLISECONDS = 20;
  private static final int TAIL_BYTES = 4096;
  private static final int LONGEST_QUOTE = 200;

  /** Java reports death by a signal as shells do, as 128 and the signal's number. */
  private static final int SIGNALLED = 128;

  private static final Map<Integer, String> SIGNALS =
      Map.of(4, "SIGILL", 6, "SIGABRT", 8, "SIGFPE", 9, "SIGKILL", 11, "SIGSEGV", 15, "SIGTERM");

  /** More than the longest case makes as text, so only a program that never stops reaches it. */
  private static final long MOST_BYTES = 512L << 20;

  private final Path folder;
  private volatile Process process;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(Child::close)));
  }

  private Child(Path folder) {
    this.folder = folder;
  }

  /** Makes the folder, so that the command can name files in it. */
  public static Child create() throws IOException {
    Child child = new Child(Files.createTempDirectory("bleplab-probe"));
    OPEN.add(child);
    return child;
  }

  /** Returns a place in the folder. */
  public Path file(String name) {
    return folder.resolve(name);
  }

  /** Starts the process. Its output goes to files, which cannot fill up as pipes do. */
  public Process start(ProcessBuilder builder) throws IOException {
    try {
      process =
          builder
              .redirectOutput(file("stdout").toFile())
              .redirectError(file("stderr").toFile())
              .start();
      return process;
    } catch (IOException e) {
      String cause = (e.getCause() == null ? e : e.getCause()).getMessage();
      throw new IOException(
          "cannot run " + builder.command().get(0) + ": " + cause.replaceFirst("^error=\\d+, ", ""),
          e);
    }
  }

  /** Waits until {@code done}, or until the process ends, whichever comes first. */
  public void await(BooleanSupplier done, double seconds) throws Fault, IOException {
    long start = System.nanoTime();
    try {
      while (!done.getAsBoolean() && !process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        if (System.nanoTime() - start > seconds * 1e9) {
          throw Fault.hang(seconds);
        }
        if (files().stream().mapToLong(file -> file.toFile().length()).sum() > MOST_BYTES) {
          throw new Fault(
              Fault.Kind.HANG, "it wrote over " + (MOST_BYTES >> 20) + " MB, and was stopped");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  /** Returns how the process ended, with its last words. */
  public Fault crash() throws IOException {
    int code = process.exitValue();
    String signal = SIGNALS.get(code - SIGNALLED);
    return new Fault(
        Fault.Kind.CRASH,
        (signal == null ? "it exited with code " + code : "it was ended by " + signal)
            + lastWords());
  }

  /** Returns the last line of standard error as the end of a sentence, or nothing. */
  public String lastWords() throws IOException {
    try (InputStream in = Files.newInputStream(file("stderr"))) {
      in.skipNBytes(Math.max(0, Files.size(file("stderr")) - TAIL_BYTES));
      return new String(in.readNBytes(TAIL_BYTES), StandardCharsets.UTF_8)
          .lines()
          .map(String::strip)
          .filter(line -> !line.isEmpty())
          .reduce((earlier, later) -> later)
          .map(line -> "; it said: " + line.substring(0, Math.min(line.length(), LONGEST_QUOTE)))
          .orElse("");
    }
  }

  /** Lists what is in the folder. */
  public List<Path> files() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.sorted().toList();
    }
  }

  @Override
  public synchronized void close() {
    if (!OPEN.contains(this)) {
      return;
    }
    if (process != null && process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
    try (Stream<Path> all = Files.walk(folder)) {
      all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException | UncheckedIOException e) {
      // A stray temporary file must not cost the run its results.
      folder.toFile().deleteOnExit();
    }
    OPEN.remove(this);
  }
}
