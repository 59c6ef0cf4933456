package dev.bleplab.cli.bench;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.PatchOptions;
import dev.bleplab.io.internal.json.Json;
import dev.bleplab.measure.Cost;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Oscillator;
import dev.bleplab.osc.Tone;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code bench} command. */
@Command(
    name = "bench",
    description = "Time methods in blocks of 512, beside textbook naive and polyBLEP loops.")
public final class BenchCommand implements Callable<Integer> {
  private static final String NAIVE = "inline-naive";
  private static final String YARDSTICK = "inline-polyblep";

  @Spec private CommandSpec spec;

  @Option(
      names = "--method",
      arity = "1..*",
      paramLabel = "METHOD",
      description = "See 'bleplab pulse list'. Default: " + Methods.DEFAULT + ".")
  private List<String> methods = List.of(Methods.DEFAULT);

  @Option(names = "--freq", paramLabel = "HZ", description = "The pitch. Default: 1237.")
  private double frequencyHz = 1237;

  @Option(names = "--rate", paramLabel = "HZ", description = "Samples per second. Default: 48000.")
  private int rate = 48_000;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "Time spent on each loop, up to 600. Default: 1.")
  private double seconds = 1;

  @Option(names = "--plain", description = "Time the plain JVM, without jdk.incubator.vector.")
  private boolean plain;

  @Option(names = "--json", description = "Print an array of objects.")
  private boolean json;

  @Mixin private PatchOptions patch = new PatchOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!(seconds > 0 && seconds <= 600)) {
      throw new IllegalArgumentException(
          "--seconds must be above 0 and at most 600, not " + seconds);
    }
    Tone tone = patch.tone(frequencyHz);
    Map<String, Consumer<double[]>> loops = loops(tone);
    if (VectorJvm.needsRestart(!plain)) {
      return VectorJvm.restart(!plain, spec.commandLine());
    }
    double[] nanos =
        Cost.nsPerSample(
            List.copyOf(loops.values()), Duration.ofNanos((long) (seconds * 1e9 * loops.size())));
    print(tone, List.copyOf(loops.keySet()), nanos);
    return Exit.DONE;
  }

  private Map<String, Consumer<double[]>> loops(Tone tone) {
    Map<String, Consumer<double[]>> loops = new LinkedHashMap<>();
    for (String name : methods) {
      if (!name.equals(NAIVE) && !name.equals(YARDSTICK)) {
        Generator generator = Methods.parse(name).open(tone, rate);
        loops.put(name, block -> generator.process(block, 0, block.length));
      }
    }
    double increment = Math.abs(frequencyHz) / rate % 1;
    loops.put(NAIVE, new TextbookSaw(increment)::naive);
    loops.put(YARDSTICK, new TextbookSaw(increment)::polyBlep);
    return loops;
  }

  private void print(Tone tone, List<String> names, double[] nanos) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    double yardstick = nanos[names.indexOf(YARDSTICK)];
    if (json) {
      List<Map<String, Object>> rows = new ArrayList<>();
      for (int i = 0; i < nanos.length; i++) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("method", names.get(i));
        row.put("nsPerSample", nanos[i]);
        row.put("timesPolyBlep", nanos[i] / yardstick);
        row.put("vector", Oscillator.usesVectors());
        rows.add(row);
      }
      out.println(Json.array(rows));
      return;
    }
    out.printf(
        Locale.ROOT,
        "%s; rate %d Hz; Java %d, %s%n%n",
        tone,
        rate,
        Runtime.version().feature(),
        Oscillator.usesVectors() ? "vector loops" : "plain loops");
    String name = "%-" + names.stream().mapToInt(String::length).max().orElseThrow() + "s";
    out.printf(Locale.ROOT, name + "  ns/sample  × polyBLEP%n", "method");
    for (int i = 0; i < nanos.length; i++) {
      out.printf(
          Locale.ROOT, name + "  %9.2f  %10.2f%n", names.get(i), nanos[i], nanos[i] / yardstick);
    }
  }
}
