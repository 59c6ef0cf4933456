package dev.bleplab.osc;

import static dev.bleplab.osc.Samples.RATE;
import static dev.bleplab.osc.Samples.largestGap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.bleplab.design.Designs;
import dev.bleplab.measure.Reference;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import java.util.Arrays;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

/** The edge table of Figs. 11 and 12, and the two accumulators of Fig. 13. */
class OtherCircuitsTest {
  private static final Pulse PULSE = Designs.optimal();
  private static final Waveform HALF_A_CYCLE_ON = Waveform.breakpoints(0, 0, 0.5, 1, 0.5, -1, 1, 0);
  private static final Method TWO_SAWS = Method.twoSaws("two saws", PULSE);

  private static double gapToReference(double hz, double gain) {
    Kernel kernel = PULSE.at(RATE).source();
    Kernel scaled = Kernel.ofImpulse((int) (32 / gain), t -> kernel.impulse(gain * t));
    double[] table =
        Tone.saw(hz).render(Method.edgeTable("table", PULSE, gain), RATE, 240 / RATE).samples();
    return largestGap(
        table, Reference.render(Tone.of(HALF_A_CYCLE_ON, hz), scaled, RATE, 240).samples());
  }

  @Property(seed = "1", tries = 20)
  void theEdgeTableIsTheSawHalfACycleOnWhileItsEdgeFitsThePeriod(
      @ForAll @DoubleRange(min = 200, max = 1500) double hz, @ForAll boolean backward) {
    assertThat(gapToReference(backward ? -hz : hz, 1)).isLessThan(1e-7);
  }

  @Example
  void itsGainScalesTheEdgeAndSoTheLimit() {
    assertThat(gapToReference(2999, 2)).isLessThan(1e-7);
    assertThat(gapToReference(749, 0.5)).isLessThan(1e-7);
    assertThat(gapToReference(2999, 1)).isGreaterThan(1e-3);
  }

  @Property(seed = "2")
  void twoSawsAreTheComparatorsPulseWithoutItsDc(
      @ForAll @DoubleRange(min = -9000, max = 9000) double hz,
      @ForAll @DoubleRange(min = 0.01, max = 0.99) double width,
      @ForAll boolean synced) {
    Tone pulse = synced ? Tone.pulse(hz, width).syncRatio(2.3713) : Tone.pulse(hz, width);
    double[] expected = pulse.render(PULSE, RATE, 0.02).samples();
    Arrays.setAll(expected, i -> expected[i] - (2 * width - 1));

    assertThat(largestGap(pulse.render(TWO_SAWS, RATE, 0.02).samples(), expected)).isLessThan(1e-8);
  }

  @Example
  void underPwmTheMissingDcIsTheModulator() {
    Tone pulse = Tone.square(1237).pwm(300, 0.3);
    double[] expected = pulse.render(PULSE, RATE, 0.02).samples();
    double gain = PULSE.at(RATE).kernel().gain(300 / RATE);
    Arrays.setAll(expected, i -> expected[i] - 0.6 * gain * Math.sin(2 * Math.PI * 300 * i / RATE));

    assertThat(largestGap(pulse.render(TWO_SAWS, RATE, 0.02).samples(), expected)).isLessThan(1e-6);
  }

  @Example
  void eachSaysWhatItCannotMake() {
    assertThatExceptionOfType(UnsupportedToneException.class)
        .isThrownBy(
            () ->
                Tone.saw(440).syncRatio(2).render(Method.edgeTable("table", PULSE, 1), RATE, 0.01))
        .withMessageContaining("a saw without sync");
    assertThatExceptionOfType(UnsupportedToneException.class)
        .isThrownBy(() -> Tone.saw(440).render(TWO_SAWS, RATE, 0.01))
        .withMessageContaining("pulses");
  }
}
