package dev.bleplab.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulses;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two judges of the oscillator, each against closed forms. */
class AnalogSpectrumTest {
  private static final double RATE = 48_000;

  private static AnalogSpectrum of(Tone tone) {
    return AnalogSpectrum.of(tone, RATE).orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 10, 1001})
  void theClassicWavesHaveTheirTextbookSeries(int k) {
    assertThat(of(Tone.saw(440)).amplitude(k)).isCloseTo(2 / (Math.PI * k), within(1e-12));
    assertThat(of(Tone.pulse(440, 0.3)).amplitude(k))
        .isCloseTo(4 / (Math.PI * k) * Math.abs(Math.sin(0.3 * Math.PI * k)), within(1e-12));
    assertThat(of(Tone.triangle(440)).amplitude(k))
        .isCloseTo(k % 2 * 8 / Math.pow(Math.PI * k, 2), within(1e-12));
    assertThat(of(Tone.sine(440)).amplitude(k)).isCloseTo(k == 1 ? 1 : 0, within(1e-10));
  }

  @Test
  void fmOfASineHasBesselSidebands() {
    // Harmonic 40 of the modulator carries index 2.
    AnalogSpectrum spectrum = of(Tone.sine(4000).fm(100, 200));

    assertThat(spectrum.f0Hz()).isEqualTo(100);
    for (int side = 0; side < 5; side++) {
      assertThat(spectrum.amplitude(40 + side))
          .isCloseTo(Math.abs(BesselJ.value(side, 2)), within(1e-9));
    }
  }

  @Test
  void aSyncedSawsMeanComesFromItsUnfinishedCycle() {
    assertThat(of(Tone.saw(1237).syncRatio(2.37)).mean())
        .isCloseTo(0.37 * (0.37 - 1) / 2.37, within(1e-12));
  }

  @Test
  void thePeriodIsThatOfTheWholeWave() {
    assertThat(of(Tone.saw(1000).ring(1.5)).f0Hz()).isEqualTo(500);
    assertThat(of(Tone.saw(1000).divide(3)).f0Hz()).isEqualTo(125);
    // The slave is at 0.3 after one cycle, outside the range, and at 0.6 after two.
    assertThat(of(Tone.saw(1000).sync(Sync.hard(2.3).soft(0.5, 0.7))).f0Hz()).isEqualTo(500);
    assertThat(AnalogSpectrum.of(Tone.saw(1000).ring(Math.sqrt(2)), RATE)).isEmpty();
    assertThat(AnalogSpectrum.of(Tone.saw(1000).sweepTo(2000, 1), RATE)).isEmpty();
  }

  @Test
  void theReferenceIsTheFilteredFourierSeries() {
    Kernel kernel = Pulses.bspline(6);
    double f = 1237 / RATE;
    var reference = Reference.render(Tone.saw(1237), kernel, RATE, 60);

    for (int n = 0; n < 60; n++) {
      double sum = 0;
      for (int k = 1; k < 3000; k++) {
        sum -=
            2
                / (Math.PI * k)
                * Math.pow(Math.sin(Math.PI * k * f) / (Math.PI * k * f), 6)
                * Math.sin(2 * Math.PI * k * f * n);
      }
      assertThat(reference.sample(n)).isCloseTo(sum, within(1e-11));
    }
  }
}
