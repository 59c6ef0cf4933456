package dev.bleplab.measure;

import static dev.bleplab.measure.TestTones.RATE;
import static dev.bleplab.measure.TestTones.additiveSaw;
import static dev.bleplab.measure.TestTones.fromDb;
import static dev.bleplab.measure.TestTones.naiveSaw;
import static dev.bleplab.measure.TestTones.noise;
import static dev.bleplab.measure.TestTones.oneSecond;
import static dev.bleplab.measure.TestTones.polyBlepSaw;
import static dev.bleplab.measure.TestTones.sampled;
import static dev.bleplab.measure.TestTones.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.io.AudioFile;
import dev.bleplab.measure.Aliasing.Verdict;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulses;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines that are aliases of another rate or of a table, and lines that are no aliases at all. */
class OtherCausesTest {
  @Test
  void hiddenAliasesAreNotTakenForThoseOfAnotherRate() {
    Aliasing tone = Aliasing.of(sampled(RATE, 3, t -> polyBlepSaw(55.3 * t, 55.3 / RATE)));
    assertThat(tone.aliasesVisible()).isFalse();
    assertThat(tone.sourceRateHz()).isEmpty();
  }

  /** A saw that was sampled at another rate, and then converted without fault. */
  private static Signal converted(
      double seconds, DoubleUnaryOperator phase, double hz, double sourceRate, int order) {
    double[] sizes = new double[(int) (3.5 * sourceRate / hz)];
    for (int k = 1; k < sizes.length; k++) {
      double angle = Math.PI * k * hz / sourceRate;
      boolean kept = Math.abs(Math.IEEEremainder(k * hz, sourceRate)) < 21_000;
      sizes[k] = kept ? Math.pow(Math.sin(angle) / angle, order) / k : 0;
    }
    return sampled(
        RATE,
        seconds,
        t ->
            IntStream.range(1, sizes.length)
                .mapToDouble(
                    k ->
                        sizes[k]
                            * sine(
                                k * phase.applyAsDouble(t)
                                    - Math.rint(k * hz / sourceRate) * sourceRate * t))
                .sum());
  }

  @ParameterizedTest
  @CsvSource({"659.26, 32768, 0", "1046.5, 44117.6, 0", "659.26, 49097, 0", "1046.552, 48002.4, 2"})
  void fitsTheRateThatAToneWasMadeAt(double hz, double sourceRate, int order) {
    Aliasing tone = Aliasing.of(converted(0.6, t -> hz * t, hz, sourceRate, order));
    assertThat(tone.f0Hz()).isCloseTo(hz, within(0.01));
    assertThat(tone.sourceRateHz().orElseThrow()).isCloseTo(sourceRate, within(0.2));
    assertThat(tone.aliasDb().orElseThrow()).isCloseTo(tone.asrDb(), within(0.3));
    assertThat(Gate.visible().withMaxAsr(-80).failures(tone)).isNotEmpty();
  }

  @Test
  void aMovingTonesAliasesAreFoundAtAUsualOrANamedRate() {
    DoubleUnaryOperator phase = t -> 1237 * t + 0.2 * sine(5 * t);
    assertThat(Aliasing.of(converted(0.6, phase, 1237, 44_100, 2)).sourceRateHz()).hasValue(44_100);
    Signal odd = converted(0.6, phase, 1237, 49_097, 2);
    assertThat(Aliasing.of(odd).verdict()).isEqualTo(Verdict.NONE_FOUND);
    Aliasing named = Aliasing.of(odd, MeterOptions.defaults().withSourceRate(49_097));
    assertThat(named.aliasDb().orElseThrow()).isCloseTo(named.asrDb(), within(1.0));
  }

  @Test
  void anotherRatesAliasesDoNotPassForMotion() {
    // At 44.1 kHz they lie 4.8 Hz from the harmonics.
    Aliasing tone = Aliasing.of(converted(1.09, t -> 1050.114 * t, 1050.114, 44_100, 0));
    assertThat(Gate.visible().withMaxAsr(-30).failures(tone)).isNotEmpty();
  }

  @Test
  void aLowNoteFoldsAtItsOwnRate() {
    Aliasing tone = Aliasing.of(sampled(96_000, 1, t -> naiveSaw(55 * t)));
    assertThat(tone.verdict()).isEqualTo(Verdict.ALIASED);
    assertThat(tone.sourceRateHz()).isEmpty();
  }

  @Test
  void aPianosPartialsAreInharmonicAndNoAliases() {
    Aliasing tone =
        Aliasing.of(
            oneSecond(
                t ->
                    IntStream.rangeClosed(1, 27)
                        .mapToDouble(
                            k ->
                                Math.exp(-t * (1 + 0.2 * k))
                                    / k
                                    * sine(k * 440 * Math.sqrt(1 + 7e-4 * k * k) * t))
                        .sum()));
    assertThat(tone.f0Hz()).isCloseTo(440.15, within(0.1));
    assertThat(tone.verdict()).isEqualTo(Verdict.NONE_FOUND);
    assertThat(tone.warnings()).singleElement().asString().contains("inharmonic");
  }

