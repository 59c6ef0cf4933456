package dev.bleplab.measure;

import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * A quick timing of the streaming API. It counts the thread's CPU time where it can, and keeps the
 * quickest of many short bursts. Allow a budget of some tenths of a second for the JIT to warm up.
 *
 * <pre>{@code
 * double ns = Cost.nsPerSample(method, Tone.saw(1237), 48_000, Duration.ofMillis(500));
 * }</pre>
 */
public final class Cost {
  /** The samples per call. */
  public static final int BLOCK = 512;

  /** Short enough that some bursts escape interruption. */
  private static final long BURST_NANOS = 500_000;

  /** The calls between two readings of the clock. */
  public static final int BLOCKS_AT_ONCE = 16;

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private Cost() {}

  /** Returns the nanoseconds per sample of the quickest burst within {@code budget}. */
  public static double nsPerSample(Method method, Tone tone, double rate, Duration budget) {
    var generator = method.open(tone, rate);
    return nsPerSample(List.of(block -> generator.process(block, 0, BLOCK)), budget)[0];
  }

  /**
   * Returns the nanoseconds per sample of each loop, which must fill a block of {@link #BLOCK}
   * samples. They take turns, so that a change in the machine's speed touches them all alike.
   */
  public static double[] nsPerSample(List<Consumer<double[]>> loops, Duration budget) {
    double[] block = new double[BLOCK];
    double[] best = new double[loops.size()];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    long start = System.nanoTime();
    do {
      for (int i = 0; i < best.length; i++) {
        best[i] = Math.min(best[i], burst(loops.get(i), block));
      }
    } while (System.nanoTime() - start < budget.toNanos());
    return best;
  }

  private static double burst(Consumer<double[]> loop, double[] block) {
    long cpuStart = cpuNanos();
    long start = System.nanoTime();
    long samples = 0;
    long elapsed;
    do {
      for (int i = 0; i < BLOCKS_AT_ONCE; i++) {
        loop.accept(block);
      }
      samples += BLOCKS_AT_ONCE * BLOCK;
      elapsed = System.nanoTime() - start;
    } while (elapsed < BURST_NANOS);
    // A CPU clock that is missing, or too coarse for a burst, shows none of it or more than all.
    long cpu = cpuNanos() - cpuStart;
    return (double) (cpu > 0 ? Math.min(cpu, elapsed) : elapsed) / samples;
  }

  private static long cpuNanos() {
    return THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : 0;
  }
}
