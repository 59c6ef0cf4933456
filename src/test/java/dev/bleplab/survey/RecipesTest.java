package dev.bleplab.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The surveys' truth must itself be right, so it is held to closed forms. */
class RecipesTest {
  private static final int RATE = 48_000;

  @ParameterizedTest
  @CsvSource({"NAIVE, 0", "POLYBLEP, 2", "B_SPLINE, 4"})
  void aHeldSawsAliasesMatchItsFourierSeries(Saw saw, int order) {
    double[] power = new double[2];
    for (int k = 1; k < 200_000; k++) {
      double angle = Math.PI * k * 1237 / RATE;
      double hz = Math.abs(Math.IEEEremainder(k * 1237.0, RATE));
      double size = hz >= 20 && hz <= 20_000 ? Math.pow(Math.sin(angle) / angle, order) / k : 0;
      power[k * 1237 < RATE / 2 ? 0 : 1] += size * size;
    }
    Voice held = new Voice(Set.of(), new SplittableRandom(1));
    double[] aliases = held.aliases(saw, 1237, RATE, RATE);
    assertThat(Truth.aliasDb(held.play(saw, 1237, RATE, RATE), aliases, RATE))
        .isCloseTo(10 * Math.log10(power[1] / power[0]), within(0.05));
  }

  @Test
  void lowFmHasNoAliasesAndHighFmHas() {
    assertThat(fmAliasDb(100)).isLessThan(-180);
    assertThat(fmAliasDb(3000)).isGreaterThan(-20);
  }

  @Test
  void theResamplerKeepsASine() {
    double[] input = Voice.sampled(t -> Voice.sine(19_000 * t), 44_100, 12_000);
    double[] output = Effects.resample(input, 44_100, RATE, 12_000);
    for (int n = 500; n < output.length; n++) {
      assertThat(output[n]).isCloseTo(Voice.sine(19_000.0 * n / RATE), within(1e-6));
    }
  }

  private static double fmAliasDb(double hz) {
    double[] pitch = new double[RATE / 4];
    Arrays.fill(pitch, hz);
    double[] modulator = Voice.sampled(t -> 1.7 * hz * t, RATE, pitch.length);
    Fm fm = new Fm(Voice.phase(pitch, RATE, 0), modulator, pitch, 1.7, 5);
    return Truth.aliasDb(fm.play(), fm.aliases(RATE), RATE);
  }
}
