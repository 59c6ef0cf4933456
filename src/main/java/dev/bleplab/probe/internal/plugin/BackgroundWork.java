package dev.bleplab.probe.internal.plugin;

import dev.bleplab.probe.internal.subject.TaskStatus;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/**
 * Some plug-ins build their tables on threads of their own once they have seen their parameters.
 * The host runs far faster than real time, and would play the note on the old tables. Waiting costs
 * more than most notes do, so it is left out where it is known to be needless.
 */
public final class BackgroundWork {
  /** Long enough for a thread that polls for work to find it. */
  private static final Duration WINDOW = Duration.ofMillis(50);

  /** One tick of the clock that counts processor time, which a polling thread may take. */
  private static final Duration IDLE = Duration.ofMillis(10);

  private static final Duration STEP = Duration.ofMillis(1);
  private static final Duration LONGEST = Duration.ofSeconds(3);
  private static final Path THREADS = Path.of("/proc/self/task");

  /** The one thread of ours that may start later than the plug-in is loaded. */
  private static final String CLEANER = "JNA Cleaner";

  /** The threads from before any plug-in was loaded. Only Linux lists them. */
  private final Set<Long> ours =
      TaskStatus.under(THREADS).stream().map(TaskStatus::id).collect(Collectors.toSet());

  /** The setups, each with a point in the note, at which a whole window passed with no work. */
  private final Set<List<Object>> quiet = new HashSet<>();

  /** Waits until the plug-in's threads are idle before this frame of a job, or for 3 s. */
  void await(Job job, int frame) {
    if (!ours.isEmpty() && pluginThreads().isEmpty()) {
      return;
    }
    long end = System.nanoTime() + LONGEST.toNanos();
    List<Object> setup = List.of(job.preset(), job.values(), job.files(), frame);
    boolean worked = false;
    while (!quiet.contains(setup) && System.nanoTime() - end < 0 && worksForAWindow()) {
      worked = true;
    }
    if (!worked) {
      quiet.add(setup);
    }
    // On a busy machine, a thread may have work and yet get no processor time.
    while (System.nanoTime() - end < 0
        && pluginThreads().stream().anyMatch(TaskStatus::isRunnable)) {
      LockSupport.parkNanos(STEP.toNanos());
    }
  }

  private List<TaskStatus> pluginThreads() {
    return TaskStatus.under(THREADS).stream()
        .filter(thread -> !ours.contains(thread.id()) && !thread.name().equals(CLEANER))
        .toList();
  }

  private static boolean worksForAWindow() {
    Duration before = used();
    LockSupport.parkNanos(WINDOW.toNanos());
    return used().minus(before).compareTo(IDLE) > 0;
  }

  private static Duration used() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }
}
