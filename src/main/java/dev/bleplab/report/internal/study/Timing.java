package dev.bleplab.report.internal.study;

import dev.bleplab.measure.Cost;
import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Method;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Times methods side by side. */
public final class Timing {
  private static final Duration TIMING_PER_METHOD = Duration.ofMillis(200);

  private Timing() {}

  /** By name, for those that can make the tone. */
  public static Map<String, Double> nsPerSample(List<Method> methods, Setup setup) {
    Map<String, Consumer<double[]>> loops = new LinkedHashMap<>();
    for (Method method : methods) {
      setup.open(method).ifPresent(generator -> loops.put(method.name(), loop(generator)));
    }
    double[] nanos =
        Cost.nsPerSample(List.copyOf(loops.values()), TIMING_PER_METHOD.multipliedBy(loops.size()));
    Map<String, Double> byName = new HashMap<>();
    loops.keySet().forEach(name -> byName.put(name, nanos[byName.size()]));
    return byName;
  }

  private static Consumer<double[]> loop(Generator generator) {
    return block -> generator.process(block, 0, block.length);
  }
}
