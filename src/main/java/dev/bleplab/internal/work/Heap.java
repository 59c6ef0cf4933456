package dev.bleplab.internal.work;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** The heap, as one budget for all the large jobs in the program, however many run at once. */
public final class Heap {
  private static final int MEGABYTES = (int) Math.min(1 << 30, bytes() >> 20);
  private static final Semaphore FREE = new Semaphore(MEGABYTES, true);

  /** Whether this thread works for a job that has its room. It must not wait for that job. */
  private static final ThreadLocal<Boolean> ADMITTED = ThreadLocal.withInitial(() -> false);

  private Heap() {}

  /** Returns the size of the whole heap. */
  public static long bytes() {
    return Runtime.getRuntime().maxMemory();
  }

  /** Waits until there is room for a job, and runs it. The room serves the jobs within it too. */
  public static <T> T using(long bytes, Supplier<T> job) {
    if (ADMITTED.get()) {
      return job.get();
    }
    int needed = (int) Math.min(MEGABYTES, 1 + (bytes >> 20));
    FREE.acquireUninterruptibly(needed);
    try {
      return run(true, job);
    } finally {
      FREE.release(needed);
    }
  }

  /** Returns a job that shares this thread's room, on whatever thread it runs. */
  static <T> Supplier<T> sharing(Supplier<T> job) {
    boolean admitted = ADMITTED.get();
    return () -> run(admitted, job);
  }

  private static <T> T run(boolean admitted, Supplier<T> job) {
    boolean before = ADMITTED.get();
    ADMITTED.set(admitted);
    try {
      return job.get();
    } finally {
      ADMITTED.set(before);
    }
  }
}
