package dev.bleplab.measure;

import static dev.bleplab.measure.TestTones.RATE;
import static dev.bleplab.measure.TestTones.sampled;
import static dev.bleplab.measure.TestTones.sine;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bleplab.osc.Tone;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ThdLimitTest {
  private static final MeterOptions SINE = MeterOptions.defaults().withIdeal(Tone.sine(440));

  private static List<String> failures(
      double limitDb, MeterOptions options, DoubleUnaryOperator wave) {
    return Gate.visible().withMaxThd(limitDb).failures(sampled(RATE, 0.5, wave), options);
  }

  /** Harmonics of 0.006 and 0.008 make 0.01, which is −40 dB. */
  private static double distorted(double time, double share) {
    return 0.5
        * (sine(1237 * time) + share * (0.006 * sine(2474 * time) + 0.008 * sine(3711 * time)));
  }

  @Test
  void failsASineWithExtraHarmonics() {
    assertThat(failures(-40.1, SINE, t -> distorted(t, 1)))
        .singleElement()
        .asString()
        .contains("the THD is -40.00 dB");
    assertThat(failures(-39.9, SINE, t -> distorted(t, 1))).isEmpty();
    assertThat(failures(-140, SINE, t -> distorted(t, 0))).isEmpty();
    assertThat(failures(-140, SINE, t -> 0.5 * sine(12_370 * t))).isEmpty();
  }

  @Test
  void judgesTheWholeNote() {
    for (DoubleUnaryOperator share :
        List.<DoubleUnaryOperator>of(t -> 2 * t, t -> 1 - 2 * t, t -> sine(t))) {
      assertThat(failures(-43, SINE, t -> distorted(t, share.applyAsDouble(t))))
          .anyMatch(text -> text.contains("the THD is -4"));
    }
  }

  @Test
  void failsWhereItCouldNotFailOtherwise() {
    for (MeterOptions options : List.of(MeterOptions.defaults(), SINE.withIdeal(Tone.saw(440)))) {
      assertThat(failures(0, options, t -> distorted(t, 1)))
          .singleElement()
          .asString()
          .contains("not known");
    }
  }
}
