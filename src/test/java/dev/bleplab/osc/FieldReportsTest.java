package dev.bleplab.osc;

import static dev.bleplab.osc.Samples.RATE;
import static dev.bleplab.osc.Samples.largestGap;
import static dev.bleplab.osc.Samples.peak;
import static dev.bleplab.osc.Samples.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.design.Designs;
import dev.bleplab.measure.Reference;
import dev.bleplab.osc.Samples.Edge;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.Pulses;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kinds of fault that have been reported against public oscillators. */
class FieldReportsTest {
  private static final Pulse PULSE = Designs.optimal();
  private static final Kernel KERNEL = PULSE.at(RATE).source();

  private static double[] render(Tone tone, double seconds) {
    return tone.render(PULSE, RATE, seconds).samples();
  }

  private static double mean(double[] samples) {
    return Arrays.stream(samples).average().orElseThrow();
  }

  private static void assertMatchesReference(Tone tone, int samples) {
    assertThat(
            largestGap(
                render(tone, samples / RATE),
                Reference.render(tone, KERNEL, RATE, samples).samples()))
        .isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 4000, 10_000})
  void aSawHasNoDcAtAnyPitch(double hz) {
    assertThat(mean(render(Tone.saw(hz), 1))).isCloseTo(0, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.002, 0, 1})
  void aPulseOfAnyWidthHasItsMeanAndBothEdges(double width) {
    Tone pulse = Tone.pulse(1237, width);

    assertThat(mean(render(pulse, 1))).isCloseTo(2 * width - 1, within(1e-8));
    assertMatchesReference(pulse, 200);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void widthsZeroAndOneAreConstant(double width) {
    assertThat(render(Tone.pulse(1237, width), 0.05)).containsOnly(2 * width - 1);
  }

  @Test
  void slowPwmCorrectsEachEdgeOnce() {
    Oscillator pulse = Tone.square(220).pwm(5, 0.4).oscillator(PULSE, RATE);
    pulse.next();
    List<Edge> edges = Samples.recordSteps(pulse);

    assertThat(peak(take(pulse, 480_000))).isLessThan(1.3);
    assertThat(edges).hasSize(2 * 2200);
    for (int i = 0; i < edges.size(); i++) {
      assertThat(edges.get(i).size()).isEqualTo(i % 2 == 0 ? -2 : 2);
    }
  }

  @Test
  void theEdgeThatAJumpInWidthMakesIsCorrected() {
    Oscillator pulse = Tone.pulse(100, 0.3).oscillator(PULSE, RATE);
    take(pulse, 240);
    pulse.setWidth(0.7);
    double[] around = take(pulse, 32);

    double[] step = new double[32];
    Arrays.setAll(step, i -> 2 * KERNEL.step(i - 16) - 1);
    assertThat(around).containsExactly(step, within(1e-7));
  }

  @Test
  void fmRunsBackwardThroughZero() {
    Tone tone = Tone.saw(220).fm(440, 1320);

    assertThat(peak(render(tone, 1))).isLessThan(1.5);
    assertMatchesReference(tone, 300);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 440})
  void aNegativePitchIsTheWaveReversedInTime(double hz) {
    for (Waveform wave : List.of(Waveform.saw(), Waveform.triangle())) {
      double[] forward = render(Tone.of(wave, hz), 2.001);
      double[] backward = render(Tone.of(wave, -hz), 2);
      double[] mirrored = new double[backward.length];
      Arrays.setAll(mirrored, i -> forward[96_000 - i]);

      assertThat(largestGap(backward, mirrored)).isLessThan(1e-6);
    }
  }

  @Test
  void anyWaveAtZeroHertzIsConstant() {
    for (Waveform wave :
        List.of(Waveform.saw(), Waveform.pulse(), Waveform.triangle(), Waveform.sine())) {
      assertThat(render(Tone.of(wave, 0), 0.02)).containsOnly(wave.value(0, 0.5));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {24_000, 26_000, 30_000, 48_000, 100_003, 384_000})
  void aboveNyquistTheWaveFadesAsTheKernelSays(double hz) {
    double fundamental = 4 / Math.PI * Math.sin(0.3 * Math.PI);
    double[] out = render(Tone.pulse(hz, 0.3), 0.05);
    Arrays.setAll(out, i -> out[i] + 0.4);

    assertThat(peak(out)).isLessThan(fundamental * KERNEL.gain(hz / RATE) + 2e-6);
    assertThat(peak(render(Tone.sine(hz), 0.002))).isLessThan(KERNEL.gain(hz / RATE) + 1e-4);
  }

  @Test
  void aWrapDueJustAfterTheResetMakesNoEdge() {
    Oscillator slave = Tone.saw(1237).syncRatio(0.9999).oscillator(PULSE, RATE);
    slave.next();
    List<Edge> edges = Samples.recordSteps(slave);
    take(slave, 48_000);

    assertThat(edges)
        .hasSize(1237)
        .allSatisfy(edge -> assertThat(edge.size()).isCloseTo(-1.9998, within(1e-9)));
  }

  /** A click would be broadband; the wave itself differs from a plain saw by 0.004 at most. */
  @Test
  void aSyncRatioDriftingThroughOneDoesNotClick() {
    int samples = 48_000;
    double[] ratios = new double[samples];
    Arrays.setAll(ratios, i -> 1 + 0.002 * Math.sin(2 * Math.PI * i / RATE));
    double[] synced = new double[samples];
    Tone.saw(440)
        .syncRatio(1)
        .oscillator(PULSE, RATE)
        .process(synced, 0, samples, new Modulation().syncRatio(ratios));
    double[] free = take(Tone.saw(440).oscillator(PULSE, RATE), samples);

    // Above 1 the edge comes up to 0.22 samples early, so the gap grows, but only smoothly.
    double previous = 0;
    for (int from = 0; from + 1200 <= samples; from += 1200) {
      double gap =
          largestGap(
              Arrays.copyOfRange(synced, from, from + 1200),
              Arrays.copyOfRange(free, from, from + 1200));
      assertThat(gap).isCloseTo(previous, within(0.08)).isLessThan(from < 24_100 ? 0.5 : 0.006);
      previous = gap;
    }
  }

  @Test
  void syncSwitchedOnMidNoteStartsAtTheNextWrap() {
    Oscillator slave = Tone.saw(1237).syncRatio(2.37).oscillator(PULSE, RATE);
    slave.setSyncEnabled(false);
    double[] before = take(slave, 1000);
    slave.setSyncEnabled(true);
    double[] after = take(slave, 500);

    double[] free = take(Tone.saw(1237 * 2.37).oscillator(PULSE, RATE), 1008);
    double[] synced = take(Tone.saw(1237).syncRatio(2.37).oscillator(PULSE, RATE), 1500);
    assertThat(largestGap(before, Arrays.copyOf(free, 1000))).isLessThan(1e-9);
    assertThat(largestGap(Arrays.copyOf(after, 8), Arrays.copyOfRange(free, 1000, 1008)))
        .isLessThan(1e-9);
    assertThat(largestGap(after, Arrays.copyOfRange(synced, 1000, 1500), 9 + 32)).isLessThan(1e-9);
  }

  @Test
  void aResetsJumpInSlopeIsCorrectedToo() {
    assertMatchesReference(Tone.triangle(1001).syncRatio(1.7), 200);
    assertMatchesReference(Tone.sine(1001).syncRatio(1.7), 200);
  }

  @Test
  void afterAResetPhaseZeroAppearsOnce() {
    Oscillator saw =
        Tone.of(Waveform.breakpoints(0, 0, 1, 1), 6000).oscillator(Pulses.naive(), RATE);
    take(saw, 5);
    saw.reset();

    assertThat(take(saw, 10))
        .containsExactly(0, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 0, 0.125);
  }

  @Test
  void theFirstNoteHasNoTransient() {
    for (Tone tone :
        List.of(Tone.saw(1237).syncRatio(2.37), Tone.sine(1237), Tone.saw(439).fm(439, 1317))) {
      double[] out = take(tone.oscillator(PULSE, RATE), 48_100);

      assertThat(largestGap(Arrays.copyOf(out, 100), Arrays.copyOfRange(out, 48_000, 48_100)))
          .isLessThan(1e-6);
    }
  }

  @Test
  void aSubOctaveIsStillLockedAfterAnHour() {
    SyncPair pair =
        SyncPair.of(Tone.saw(439.7).divide(1), Pulses.polyBlep(), Pulses.polyBlep(), RATE);
    double[] second = new double[48_000];
    for (int i = 0; i < 3600; i++) {
      pair.master().process(second, 0, second.length);
      pair.slave().process(second, 0, second.length);
    }
    pair.master().next();
    pair.slave().next();
    List<Edge> source = Samples.recordSteps(pair.master());
    List<Edge> divided = Samples.recordSteps(pair.slave());
    take(pair.master(), 1000);
    take(pair.slave(), 1000);

    assertThat(divided).hasSize(9).hasSameSizeAs(source);
    for (int i = 0; i < source.size(); i++) {
      assertThat(divided.get(i).time()).isCloseTo(source.get(i).time(), within(1e-6));
    }
  }
}
