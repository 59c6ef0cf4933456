package dev.bleplab.probe.internal.subject;

import dev.bleplab.result.Fault;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * A child process with a folder of its own. Closing it ends the process and its descendants and
 * deletes the folder, and so does the end of this program.
 */
public final class Child implements AutoCloseable {
  private static final Set<Child> OPEN = ConcurrentHashMap.newKeySet();
  private static final int LONGEST_POLL_MILLISECONDS = 20;
  private static final int MOST_ROUNDS = 1000;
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
    // What a process leaves in the background loses its parent, but keeps its session.
    Optional<String> setsid = executable("setsid");
    if (setsid.isPresent() && executable(builder.command().get(0)).isPresent()) {
      builder.command(
          Stream.concat(Stream.of(setsid.get(), "--"), builder.command().stream()).toList());
    }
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

  /** Finds a program as the system would. */
  private static Optional<String> executable(String name) {
    Stream<File> places =
        name.contains("/")
            ? Stream.of(new File(name))
            : Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> new File(folder, name));
    return places.filter(file -> file.isFile() && file.canExecute()).map(File::getPath).findFirst();
  }

  /** Waits until {@code done}, or until the process ends, whichever comes first. */
  public void await(BooleanSupplier done, double seconds) throws Fault, IOException {
    long start = System.nanoTime();
    try {
      while (!done.getAsBoolean() && !process.waitFor(pause(start), TimeUnit.MILLISECONDS)) {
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

  /** Most notes take milliseconds, so the pauses start short and grow with the wait. */
  private static long pause(long start) {
    long waited = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    return Math.min(LONGEST_POLL_MILLISECONDS, 1 + waited / 10);
  }

  /** Returns how the process ended, with its last line of standard error. */
  public Fault crash() throws IOException {
    int code = process.exitValue();
    String signal = SIGNALS.get(code - SIGNALLED);
    return new Fault(
        Fault.Kind.CRASH,
        (signal == null ? "it exited with code " + code : "it was ended by " + signal)
            + lastError());
  }

  /** Returns the last line of standard error as the end of a sentence, or nothing. */
  public String lastError() throws IOException {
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
    if (process != null) {
      endSession();
    }
    // A stray temporary file must not cost the run its results.
    FileUtils.deleteQuietly(folder.toFile());
    OPEN.remove(this);
  }

  /** Repeats until none is left, as one may start another before it is ended. */
  private void endSession() {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<TaskStatus> left =
          TaskStatus.under(Path.of("/proc")).stream()
              .filter(task -> task.session() == process.pid() && !task.hasEnded())
              .toList();
      if (left.isEmpty()) {
        return;
      }
      left.forEach(task -> ProcessHandle.of(task.id()).ifPresent(ProcessHandle::destroyForcibly));
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
    }
  }
}
