package dev.bleplab.baseline;

import static dev.bleplab.osc.Samples.RATE;
import static dev.bleplab.osc.Samples.largestGap;
import static dev.bleplab.osc.Samples.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.design.Designs;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Reference;
import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulses;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class BaselinesTest {
  private static final List<Method> SAW_MAKERS =
      List.of(
          Baselines.dpw(2),
          Baselines.dpw(4),
          Baselines.blit(5),
          Baselines.waveshaping(),
          Baselines.oversampling(4));

  private static double gap(Tone tone, Method method, Kernel kernel, int from) {
    return largestGap(
        tone.render(method, RATE, 200 / RATE).samples(),
        Reference.render(tone, kernel, RATE, 200).samples(),
        from);
  }

  private static double asrDb(Tone tone, Method method) {
    return Aliasing.of(tone.render(method, RATE, 1), tone.frequencyHz()).asrDb();
  }

  @Property(seed = "1")
  void dpwIsTheBSplineOneOrderLower(
      @ForAll @IntRange(min = 2, max = 4) int order,
      @ForAll @DoubleRange(min = 100, max = 20_000) double hz,
      @ForAll boolean pulse) {
    Tone tone = pulse ? Tone.pulse(hz, 0.3) : Tone.saw(-hz);

    assertThat(gap(tone, Baselines.dpw(order), Pulses.bspline(order - 1), 0)).isLessThan(1e-7);
  }

  @Example
  void dpwFollowsModulation() {
    assertThat(
            gap(
                Tone.saw(439).fm(100, 200).sweepTo(900, 0.1),
                Baselines.dpw(3),
                Pulses.bspline(2),
                0))
        .isLessThan(0.01);
  }

  @Property(seed = "2", tries = 15)
  void theWaveshaperIsASechSquaredKernel(@ForAll @DoubleRange(min = 100, max = 2000) double hz) {
    Kernel kernel = Kernel.ofImpulse(24, t -> Math.pow(Math.cosh(2 * t), -2));

    assertThat(gap(Tone.pulse(hz, 0.3), Baselines.waveshaping(), kernel, 0)).isLessThan(1e-7);
  }

  @Example
  void blitStartsWithDcThatLeaksAwayAndThenHasNoAliases() {
    Signal saw = Tone.saw(1200).render(Baselines.blit(5), RATE, 0.1);
    double first = Arrays.stream(saw.slice(0, 40).samples()).average().orElseThrow();
    double later = Arrays.stream(saw.slice(4000, 4040).samples()).average().orElseThrow();

    assertThat(first).isLessThan(-0.9);
    assertThat(later / first).isCloseTo(Math.exp(-2 * Math.PI * 5 * 4000 / RATE), within(1e-6));
    Aliasing settled =
        Aliasing.of(Tone.saw(1237).render(Baselines.blit(5), RATE, 2).slice(48_000, 96_000), 1237);
    assertThat(settled.asrDb()).isLessThan(-180);
    assertThat(settled.harmonics().get(0).amplitude()).isCloseTo(2 / Math.PI, within(1e-3));
  }

  @Example
  void oversamplingGainsSixDecibelsForEachDoubling() {
    Tone sync = Tone.saw(1237).syncRatio(2.37);

    assertThat(asrDb(sync, Baselines.oversampling(4)) - asrDb(sync, Baselines.oversampling(16)))
        .isCloseTo(12, within(0.5));
    assertThat(
            gap(
                Tone.sine(1237),
                Baselines.oversampling(4),
                Designs.optimal().at(RATE).source(),
                16))
        .isLessThan(1e-6);
  }

  @Example
  void windowedSyncChangesTheSlaveOnlyNearAResetAndAliasesLessThanNaive() {
    Tone sync = Tone.sine(1237).syncRatio(2.37);
    Signal windowed = sync.render(Baselines.windowedSync(8), RATE, 0.001);

    for (int n = 4; n < 35; n++) {
      assertThat(windowed.sample(n))
          .isCloseTo(Math.sin(2 * Math.PI * 2.37 * 1237 * n / RATE), within(1e-12));
    }
    assertThat(asrDb(sync, Baselines.windowedSync(8)))
        .isLessThan(asrDb(sync, Method.of("naive", Pulses.naive())) - 20);
  }

  @Property(seed = "3", tries = 20)
  void eachStreamsInAnyBlocksAndStaysBounded(
      @ForAll @IntRange(min = 1, max = 300) int block,
      @ForAll @DoubleRange(min = -30_000, max = 30_000) double hz) {
    for (Method method : SAW_MAKERS) {
      Tone tone = Tone.saw(hz).fm(50, 100);
      Generator generator = method.open(tone, RATE);
      double[] blocks = new double[3 * block];
      for (int i = 0; i < 3; i++) {
        generator.process(blocks, i * block, block);
      }

      assertThat(largestGap(blocks, take(method.open(tone, RATE), blocks.length)))
          .isLessThan(1e-12);
      assertThat(Signal.of(blocks, RATE).peak()).as(method.name()).isLessThan(5);
    }
  }

  @Example
  void eachCanBeRetuned() {
    for (Method method : SAW_MAKERS) {
      Generator generator = method.open(Tone.saw(440), RATE);
      generator.setFrequency(1237);

      assertThat(take(generator, 100))
          .containsExactly(take(method.open(Tone.saw(1237), RATE), 100), within(1e-9));
    }
  }

  @Example
  void aMethodThatCannotMakeAToneSaysSo() {
    for (Method method :
        List.of(
            Baselines.dpw(2),
            Baselines.blit(5),
            Baselines.waveshaping(),
            Baselines.windowedSync(8))) {
      assertThatExceptionOfType(UnsupportedToneException.class)
          .isThrownBy(() -> method.open(Tone.saw(440).ring(1.5), RATE))
          .withMessageStartingWith(method.name() + " cannot make saw at 440 Hz");
    }
  }
}
