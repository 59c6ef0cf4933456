package dev.bleplab.osc;

import static dev.bleplab.osc.Samples.RATE;
import static dev.bleplab.osc.Samples.largestGap;
import static dev.bleplab.osc.Samples.peak;
import static dev.bleplab.osc.Samples.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.bleplab.design.Designs;
import dev.bleplab.pulse.Pulse;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class BadControlsTest {
  private static final Pulse PULSE = Designs.optimal();
  private static final double[] ABSURD = {
    Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e300, -1e18
  };
  private static final double[] AWKWARD = {
    0, 1, -0.0, Double.MIN_VALUE, 1e-300, 1e-12, 1e-7, 2e-7, 1 - 1e-12, 0.5
  };

  @Provide
  Arbitrary<Tone> tones() {
    return Tones.from(Tones::any);
  }

  private static double[] filled(double value) {
    double[] values = new double[400];
    Arrays.fill(values, value);
    return values;
  }

  @Example
  void anUnusableSampleIsHeldOverAndCounted() {
    Tone tone = Tone.pulse(440, 0.3).syncRatio(2.5);
    for (double absurd : ABSURD) {
      double[][] signals = {filled(440), filled(2.5), filled(0.3), filled(0), filled(0)};
      for (int i = 0; i < signals.length; i++) {
        signals[i][100 + 10 * i] = absurd;
      }
      Oscillator oscillator = tone.oscillator(PULSE, RATE);
      double[] out = new double[400];
      oscillator.process(out, 0, 400, modulation(signals));

      assertThat(oscillator.rejectedControls()).isEqualTo(5);
      assertThat(largestGap(out, take(tone.oscillator(PULSE, RATE), 400))).isLessThan(1e-9);
    }
  }

  private static Modulation modulation(double[][] signals) {
    return new Modulation()
        .frequencyHz(signals[0])
        .syncRatio(signals[1])
        .width(signals[2])
        .phaseOffset(signals[3])
        .syncInput(signals[4]);
  }

  @Example
  void aSetterRefusesAndChangesNothing() {
    Oscillator oscillator = Tone.square(440).oscillator(PULSE, RATE);
    for (double absurd : ABSURD) {
      assertThatIllegalArgumentException().isThrownBy(() -> oscillator.setFrequency(absurd));
      assertThatIllegalArgumentException().isThrownBy(() -> oscillator.setWidth(absurd));
      assertThatIllegalArgumentException().isThrownBy(() -> oscillator.setSyncRatio(absurd));
      assertThatIllegalArgumentException().isThrownBy(() -> oscillator.setPhaseOffset(absurd));
      assertThatIllegalArgumentException().isThrownBy(() -> oscillator.setPhases(0.5, absurd));
    }

    assertThat(take(oscillator, 200))
        .containsExactly(take(Tone.square(440).oscillator(PULSE, RATE), 200));
  }

  @Example
  void theFrequencyLimitCoversTheSlaveAndTheModulation() {
    for (Tone tone :
        new Tone[] {
          Tone.saw(384_001),
          Tone.saw(4000).syncRatio(100),
          Tone.saw(10).fm(5, 4e5),
          Tone.saw(10).sweepTo(-4e5, 1),
          Tone.saw(4000).ring(100)
        }) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> tone.oscillator(PULSE, RATE))
          .withMessageContaining("384000 Hz");
    }
  }

  @Example
  void settingsThatWouldBeIgnoredAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tone.saw(440).pwm(5, 0.2).oscillator(PULSE, RATE))
        .withMessageContaining("no width");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tone.saw(440).syncRatio(2).divide(1).oscillator(PULSE, RATE))
        .withMessageContaining("divider");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tone.saw(440).sync(Sync.hard(2).threshold(1.5)).oscillator(PULSE, RATE))
        .withMessageContaining("never rises");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Waveform.breakpoints(0.5, 0, 0.2, 1))
        .withMessageContaining("ascend");
  }

  /** The analog wave is within ±2, and the kernel can stretch that by less than half again. */
  @Property(seed = "1", tries = 120)
  void noControlsMakeItHangBlowUpOrStayNan(@ForAll("tones") Tone tone, @ForAll long seed) {
    var random = new Random(seed);
    double[][] ranges = {{-9000, 9000}, {0.2, 6}, {-0.5, 1.5}, {-1, 1}, {-1, 1}};
    double[][] signals = new double[5][120];
    for (int k = 0; k < signals.length; k++) {
      double[] range = ranges[k];
      int kind = random.nextInt(4);
      Arrays.setAll(
          signals[k],
          i ->
              switch (kind == 3 ? random.nextInt(3) : kind) {
                case 0 -> random.nextDouble(range[0], range[1]);
                case 1 -> AWKWARD[random.nextInt(AWKWARD.length)];
                default -> ABSURD[random.nextInt(ABSURD.length)];
              });
    }
    // A divider refuses a sync ratio.
    signals[1] = tone.octavesDown() > 0 ? null : signals[1];
    Oscillator oscillator = tone.oscillator(PULSE, RATE);
    double[] out = new double[120];
    oscillator.process(out, 0, out.length, modulation(signals));

    assertThat(peak(out)).isLessThan(3);
    assertThat(peak(take(oscillator, 120))).isLessThan(3);
  }

  @Property(seed = "2", tries = 300)
  void roundAndTinySettingsStayBounded(@ForAll long seed) {
    var random = new Random(seed);
    double[] pitches = {0, 1e-300, 1e-9, 1e-4, 6000, 12_000, 24_000, 48_000};
    double[] ratios = {1, 2, 0.5, 3, 8, 1.0 / 1024};
    Waveform[] waves = {Waveform.saw(), Waveform.pulse(), Waveform.triangle()};
    Waveform wave = waves[random.nextInt(3)];
    Sync sync =
        Sync.hard(ratios[random.nextInt(ratios.length)])
            .resetPhase(AWKWARD[random.nextInt(AWKWARD.length)])
            .direction(Sync.Direction.values()[random.nextInt(2) * random.nextInt(4)])
            .delaySamples(random.nextInt(2) * random.nextInt(9));
    Tone tone =
        Tone.of(wave, pitches[random.nextInt(pitches.length)] * (random.nextBoolean() ? 1 : -1))
            .sync(sync);
    tone = wave.hasWidth() ? tone.width(AWKWARD[random.nextInt(AWKWARD.length)]) : tone;

    assertThat(tone.render(PULSE, RATE, 0.02).peak()).as(tone.toString()).isLessThan(1.5);
  }
}
