package dev.bleplab.cli.bench;

import dev.bleplab.design.Designs;
import dev.bleplab.measure.Cost;
import dev.bleplab.osc.Oscillator;
import dev.bleplab.osc.Tone;
import java.util.concurrent.TimeUnit;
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

/** The default pulse at 48 kHz beside the textbook loops. One operation is one sample. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Cost.BLOCK)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@State(Scope.Thread)
public class OscillatorBenchmark {
  private static final double RATE = 48_000;

  /** The pitch in Hz, and after an x the sync ratio. */
  @Param({"439", "1237", "4187", "1237x2.37"})
  public String saw;

  private final double[] block = new double[Cost.BLOCK];
  private Oscillator oscillator;
  private TextbookSaw textbook;

  @Setup
  public void start() {
    String[] parts = saw.split("x", -1);
    Tone tone = Tone.saw(Double.parseDouble(parts[0]));
    tone = parts.length > 1 ? tone.syncRatio(Double.parseDouble(parts[1])) : tone;
    oscillator = tone.oscillator(Designs.optimal(), RATE);
    textbook = new TextbookSaw(tone.frequencyHz() / RATE);
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
  public double[] vector() {
    return plain();
  }

  @Benchmark
  public double[] plain() {
    oscillator.process(block, 0, block.length);
    return block;
  }

  @Benchmark
  public double[] inlineNaive() {
    textbook.naive(block);
    return block;
  }

  @Benchmark
  public double[] inlinePolyBlep() {
    textbook.polyBlep(block);
    return block;
  }
}
