package dev.bleplab.check;

import static dev.bleplab.check.AliasAssertions.assertAliasingBelow;
import static dev.bleplab.check.AliasAssertions.assertPasses;
import static dev.bleplab.measure.TestTones.RATE;
import static dev.bleplab.measure.TestTones.additiveSaw;
import static dev.bleplab.measure.TestTones.naiveSaw;
import static dev.bleplab.measure.TestTones.oneSecond;
import static dev.bleplab.measure.TestTones.sine;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class AliasAssertionsTest {
  private static void fails(Gate gate, DoubleUnaryOperator wave, String... words) {
    assertThatThrownBy(() -> assertPasses(gate, oneSecond(wave), MeterOptions.defaults()))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void passesACleanToneAndNamesTheFloorOfFloats() {
    double[] samples = oneSecond(t -> additiveSaw(1237 * t, 16)).samples();
    float[] floats = new float[samples.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) samples[i];
    }
    assertThatCode(() -> assertAliasingBelow(-200, samples, RATE)).doesNotThrowAnyException();
    assertThatCode(() -> assertAliasingBelow(-140, floats, RATE)).doesNotThrowAnyException();
    assertThatThrownBy(() -> assertAliasingBelow(-200, floats, RATE)).hasMessageContaining("floor");
  }

  @Test
  void failsEachLimit() {
    fails(
        Gate.visible().withMaxAsr(-60),
        t -> naiveSaw(1237 * t),
        "above the limit of -60",
        "harmonic 23");
    fails(Gate.visible().withMaxDc(0.01), t -> sine(1237 * t) - 0.02, "DC is -0.02");
    fails(Gate.visible().withMinMargin(0), t -> naiveSaw(1237 * t), "above the mask");
    fails(
        Gate.visible().withMinMargin(0),
        t -> sine(9973 * t) + 0.01 * sine(1111.1 * t),
        "above the mask");
  }

  @Test
  void neverPassesWhatItCannotSee() {
    Gate lax = Gate.visible().withMaxAsr(0);
    fails(lax, t -> naiveSaw(1000 * t), "cannot be seen");
    fails(lax, t -> sine(1280 * t), "twice the rate");
    fails(lax, t -> sine(1536 * t), "4 times the rate");
    fails(lax, t -> 0, "silence");
    assertThatThrownBy(() -> assertAliasingBelow(0, new double[] {Double.NaN}, RATE))
        .isInstanceOf(AssertionError.class);
  }
}
