package dev.bleplab.cli.bench;

import dev.bleplab.measure.Cost;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The time per sample of named loops, taken once the JIT has finished with them.
 *
 * @param warm false if the loops were still getting quicker when the warm-up gave up
 */
record Timings(Map<String, Double> nanos, boolean warm) {
  private static final Duration ROUND = Duration.ofMillis(250);
  private static final int QUIET_ROUNDS = 3;
  private static final int MOST_ROUNDS = 240;

  /** Less compiling than this in a round is the JVM's own housekeeping. */
  private static final long QUIET_MILLIS = 10;

  /** A loop that beats its best by this factor has just been compiled. */
  private static final double QUICKER = 0.8;

  static Timings of(Map<String, Consumer<double[]>> loops, double secondsEach) {
    List<Consumer<double[]>> list = new ArrayList<>(loops.values());
    boolean warm = warmUp(list);
    double[] times =
        Cost.nsPerSample(list, Duration.ofNanos((long) (secondsEach * 1e9 * list.size())));
    Map<String, Double> nanos = new LinkedHashMap<>();
    loops.keySet().forEach(name -> nanos.put(name, times[nanos.size()]));
    return new Timings(nanos, warm);
  }

  private static boolean warmUp(List<Consumer<double[]>> loops) {
    double[] best = Cost.nsPerSample(loops, ROUND);
    int quiet = 0;
    for (int round = 0; round < MOST_ROUNDS && quiet < QUIET_ROUNDS; round++) {
      long compiled = compilingMillis();
      double[] times = Cost.nsPerSample(loops, ROUND);
      boolean quicker = IntStream.range(0, best.length).anyMatch(i -> times[i] < QUICKER * best[i]);
      quiet = quicker || compilingMillis() - compiled > QUIET_MILLIS ? 0 : quiet + 1;
      IntStream.range(0, best.length).forEach(i -> best[i] = Math.min(best[i], times[i]));
    }
    return quiet == QUIET_ROUNDS;
  }

  private static long compilingMillis() {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    return jit != null && jit.isCompilationTimeMonitoringSupported()
        ? jit.getTotalCompilationTime()
        : 0;
  }
}
