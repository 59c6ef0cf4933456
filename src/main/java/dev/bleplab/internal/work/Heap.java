package dev.bleplab.internal.work;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** The heap, as one budget for all the large jobs in the program, however many run at once. */
public final class Heap {
  private static final Room WHOLE = new Room((int) Math.min(1 << 30, bytes() >> 20));

  /** The room of the job that this thread works for, which the jobs within that one share. */
  private static final ThreadLocal<Room> CURRENT = ThreadLocal.withInitial(() -> WHOLE);

  private record Room(int megabytes, Semaphore free) {
    Room(int megabytes) {
      this(megabytes, new Semaphore(megabytes, true));
    }
  }

  private Heap() {}

  /** Returns the size of the whole heap. */
  public static long bytes() {
    return Runtime.getRuntime().maxMemory();
  }

  /** Waits until there is room for a job, and runs it. The jobs within it share that room. */
  public static <T> T using(long bytes, Supplier<T> job) {
    Room outer = CURRENT.get();
    int needed = (int) Math.min(outer.megabytes(), 1 + (bytes >> 20));
    outer.free().acquireUninterruptibly(needed);
    try {
      return run(new Room(needed), job);
    } finally {
      outer.free().release(needed);
    }
  }

  /** Returns a job that shares this thread's room, on whatever thread it runs. */
  static <T> Supplier<T> sharing(Supplier<T> job) {
    Room room = CURRENT.get();
    return () -> run(room, job);
  }

  private static <T> T run(Room room, Supplier<T> job) {
    Room before = CURRENT.get();
    CURRENT.set(room);
    try {
      return job.get();
    } finally {
      CURRENT.set(before);
    }
  }
}
