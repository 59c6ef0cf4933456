package dev.bleplab.cli.bench;

import dev.bleplab.baseline.shaper.Shaper;
import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.JavaCode;
import dev.bleplab.cli.common.PatchOptions;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Oscillator;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.Tone.Modulator;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.result.Json;
import dev.bleplab.result.Playable;
import dev.bleplab.result.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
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
  private static final String POLYBLEP = "inline-polyblep";
  private static final String ARRAY_POLYBLEP = "inline-polyblep-array";
  private static final String BY_TONE = ", by its tone";
  private static final double TABLE_RATE = 48_000;
  private static final double TABLE_HZ = 1237;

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

  @Option(
      names = "--arrays",
      description =
          "Pass the pitch, width and sync ratio in arrays, with --fm and --pwm in them, and time"
              + " a polyBLEP loop that reads its pitch from one too.")
  private boolean arrays;

  @Option(
      names = "--ratio-lfo",
      paramLabel = "HZ:DEPTH",
      converter = PatchOptions.PairConverter.class,
      description = "Add DEPTH times a sine to the sync ratio. It implies --arrays.")
  private PatchOptions.Pair ratioLfo;

  @Option(
      names = "--table",
      description = "Time a set of patches with one method, in place of one patch with several.")
  private boolean table;

  @Option(names = "--plain", description = "Time the plain JVM, without jdk.incubator.vector.")
  private boolean plain;

  @Option(names = "--json", description = "Print an array of objects.")
  private boolean json;

  @Mixin private JavaCode code = new JavaCode();

  @Mixin private PatchOptions patch = new PatchOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!(seconds > 0 && seconds <= 600)) {
      throw new IllegalArgumentException(
          "--seconds must be above 0 and at most 600, not " + seconds);
    }
    patch.read(null);
    Map<String, Consumer<double[]>> loops = table ? tableLoops() : loops(patch.tone(frequencyHz));
    if (VectorJvm.needsRestart(!plain)) {
      return VectorJvm.restart(!plain, spec.commandLine());
    }
    Timings timings = Timings.of(loops, seconds);
    if (!timings.warm()) {
      spec.commandLine()
          .getErr()
          .println("warning: the JIT was still at work, so times may be high");
    }
    PrintWriter out = spec.commandLine().getOut();
    if (table) {
      printTable(out, timings.nanos());
    } else {
      print(out, timings.nanos());
    }
    return Exit.DONE;
  }

  private Map<String, Consumer<double[]>> loops(Tone tone) throws IOException {
    Modulator ratio =
        ratioLfo == null ? Patches.STILL : new Modulator(ratioLfo.first(), ratioLfo.second());
    boolean byArrays = arrays || ratioLfo != null;
    Map<String, Consumer<double[]>> loops = new LinkedHashMap<>();
    List<Playable> others = new ArrayList<>(code.load());
    for (String name : methods) {
      Shaper.named(name).forEach(shaper -> others.add(Playable.of(shaper)));
      if (Shaper.named(name).isEmpty()
          && !List.of(NAIVE, POLYBLEP, ARRAY_POLYBLEP).contains(name)) {
        loops.put(
            name,
            byArrays
                ? new ArrayControls(tone, ratio, rate).loop(Methods.pulse(name))
                : loop(Methods.parse(name).open(tone, rate)));
      }
    }
    for (Playable other : others) {
      String name = other.playing(Playable.Player::name);
      if (loops.put(name, loop(name, other, tone)) != null) {
        throw new IllegalArgumentException("'" + name + "' is named twice");
      }
    }
    double increment = Math.abs(frequencyHz) / rate % 1;
    loops.put(NAIVE, new TextbookSaw(increment)::naive);
    loops.put(POLYBLEP, new TextbookSaw(increment)::polyBlep);
    if (byArrays || methods.contains(ARRAY_POLYBLEP)) {
      loops.put(ARRAY_POLYBLEP, ArraySaw.withVibrato(frequencyHz, rate)::polyBlep);
    }
    return loops;
  }

  private Consumer<double[]> loop(String name, Playable other, Tone tone) {
    // Code that crashes or is silent would only be quick.
    Result note = other.playing(it -> it.play(tone, Playable.USUAL_LEVEL_DB, rate, 0.5)).result();
    if (!note.passed()) {
      throw new IllegalArgumentException("'" + name + "': " + note.failures().get(0));
    }
    return other
        .playing(player -> player.loop(tone, Playable.USUAL_LEVEL_DB, rate))
        .orElseThrow(() -> new IllegalArgumentException("'" + name + "' is not Java code"));
  }

  private static Consumer<double[]> loop(Generator generator) {
    return block -> generator.process(block, 0, block.length);
  }

  private Map<String, Consumer<double[]>> tableLoops() {
    List<String> allowed = List.of("--table", "--method", "--seconds", "--plain", "--json");
    if (methods.size() > 1
        || !spec.commandLine().getParseResult().matchedOptions().stream()
            .allMatch(option -> allowed.contains(option.longestName()))) {
      throw new IllegalArgumentException(
          "--table has its own patches: it takes only one --method, --seconds, --plain and --json");
    }
    Pulse pulse = Methods.pulse(methods.get(0));
    Map<String, Consumer<double[]>> loops = new LinkedHashMap<>();
    for (Patches row : Patches.values()) {
      loops.put(row.title, new ArrayControls(row.tone, row.ratio(), TABLE_RATE).loop(pulse));
      if (row.ratio().depth() == 0) {
        loops.put(row.title + BY_TONE, loop(row.tone.oscillator(pulse, TABLE_RATE)));
      }
    }
    loops.put(ARRAY_POLYBLEP, ArraySaw.withVibrato(TABLE_HZ, TABLE_RATE)::polyBlep);
    return loops;
  }

  private void print(PrintWriter out, Map<String, Double> nanos) {
    if (json) {
      out.println(
          Json.array(nanos.keySet().stream().map(name -> row("method", name, nanos)).toList()));
      return;
    }
    boolean byArrays = nanos.containsKey(ARRAY_POLYBLEP);
    double polyBlep = nanos.get(byArrays ? ARRAY_POLYBLEP : POLYBLEP);
    String moves =
        ratioLfo == null
            ? ""
            : ", ratio ±"
                + Numbers.round(ratioLfo.second(), 6)
                + " at "
                + Numbers.hz(ratioLfo.first());
    out.println(patch.tone(frequencyHz) + moves + "; rate " + rate + " Hz; " + jvm() + "\n");
    String first = firstColumn(nanos);
    out.println(
        Numbers.format(first + "  ns/sample  × polyBLEP%s", "method", byArrays ? "-array" : ""));
    nanos.forEach(
        (name, time) ->
            out.println(Numbers.format(first + "  %9.2f  %10.2f", name, time, time / polyBlep)));
  }

  private void printTable(PrintWriter out, Map<String, Double> nanos) {
    if (json) {
      out.println(
          Json.array(nanos.keySet().stream().map(name -> row("patch", name, nanos)).toList()));
      return;
    }
    double polyBlep = nanos.get(ARRAY_POLYBLEP);
    out.println(
        Numbers.format(
            "%s; %s; times the %.2f ns a sample of %s%n",
            methods.get(0), jvm(), polyBlep, ARRAY_POLYBLEP));
    String line = firstColumn(nanos) + "  %6s  %6s";
    out.println(Numbers.format(line, "patch", "arrays", "tone"));
    for (Patches row : Patches.values()) {
      Double byTone = nanos.get(row.title + BY_TONE);
      out.println(
          Numbers.format(
              line,
              row.title,
              Numbers.format("%.1f", nanos.get(row.title) / polyBlep),
              byTone == null ? "-" : Numbers.format("%.1f", byTone / polyBlep)));
    }
  }

  private static Map<String, Object> row(String key, String name, Map<String, Double> nanos) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put(key, name);
    row.put("nsPerSample", nanos.get(name));
    if (nanos.containsKey(POLYBLEP)) {
      row.put("timesPolyBlep", nanos.get(name) / nanos.get(POLYBLEP));
    }
    if (nanos.containsKey(ARRAY_POLYBLEP)) {
      row.put("timesPolyBlepArray", nanos.get(name) / nanos.get(ARRAY_POLYBLEP));
    }
    row.put("vector", Oscillator.usesVectors());
    return row;
  }

  private static String firstColumn(Map<String, Double> nanos) {
    return "%-" + nanos.keySet().stream().mapToInt(String::length).max().orElseThrow() + "s";
  }

  private static String jvm() {
    return "Java "
        + Runtime.version().feature()
        + (Oscillator.usesVectors() ? ", vector loops" : ", plain loops");
  }
}
