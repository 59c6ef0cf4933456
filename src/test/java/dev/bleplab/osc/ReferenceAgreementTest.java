package dev.bleplab.osc;

import static dev.bleplab.osc.Samples.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.design.Designs;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.measure.Reference;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.Pulses;
import java.util.Arrays;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** The oscillator against the analog waveform convolved with the kernel. */
class ReferenceAgreementTest {
  private static final int SAMPLES = 160;
  private static final Pulse MINBLEP = Designs.minBlep(16).dcCompensated();

  /** The cubic table's own error, over the many edges that one pulse can span. */
  private static final double STRAIGHT = 1e-7;

  /** Curves are followed by cubics. */
  private static final double CURVED = 2e-6;

  /** A triangle whose peak moves is a quotient, which cubics follow less closely. */
  private static final double SKEWING = 2e-5;

  @Provide
  Arbitrary<Pulse> pulses() {
    return Arbitraries.of(
        Designs.optimal(),
        Designs.optimal(),
        Pulses.kaiser(16),
        Pulses.polyBlep(),
        Pulses.lagrange(3),
        MINBLEP);
  }

  @Provide
  Arbitrary<Tone> single() {
    return Tones.from(Tones::single);
  }

  @Provide
  Arbitrary<Tone> hardSynced() {
    return Tones.from(Tones::hardSynced);
  }

  @Provide
  Arbitrary<Tone> otherwiseSynced() {
    return Tones.from(Tones::otherwiseSynced);
  }

  @Provide
  Arbitrary<Tone> multipliedOrDivided() {
    return Tones.from(Tones::multipliedOrDivided);
  }

  @Provide
  Arbitrary<Tone> modulated() {
    return Tones.from(Tones::modulated);
  }

  private static double gap(Tone tone, Pulse pulse, Kernel truth) {
    double[] rendered = tone.render(pulse, RATE, SAMPLES / RATE).samples();
    return Samples.largestGap(rendered, Reference.render(tone, truth, RATE, SAMPLES).samples());
  }

  private static void assertMatches(Tone tone, Pulse pulse) {
    boolean curved = tone.isModulated() || tone.waveform().equals(Waveform.sine());
    boolean skewing = tone.pwm().depth() != 0 && tone.waveform().equals(Waveform.triangle());
    assertThat(gap(tone, pulse, pulse.at(RATE).source()))
        .isLessThan(skewing ? SKEWING : curved ? CURVED : STRAIGHT);
  }

  @Property(seed = "1")
  void everyWaveformMatches(@ForAll("single") Tone tone, @ForAll("pulses") Pulse pulse) {
    assertMatches(tone, pulse);
  }

  @Property(seed = "2")
  void hardSyncMatches(@ForAll("hardSynced") Tone tone, @ForAll("pulses") Pulse pulse) {
    assertMatches(tone, pulse);
  }

  @Property(seed = "3", tries = 100)
  void softThresholdDelayedAndMutualSyncMatch(
      @ForAll("otherwiseSynced") Tone tone, @ForAll("pulses") Pulse pulse) {
    assertMatches(tone, pulse);
  }

  @Property(seed = "4")
  void productsAndDividersMatch(
      @ForAll("multipliedOrDivided") Tone tone, @ForAll("pulses") Pulse pulse) {
    assertMatches(tone, pulse);
  }

  @Property(seed = "5", tries = 100)
  void modulationMatches(@ForAll("modulated") Tone tone, @ForAll("pulses") Pulse pulse) {
    assertMatches(tone, pulse);
  }

  @Example
  void aStepThatIsAThousandthOfASampleLateIsCaught() {
    Kernel truth = Designs.optimal().at(RATE).source();
    Kernel late = Kernel.ofStep(32, t -> truth.step(t - 0.001));

    assertThat(gap(Tone.saw(1237).syncRatio(2.37), late, truth)).isGreaterThan(10 * SKEWING);
  }

  @Property(seed = "6")
  void theOutputStaysWithinTheKernelsGain(
      @ForAll("hardSynced") Tone tone, @ForAll("pulses") Pulse pulse) {
    Kernel kernel = pulse.at(RATE).source();
    double gain = 0;
    for (double t = -kernel.taps(); t < kernel.taps(); t += 1 / 64.0) {
      gain += Math.abs(kernel.step(t + 1 / 64.0) - kernel.step(t));
    }

    assertThat(tone.render(pulse, RATE, 0.05).peak()).isLessThan(gain + 1e-3);
  }

  @Property(seed = "7")
  void theMeanIsTheAnalogWaveforms(
      @ForAll("hardSynced") Tone shape, @ForAll @IntRange(min = 11, max = 1500) int cycles) {
    // Whole cycles in a prime number of samples, so that no low harmonic folds onto DC.
    int samples = 4999;
    Tone tone = shape.frequencyHz(RATE * cycles / samples);
    double mean =
        Arrays.stream(tone.render(Designs.optimal(), RATE, samples / RATE).samples())
            .average()
            .orElseThrow();

    assertThat(mean).isCloseTo(AnalogSpectrum.of(tone, RATE).orElseThrow().mean(), within(1e-7));
  }
}
