package dev.bleplab.report.internal.study;

import dev.bleplab.measure.Cost;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Times entries side by side. */
public final class Timing {
  private static final Duration TIMING_PER_METHOD = Duration.ofMillis(200);

  private Timing() {}

  /** By name, for those that can make the tone. */
  public static Map<String, Double> nsPerSample(List<Entry> entries) {
    Map<String, Consumer<double[]>> loops = new LinkedHashMap<>();
    entries.forEach(entry -> entry.loop().ifPresent(loop -> loops.put(entry.name(), loop)));
    if (loops.isEmpty()) {
      return Map.of();
    }
    double[] nanos =
        Cost.nsPerSample(List.copyOf(loops.values()), TIMING_PER_METHOD.multipliedBy(loops.size()));
    Map<String, Double> byName = new HashMap<>();
    loops.keySet().forEach(name -> byName.put(name, nanos[byName.size()]));
    return byName;
  }
}
