package dev.bleplab.osc;

import static dev.bleplab.osc.Samples.RATE;
import static dev.bleplab.osc.Samples.largestGap;
import static dev.bleplab.osc.Samples.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bleplab.design.Designs;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.Pulses;
import dev.bleplab.pulse.Window;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class StreamingTest {
  private static final Pulse PULSE = Designs.optimal();
  private static final int SAMPLES = 1500;

  @Provide
  Arbitrary<Tone> tones() {
    return Tones.from(Tones::any);
  }

  @Provide
  Arbitrary<Tone> hardSynced() {
    return Tones.from(Tones::hardSynced);
  }

  @Property(seed = "1")
  void theBlockSizeChangesNothing(
      @ForAll("tones") Tone tone, @ForAll @IntRange(min = 1, max = 700) int block) {
    Oscillator inBlocks = tone.oscillator(PULSE, RATE);
    double[] blocks = new double[SAMPLES];
    for (int at = 0; at < SAMPLES; at += block) {
      inBlocks.process(blocks, at, Math.min(block, SAMPLES - at));
    }
    Oscillator bySample = tone.oscillator(PULSE, RATE);
    double[] singles = new double[SAMPLES];
    Arrays.setAll(singles, i -> bySample.next());

    double[] whole = take(tone.oscillator(PULSE, RATE), SAMPLES);
    assertThat(largestGap(blocks, whole)).isLessThan(1e-12);
    assertThat(largestGap(singles, whole)).isLessThan(1e-12);
  }

  /** A soft range that holds every phase is hard sync too, but goes edge by edge. */
  @Property(seed = "2")
  void theSteadyLoopAgreesWithTheGeneralOneThroughEverySetter(
      @ForAll("hardSynced") Tone tone, @ForAll long seed) {
    var random = new Random(seed);
    Oscillator quick = tone.oscillator(PULSE, RATE);
    Sync everywhere = tone.sync().orElseThrow().soft(Math.nextUp(0.3), 0.3);
    Oscillator stepped = tone.sync(everywhere).oscillator(PULSE, RATE);
    for (int round = 0; round < 20; round++) {
      double[] expected = new double[random.nextInt(1, 90)];
      stepped.process(expected, 0, expected.length, new Modulation());
      assertThat(largestGap(take(quick, expected.length), expected)).isLessThan(1e-8);

      int control = random.nextInt(6);
      double value = random.nextDouble();
      for (Oscillator oscillator : new Oscillator[] {quick, stepped}) {
        switch (control) {
          case 0 -> oscillator.setFrequency(9000 * value - 1000);
          case 1 -> oscillator.setWidth(value);
          case 2 -> oscillator.setSyncRatio(0.5 + 4 * value);
          case 3 -> oscillator.setPhaseOffset(4 * value - 2);
          case 4 -> oscillator.setSyncEnabled(value < 0.6);
          default -> oscillator.setPhases(value, value * value);
        }
      }
    }
  }

  @Property(seed = "3")
  void aResetEqualsAFreshStart(
      @ForAll("tones") Tone tone, @ForAll @IntRange(max = 700) int played) {
    Oscillator oscillator = tone.oscillator(PULSE, RATE);
    take(oscillator, played);
    oscillator.reset();

    assertThat(take(oscillator, 300)).containsExactly(take(tone.oscillator(PULSE, RATE), 300));
  }

  @Example
  void theOutputLagsByTheStatedLatency() {
    Oscillator oscillator = Tone.saw(100).oscillator(Pulses.kaiser(32), RATE);
    double[] out = take(oscillator, 40);

    assertThat(oscillator.latency()).isEqualTo(16);
    assertThat(out[15]).isGreaterThan(0.9);
    assertThat(Math.abs(out[16])).isLessThan(1e-8);
    assertThat(out[17]).isLessThan(-0.9);
  }

  @Example
  void aPulseLongerThanTheBuffersChunkIsCarriedAcrossChunks() {
    Tone tone = Tone.saw(1237).syncRatio(2.37);
    var longest = Kernel.windowedSinc(512, 0.45, Window.BLACKMAN);
    double[] out = tone.render(longest, RATE, 1.05).samples();

    // One second is a whole number of periods, but not of chunks.
    assertThat(largestGap(Arrays.copyOf(out, 2000), Arrays.copyOfRange(out, 48_000, 50_000)))
        .isLessThan(1e-8);
  }

  @Example
  void aBlockThatDoesNotFitIsRefusedBeforeAnythingRuns() {
    Oscillator oscillator = Tone.saw(440).oscillator(PULSE, RATE);

    assertThatThrownBy(() -> oscillator.process(new double[4], 2, 3))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(
            () -> oscillator.process(new double[4], 0, 4, new Modulation().width(new double[3])))
        .hasMessageContaining("width has 3 values");
    assertThat(take(oscillator, 50))
        .containsExactly(take(Tone.saw(440).oscillator(PULSE, RATE), 50));
  }
}
