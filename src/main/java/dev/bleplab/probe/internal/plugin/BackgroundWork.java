package dev.bleplab.probe.internal.plugin;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Some plug-ins build their tables on threads of their own once they have seen their parameters.
 * The host runs far faster than real time, and would play the note on the old tables.
 */
final class BackgroundWork {
  private static final Duration WINDOW = Duration.ofMillis(50);

  /** One tick of the clock that counts processor time, which a polling thread may take. */
  private static final Duration IDLE = Duration.ofMillis(10);

  private static final int MOST_WINDOWS = 60;

  private BackgroundWork() {}

  /** Waits until this process has been all but idle for a moment, or for 3 s. */
  static void await() {
    for (int window = 0; window < MOST_WINDOWS; window++) {
      Duration before = used();
      LockSupport.parkNanos(WINDOW.toNanos());
      if (used().minus(before).compareTo(IDLE) <= 0) {
        return;
      }
    }
  }

  private static Duration used() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }
}
