package dev.bleplab.osc;

import static dev.bleplab.osc.Samples.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.bleplab.Jvm;
import dev.bleplab.design.Designs;
import dev.bleplab.io.Toolchain;
import dev.bleplab.pulse.Pulse;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * A running oscillator allocates nothing. Each test has a JVM of its own, whose options keep the
 * result from depending on how soon the JIT gets a core.
 */
class AllocationTest {
  private static final int COUNTED_ROUNDS = 100;

  /** The first compiler removes no allocation, so it shows every one that the source makes. */
  @Test
  void thePlainLoopsNeverAllocate() throws IOException, InterruptedException {
    assertThat(run(1, "-XX:TieredStopAtLevel=1")).endsWith("vectors false: 0 bytes");
  }

  /** With -Xbatch a hot method waits for its compilation, so a count of rounds is a warm-up. */
  @Test
  void theVectorLoopsAllocateNothingOnceCompiled() throws IOException, InterruptedException {
    assertThat(
            run(
                600,
                "--add-modules=jdk.incubator.vector",
                "-Xbatch",
                "-XX:CompileThresholdScaling=0.05"))
        .endsWith("vectors true: 0 bytes");
  }

  private static String run(int warmUpRounds, String... options)
      throws IOException, InterruptedException {
    return Toolchain.run(Path.of("."), Jvm.command(List.of(options), Voices.class, warmUpRounds));
  }

  /** A steady patch, and moving ones of each kind of wave. */
  static final class Voices {
    private final Pulse pulse = Designs.optimal();
    private final Oscillator steady = Tone.saw(1237).syncRatio(2.37).oscillator(pulse, RATE);
    private final Oscillator moving =
        Tone.pulse(439, 0.5)
            .sync(Sync.hard(1.7).delaySamples(3))
            .fm(439, 1317)
            .ring(1.5)
            .oscillator(pulse, RATE);
    private final Oscillator sine =
        Tone.sine(439).fm(5, 10).syncRatio(2.37).oscillator(pulse, RATE);
    private final Oscillator table =
        Tone.of(Waveform.wavetable(new Random(3).doubles(64).toArray(), new double[64]), 1237)
            .oscillator(pulse, RATE);
    private final Oscillator triangle = Tone.triangle(439).oscillator(pulse, RATE);
    private final Modulation pitches =
        new Modulation().frequencyHz(new Random(2).doubles(512, 400, 900).toArray());
    private final Modulation widths = new Modulation().width(new Random(1).doubles(512).toArray());
    private final double[] block = new double[512];

    private long bytesAllocatedIn(int rounds) {
      var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int round = 0; round < rounds; round++) {
        steady.setFrequency(1000 + round % 100);
        steady.process(block, 0, 512);
        moving.process(block, 0, 512, widths);
        moving.reset();
        sine.process(block, 0, 512);
        table.setWidth(round % 2 * 0.5);
        table.process(block, 0, 512);
        triangle.process(block, 0, 512, pitches);
      }
      return threads.getCurrentThreadAllocatedBytes() - before;
    }

    public static void main(String[] args) {
      Voices voices = new Voices();
      voices.bytesAllocatedIn(Integer.parseInt(args[0]));
      long bytes = voices.bytesAllocatedIn(COUNTED_ROUNDS);
      System.out.print("vectors " + Oscillator.usesVectors() + ": " + bytes + " bytes");
    }
  }
}