  @Test
  void aWhistleAndABlockRatesSidebandsAreStrayLines() {
    Aliasing whistle =
        Aliasing.of(oneSecond(t -> additiveSaw(440 * t, 50) + 0.003 * sine(8000 * t)));
    assertThat(whistle.verdict()).isEqualTo(Verdict.NONE_FOUND);
    assertThat(whistle.strayDb().orElseThrow()).isCloseTo(whistle.asrDb(), within(0.1));

    Aliasing ripple =
        Aliasing.of(
            oneSecond(t -> 0.5 * sine(110 * t) * (1 + 0.01 * (Math.round(t * RATE) % 8) / 8)));
    assertThat(ripple.verdict()).isEqualTo(Verdict.NONE_FOUND);
    assertThat(ripple.warnings()).singleElement().asString().contains("6000 Hz", "every 8 samples");
  }

  @Test
  void namesTheWorstLineOfAnInterpolatedWavetable() {
    Aliasing tone =
        Aliasing.of(
            oneSecond(
                t -> {
                  double place = 1237 * t * 2048;
                  double before = Math.floor(place);
                  return (1 - place + before) * additiveSaw(before / 2048, 16)
                      + (place - before) * additiveSaw((before + 1) / 2048, 16);
                }));
    assertThat(tone.worstAlias().orElseThrow().number()).isEqualTo(2032);
    assertThat(tone.worstAliasHz()).isCloseTo(17_584, within(0.1));
    assertThat(tone.aliases())
        .filteredOn(alias -> alias.amplitude() > 1e-9)
        .hasSizeGreaterThan(100)
        .allMatch(alias -> Math.abs(Math.IEEEremainder(alias.number(), 2048)) <= 16);
  }

  @Test
  void aPitchPastNyquistIsAllAliases() {
    Aliasing tone = Aliasing.of(oneSecond(t -> Math.signum(sine(31_250 * t + 1e-3))), 31_250);
    assertThat(tone.verdict()).isEqualTo(Verdict.ALIASED);
    assertThat(tone.harmonics()).isEmpty();
    assertThat(tone.worstAlias().orElseThrow().number()).isEqualTo(1);
    assertThat(tone.worstAliasHz()).isCloseTo(16_750, within(0.1));
    assertThat(Gate.visible().withMaxAsr(20).failures(tone)).isNotEmpty();
  }

  @Test
  void harmonicsThatTheIdealWaveLacksAreDistortion() {
    Signal signal =
        oneSecond(t -> sine(221 * t) + fromDb(-36) * (sine(63 * 221 * t) + sine(65 * 221 * t)));
    Aliasing tone = Aliasing.of(signal, MeterOptions.defaults().withIdeal(Tone.sine(1)));
    assertThat(tone.thdDb().orElseThrow()).isCloseTo(-36 + 3.01, within(0.01));
    assertThat(tone.unwantedHarmonics())
        .extracting(Partial::number)
        .containsExactlyInAnyOrder(63, 65);
    assertThat(Aliasing.of(signal, MeterOptions.defaults().withIdeal(Tone.saw(1))).thdDb())
        .isEmpty();
  }

  @Test
  void thePartsAddUpToTheAsr() {
    DoubleUnaryOperator hiss = noise(0.02);
    Stream.<DoubleUnaryOperator>of(
            t ->
                naiveSaw(439 * t)
                    + 0.03 * sine(50 * t)
                    + 0.02 * sine(7001.3 * t)
                    + hiss.applyAsDouble(t),
            t -> Math.exp(-4 * t) * naiveSaw(1237 * t + 0.3 * sine(5 * t)) + hiss.applyAsDouble(t),
            t -> additiveSaw(1237 * t, 16) + (Math.round(t * RATE) == 2400 ? 1 : 0))
        .map(wave -> Aliasing.of(oneSecond(wave)))
        .forEach(
            tone -> {
              double sum =
                  Stream.of(
                          tone.aliasDb(),
                          tone.humDb(),
                          tone.jitterDb(),
                          tone.strayDb(),
                          OptionalDouble.of(tone.noiseDb()))
                      .mapToDouble(db -> Math.pow(10, db.orElse(-400) / 10))
                      .sum();
              assertThat(10 * Math.log10(sum)).isCloseTo(tone.asrDb(), within(0.001));
            });
  }

  @Test
  void denseLinesDoNotHideTheRoundingsNoise() throws IOException {
    Aliasing tone = AudioFile.measure(Path.of("data/csound-notes.flac")).get(0).aliasing();
    assertThat(tone.noiseDb()).isGreaterThan(tone.floorDb() - 0.5);
  }

  @Test
  void aRenderedNoteKnowsItsDroop() {
    Signal signal = Tone.saw(1237).render(Pulses.polyBlep(), RATE, 0.5);
    assertThat(
            Notes.of(signal, MeterOptions.defaults())
                .get(0)
                .aliasing()
                .droop()
                .orElseThrow()
                .worstDb())
        .isCloseTo(-5.17, within(0.03));
  }
}
