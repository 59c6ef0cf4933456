package dev.bleplab.cli.bench;

import dev.bleplab.design.Designs;
import dev.bleplab.measure.Cost;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each patch with its controls in arrays, beside a polyBLEP saw that reads its pitch from one. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Cost.BLOCK)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class ModulationBenchmark {
  private static final double RATE = 48_000;

  /** One patch on the default pulse. */
  @State(Scope.Thread)
  public static class Voice {
    @Param public Patches patch;

    private Consumer<double[]> loop;

    @Setup
    public void start() {
      loop = new ArrayControls(patch.tone, patch.ratio(), RATE).loop(Designs.optimal());
    }
  }

  /** The textbook loop, with vibrato. */
  @State(Scope.Thread)
  public static class Yardstick {
    private final double[] block = new double[Cost.BLOCK];
    private final ArraySaw saw = ArraySaw.withVibrato(1237, RATE);
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
  public void vector(Voice voice) {
    plain(voice);
  }

  @Benchmark
  public void plain(Voice voice) {
    voice.loop.accept(null);
  }

  @Benchmark
  public double[] inlinePolyBlepArray(Yardstick yardstick) {
    yardstick.saw.polyBlep(yardstick.block);
    return yardstick.block;
  }
}
