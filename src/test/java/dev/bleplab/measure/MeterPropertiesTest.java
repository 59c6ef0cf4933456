package dev.bleplab.measure;

import static dev.bleplab.measure.TestTones.additiveSaw;
import static dev.bleplab.measure.TestTones.fromDb;
import static dev.bleplab.measure.TestTones.naiveSaw;
import static dev.bleplab.measure.TestTones.sampled;
import static dev.bleplab.measure.TestTones.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class MeterPropertiesTest {
  /** A pitch from 20 Hz to 15 kHz, and a length of at least 20 cycles. */
  record Case(double rate, double hz, double seconds, double spurDb, double spurHz) {}

  @Provide
  Arbitrary<Case> cases() {
    double[] rates = {44_100, 48_000, 88_200, 96_000};
    return Arbitraries.randomValue(
        (Random random) -> {
          double hz = 20 * Math.pow(750, random.nextDouble());
          return new Case(
              rates[random.nextInt(rates.length)],
              hz,
              Math.max(20 / hz, 0.2 + random.nextDouble()),
              -40 - 140 * random.nextDouble(),
              100 + 19_800 * random.nextDouble());
        });
  }

  @Property(seed = "5", tries = 24)
  void readsAPlantedSpurWithinAFifthOfADecibelAndOneHertz(@ForAll("cases") Case c) {
    Assume.that(Math.abs(Math.IEEEremainder(c.spurHz, c.hz)) * c.seconds > 5);
    int harmonics = (int) Math.min(60, 20_000 / c.hz);
    double spur = 2 / Math.PI * fromDb(c.spurDb);
    Aliasing tone =
        Aliasing.of(
            sampled(
                c.rate,
                c.seconds,
                t -> additiveSaw(c.hz * t, harmonics) + spur * sine(c.spurHz * t)));
    assertThat(tone.f0Hz()).isCloseTo(c.hz, within(0.001));
    assertThat(tone.worstAliasDb()).isCloseTo(c.spurDb, within(0.2));
    assertThat(tone.worstAliasHz()).isCloseTo(c.spurHz, within(1.0));
  }

  @Property(seed = "6", tries = 10)
  void anAdditiveSawReadsBelowMinus200(@ForAll("cases") Case c) {
    int harmonics = (int) Math.min(100, c.rate / 2 / c.hz);
    assertThat(
            Aliasing.of(sampled(c.rate, c.seconds, t -> additiveSaw(c.hz * t, harmonics))).asrDb())
        .isLessThan(-200);
  }

  @Property(seed = "7", tries = 24)
  void aNaiveSawReadsAsItsFourierSeriesSaysUnlessItsAliasesAreHidden(@ForAll("cases") Case c) {
    Aliasing tone = Aliasing.of(sampled(c.rate, c.seconds, t -> naiveSaw(c.hz * t)));
    assertThat(tone.f0Hz()).isCloseTo(c.hz, within(0.05));
    // The meter may call a tone hidden only if its first aliases are within 3 bins of a harmonic.
    double offsetHz = Math.abs(Math.IEEEremainder(c.rate, c.hz));
    if (!tone.aliasesVisible()) {
      assertThat(offsetHz * (c.seconds - 0.05)).isLessThan(3.1);
      return;
    }
    assertThat(tone.asrDb()).isCloseTo(TestTones.sawAsrDb(0, c.hz, c.rate), within(0.7));
    assertThat(tone.verdict()).isEqualTo(Aliasing.Verdict.ALIASED);
  }
}
