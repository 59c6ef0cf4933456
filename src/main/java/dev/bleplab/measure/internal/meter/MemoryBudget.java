package dev.bleplab.measure.internal.meter;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * The heap, as one budget for every fit in the program, however many notes are measured at once.
 */
final class MemoryBudget {
  /** An allowance for each sample: a moving timbre keeps about a hundred doubles for it. */
  private static final int BYTES_PER_SAMPLE = 900;

  private static final int MEGABYTES = (int) (Runtime.getRuntime().maxMemory() >> 20);
  private static final Semaphore FREE = new Semaphore(MEGABYTES, true);

  private MemoryBudget() {}

  /** Waits until there is room to fit some samples, and returns what to give back afterwards. */
  static int take(long samples) {
    int needed = (int) Math.min(MEGABYTES, 1 + ((samples * BYTES_PER_SAMPLE) >> 20));
    try {
      // A pool's thread may take up a second fit while it waits for its first, so no wait is
      // endless.
      return FREE.tryAcquire(needed, 1, TimeUnit.MINUTES) ? needed : 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return 0;
    }
  }

  static void giveBack(int megabytes) {
    FREE.release(megabytes);
  }
}
