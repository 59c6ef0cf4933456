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
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.baseline.Baselines;
import dev.bleplab.measure.Aliasing.Verdict;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulses;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AliasingTest {
  private static double clean(double time) {
    return additiveSaw(1237 * time, 19);
  }

  /** The figures in data/README.md. */
  @ParameterizedTest
  @CsvSource({"83, -28.1, -44.2", "655, -19.1, -35.4", "10463, -6.8, -25.5"})
  void matchesThePublishedFullBandFigures(int cycles, double naiveDb, double polyBlepDb) {
    double increment = cycles / 65_536.0;
    double hz = increment * 44_100;
    var options = MeterOptions.defaults().withFullBand();
    assertThat(Aliasing.of(sampled(44_100, 1, t -> naiveSaw(hz * t)), options).asrDb())
        .isCloseTo(naiveDb, within(0.2));
    assertThat(
            Aliasing.of(sampled(44_100, 1, t -> polyBlepSaw(hz * t, increment)), options).asrDb())
        .isCloseTo(polyBlepDb, within(0.2));
  }

  @Test
  void namesEachAliasOfANaiveSawWithItsAmplitude() {
    Aliasing tone = Aliasing.of(oneSecond(t -> 0.25 + naiveSaw(1237 * t)));
    assertThat(tone.verdict()).isEqualTo(Verdict.ALIASED);
    assertThat(tone.dc()).isCloseTo(0.25, within(1e-4));
    assertThat(tone.harmonics()).extracting(Partial::number).startsWith(1).endsWith(16);
    assertThat(tone.worstAlias().orElseThrow().number()).isEqualTo(23);
    assertThat(tone.worstAliasHz()).isCloseTo(RATE - 23 * 1237, within(0.05));
    assertThat(tone.worstAliasDb()).isCloseTo(-20 * Math.log10(23), within(0.01));
    assertThat(tone.aliases().subList(0, 60))
        .allSatisfy(
            alias ->
                assertThat(alias.amplitude() * alias.number())
                    .isCloseTo(2 / Math.PI, within(0.002)));
    assertThat(tone.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {27.5, 439, 14_999})
  void anAdditiveSawReadsBelowMinus200(double hz) {
    Aliasing tone = Aliasing.of(oneSecond(t -> additiveSaw(hz * t, (int) (23_999 / hz))));
    assertThat(tone.asrDb()).isLessThan(-200);
    assertThat(tone.verdict()).isEqualTo(Verdict.NONE_FOUND);
  }

  @Test
  void loudLinesAboveTheBandDoNotSpoilAFaintReading() {
    DoubleUnaryOperator wave =
        t -> clean(t) + 0.01 * sine((18 * 1237 + 4.5) * t) + 2 / Math.PI * 1e-9 * sine(5000 * t);
    assertThat(Aliasing.of(oneSecond(wave)).worstAliasDb()).isCloseTo(-180, within(0.2));
    assertThat(Aliasing.of(oneSecond(wave), 1237.001).worstAliasDb()).isCloseTo(-180, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"19999, -60", "20001, -200"})
  void aLineBesideTheBandEdgeIsAllInOrAllOut(double hz, double expectedDb) {
    double asrDb = Aliasing.of(oneSecond(t -> sine(1237 * t) + 1e-3 * sine(hz * t))).asrDb();
    assertThat(Math.max(-200, asrDb)).isCloseTo(expectedDb, within(0.05));
  }

  @Test
  void hiddenAliasesAreSaidToBeAndTheAdviceWorks() {
    Aliasing hidden = Aliasing.of(oneSecond(t -> naiveSaw(1000 * t + 0.01)));
    assertThat(hidden.verdict()).isEqualTo(Verdict.HIDDEN);
    assertThat(hidden.warnings()).singleElement().asString().contains("cannot be seen", "1001 Hz");
    assertThat(Aliasing.of(oneSecond(t -> naiveSaw(1001 * t))).verdict())
        .isEqualTo(Verdict.ALIASED);

    DoubleUnaryOperator close = t -> polyBlepSaw(1000.05 * t, 1000.05 / RATE);
    Aliasing brief = Aliasing.of(oneSecond(close));
    String seconds = brief.warnings().get(0).replaceAll(".* ([\\d.]+) s of steady tone.*", "$1");
    assertThat(brief.aliasesVisible()).isFalse();
    assertThat(Aliasing.of(sampled(RATE, Double.parseDouble(seconds), close)).verdict())
        .isEqualTo(Verdict.ALIASED);
  }

  @Test
  void aFewSamplesNeverReadAsClean() {
    assertThat(Aliasing.of(sampled(RATE, 256 / RATE, t -> naiveSaw(4187 * t))).verdict())
        .isEqualTo(Verdict.HIDDEN);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Aliasing.of(sampled(RATE, 256 / RATE, t -> naiveSaw(439 * t))))
        .withMessageContaining("cannot be seen");
  }

  @Test
  void tellsAliasesHumStrayLinesAndNoiseApart() {
    var hiss = noise(fromDb(-90) * Math.sqrt(0.5 * 24 / 20));
    Aliasing tone =
        Aliasing.of(
            oneSecond(
                t ->
                    sine(1237 * t)
                        + fromDb(-70) * sine(30 * 1237 * t)
                        + fromDb(-60) * sine(60 * t)
                        + fromDb(-80) * sine(7000.3 * t)
                        + hiss.applyAsDouble(t)));
    assertThat(tone.aliases()).extracting(Partial::number).containsExactly(30);
    assertThat(tone.aliasDb().orElseThrow()).isCloseTo(-70, within(0.2));
    assertThat(tone.humDb().orElseThrow()).isCloseTo(-60, within(0.2));
    assertThat(tone.strayDb().orElseThrow()).isCloseTo(-80, within(0.2));
    assertThat(tone.noiseDb()).isCloseTo(-90, within(0.3));
    assertThat(tone.worstAlias()).isEmpty();
  }

  @Test
  void anAnalogLikeToneIsNotCalledAliased() {
    var hiss = noise(1e-4);
    var steps = noise(2e-5);
    double[] walk = {0};
    Aliasing tone =
        Aliasing.of(
            oneSecond(
                t -> {
                  walk[0] = 0.999 * walk[0] + steps.applyAsDouble(t);
                  double hummed =
                      (1 + 1e-3 * sine(100 * t)) * additiveSaw(439.75 * t + walk[0], 45);
                  return hummed + 1e-3 * sine(50 * t) + hiss.applyAsDouble(t);
                }));
    assertThat(tone.aliases()).isEmpty();
    assertThat(tone.jitterDb().orElseThrow()).isGreaterThan(tone.asrDb() - 6);
  }

  @Test
  void sidebandsOfARestlessToneAreNotCalledAliasesOfAFarImage() {
    // 15 times the rate lies 21.97 Hz from a harmonic.
    Aliasing tone =
        Aliasing.of(
            sampled(
                44_100,
                1,
                t -> additiveSaw(3518.734 * t + 5e-4 * sine(21.97 * t) + 1e-3 * sine(1.3 * t), 6)));
    assertThat(tone.verdict()).isEqualTo(Verdict.NONE_FOUND);
  }

  @Test
  void namesTheAliasesOfAWavetableAndOfAnOversampledOscillator() {
    Aliasing table = Aliasing.of(oneSecond(t -> sine(Math.floor(1237 * t * 4096) / 4096 + 1e-9)));
    assertThat(table.worstAlias().orElseThrow().number() % 4096).isIn(1, 4095);

    IntStream.of(2, 5)
        .forEach(
            image -> {
              int centre = (int) (image * RATE / 1237);
              Aliasing tone =
                  Aliasing.of(
                      oneSecond(
                          t ->
                              clean(t)
                                  + TestTones.sineSeries(
                                      1237 * t, centre + 15, k -> k > centre - 15 ? 0.1 / k : 0)));
              assertThat(tone.aliasDb().orElseThrow()).isCloseTo(tone.asrDb(), within(0.1));
            });
  }

  @ParameterizedTest
  @CsvSource({"96000, 32.1247, 1", "96000, 40.41, 4", "44100, 73.19, 4"})
  void namesTheCrowdedAliasesOfALowNote(double rate, double hz, int factor) {
    Aliasing tone =
        Aliasing.of(
            factor == 1
                ? sampled(rate, 0.83, t -> naiveSaw(hz * t))
                : Tone.saw(hz).render(Baselines.oversampling(factor), rate, 1));
    assertThat(tone.aliasDb().orElseThrow()).isCloseTo(tone.asrDb(), within(3.0));
  }

  @Test
  void namesTheAliasesOfAToneThatWasResampled() {
    DoubleUnaryOperator aliases =
        t ->
            IntStream.rangeClosed(18, 53)
                .mapToDouble(k -> 0.1 / k * sine(Math.abs(44_100 - 1237 * k) * t))
                .sum();
    Aliasing tone = Aliasing.of(oneSecond(t -> clean(t) + aliases.applyAsDouble(t)));
    assertThat(tone.aliasDb().orElseThrow()).isCloseTo(tone.asrDb(), within(0.1));
    assertThat(tone.worstAlias().orElseThrow().number()).isEqualTo(20);
    assertThat(tone.warnings()).singleElement().asString().contains("44100 Hz", "resampled");
  }

  @Test
  void aVeryQuietToneReadsAsALoudOne() {
    Aliasing loud = Aliasing.of(oneSecond(t -> polyBlepSaw(1237 * t, 1237 / RATE)));
    Aliasing quiet = Aliasing.of(oneSecond(t -> 1e-8 * polyBlepSaw(1237 * t, 1237 / RATE)));
    assertThat(quiet.aliasDb().orElseThrow()).isCloseTo(loud.asrDb(), within(0.01));
    assertThat(quiet.floorDb()).isEqualTo(loud.floorDb());
  }

  @Test
  void followsDriftAndStillReadsAFaintSpur() {
    Aliasing tone =
        Aliasing.of(
            oneSecond(
                t ->
                    (1.1 - 0.2 * t) * additiveSaw(1237 * t + t * t + 0.1 * sine(3 * t), 16)
                        + 2 / Math.PI * fromDb(-100) * sine(5432 * t)));
    // The spur holds its level, so it is worst in the last cell, where the gain is 0.915.
    assertThat(tone.worstAliasDb()).isCloseTo(-100 - 20 * Math.log10(0.915), within(0.2));
    assertThat(tone.worstAliasHz()).isCloseTo(5432, within(1.0));
    assertThat(tone.moves()).isTrue();
    assertThat(tone.warnings()).isEmpty();
  }

  @Test
  void followingDriftDoesNotHideAliases() {
    double steadyDb = Aliasing.of(oneSecond(t -> polyBlepSaw(1237 * t, 1237 / RATE))).asrDb();
    Aliasing moving =
        Aliasing.of(oneSecond(t -> polyBlepSaw(1237 * t + 0.2 * sine(5 * t), 1237 / RATE)));
    assertThat(moving.asrDb()).isCloseTo(steadyDb, within(0.5));
    assertThat(moving.worstAlias().orElseThrow().number()).isEqualTo(23);
  }

  @Test
  void aSlightDecayBesideLouderAliasesDoesNotRaiseTheAsr() {
    DoubleUnaryOperator steady = t -> polyBlepSaw(439 * t, 439 / RATE);
    assertThat(Aliasing.of(oneSecond(t -> fromDb(-0.7 * t) * steady.applyAsDouble(t))).asrDb())
        .isCloseTo(Aliasing.of(oneSecond(steady)).asrDb(), within(0.1));
  }

  @Test
  void followsVibratoThatIsFasterThanAnImageIsNear() {
    // The first image lies 7.1 Hz from the harmonics.
    Aliasing tone =
        Aliasing.of(oneSecond(t -> additiveSaw(123.375 * t + 0.01 * sine(4.5 * t), 150)));
    assertThat(tone.asrDb()).isLessThan(-100);
  }

  @Test
  void doesNotTakeCloseAliasesForDrift() {
    // The first image lies 25 Hz from the harmonics.
    Aliasing tone = Aliasing.of(sampled(44_100, 1, t -> naiveSaw(1103.125 * t + 0.01)));
    double expectedDb = Aliasing.of(sampled(44_100, 1, t -> naiveSaw(1101 * t))).asrDb();
    assertThat(tone.asrDb()).isCloseTo(expectedDb, within(0.3));
  }

  @Test
  void namesAliasesThatADriftingPitchSmears() {
    Aliasing tone =
        Aliasing.of(sampled(RATE, 1.6, t -> polyBlepSaw(2794 * t + 1.5 * t * t, 2796 / RATE)));
    assertThat(tone.aliasDb().orElseThrow()).isCloseTo(tone.asrDb(), within(0.3));
  }

  @Test
  void namesTheAliasesOfAWavetableThatDecays() {
    Aliasing tone =
        Aliasing.of(oneSecond(t -> fromDb(-t) * sine(Math.floor(1237 * t * 4096) / 4096 + 1e-9)));
    assertThat(tone.worstAlias().orElseThrow().number() % 4096).isIn(1, 4095);
  }

  /** The truth is the same method's at a pitch whose aliases are far from the harmonics. */
  @ParameterizedTest
  @CsvSource({"39, 39.07, 4", "1234.7218649, 1237, 8"})
  void theBoundCoversAnOversampledOscillatorsAliasesThatCouldPassForDrift(
      double hz, double clearHz, int factor) {
    Aliasing tone = Aliasing.of(Tone.saw(hz).render(Baselines.oversampling(factor), RATE, 1));
    double trueDb =
        Aliasing.of(Tone.saw(clearHz).render(Baselines.oversampling(factor), RATE, 3)).asrDb();
    assertThat(tone.asrUpperDb()).isBetween(trueDb - 0.5, trueDb + 4);
    assertThat(Gate.visible().withMaxAsr(trueDb - 1).failures(tone)).isNotEmpty();
    assertThat(tone.warnings().isEmpty()).isEqualTo(tone.asrDb() > trueDb - 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 24})
  void givesTheFloorOfRoundedSamplesAndBlamesNoAliases(int bits) {
    double scale = 1 << (bits - 1);
    Aliasing tone = Aliasing.of(oneSecond(t -> Math.rint(0.5 * scale * sine(440 * t)) / scale));
    double textbookDb = -(6.02 * bits + 1.76) + 6.02 + 10 * Math.log10(19_980 / 24_000.0);
    assertThat(tone.floorDb()).isCloseTo(textbookDb, within(0.05));
    assertThat(tone.asrDb()).isCloseTo(textbookDb, within(1.5));
    assertThat(tone.verdict()).isEqualTo(Verdict.NONE_FOUND);
  }

  @Test
  void theFewExactLevelsOfANaiveSawAreNotTakenForEightBits() {
    assertThat(Aliasing.of(oneSecond(t -> naiveSaw(Math.rint(t * RATE) / 16))).floorDb())
        .isLessThan(-140);
  }

  @Test
  void tremoloIsNotCalledAliased() {
    Signal tone = sampled(RATE, 2, t -> (float) ((1 + 0.1 * sine(5 * t)) * clean(t)));
    assertThat(Aliasing.of(tone).verdict()).isEqualTo(Verdict.NONE_FOUND);
  }

  @Test
  void warnsOfClippingAndNotOfFullScale() {
    assertThat(
            Aliasing.of(oneSecond(t -> Math.max(-0.5, Math.min(0.5, 0.7 * sine(439 * t)))))
                .warnings())
        .singleElement()
        .asString()
        .contains("peak of 0.5", "clipped");
    Signal ourSquare = Tone.square(439).render(Pulses.polyBlep(), RATE, 1);
    assertThat(Aliasing.of(ourSquare).warnings()).isEmpty();
    assertThat(Aliasing.of(Signal.of(ourSquare.samples(), RATE)).warnings())
        .singleElement()
        .asString()
        .contains("meant to be flat");
    assertThat(Aliasing.of(oneSecond(t -> Math.max(-1, Math.min(1, 1.1 * clean(t))))).warnings())
        .singleElement()
        .asString()
        .contains("clipped");
    assertThat(Aliasing.of(oneSecond(t -> Math.rint(32_767 * sine(1237 * t)) / 32_768)).warnings())
        .isEmpty();
    assertThat(Aliasing.of(oneSecond(t -> Math.signum(sine(1237 * t + 0.1)))).warnings()).isEmpty();
  }

  @Test
  void droopOfAPolyBlepIsSincSquared() {
    double angle = Math.PI * 16 * 1237 / RATE;
    double expectedDb = 40 * Math.log10(Math.sin(angle) / angle);
    Droop rendered =
        Aliasing.of(Tone.saw(1237).render(Pulses.polyBlep(), RATE, 1)).droop().orElseThrow();
    assertThat(rendered.worstDb()).isCloseTo(expectedDb, within(0.01));
    assertThat(rendered.worstHz()).isCloseTo(16 * 1237, within(0.1));

    Signal quiet = oneSecond(t -> 0.1 * polyBlepSaw(1237 * t, 1237 / RATE));
    assertThat(Aliasing.of(quiet).droop()).isEmpty();
    for (Tone shape : new Tone[] {Tone.saw(1), Tone.saw(100).syncRatio(2)}) {
      Droop named =
          Aliasing.of(quiet, MeterOptions.defaults().withIdeal(shape)).droop().orElseThrow();
      assertThat(named.worstDb()).isCloseTo(expectedDb, within(0.03));
      assertThat(named.worstHz()).isCloseTo(16 * 1237, within(0.1));
    }
  }

  @Test
  void theSpectrumAndTheAliasesAloneShowAPlantedLine() {
    Aliasing tone = Aliasing.of(oneSecond(t -> sine(1237 * t) + 1e-3 * sine(5000 * t)));
    Spectrum spectrum = tone.spectrum();
    int top =
        IntStream.range(0, spectrum.size())
            .boxed()
            .max(Comparator.comparingDouble(spectrum::levelDb))
            .orElseThrow();
    assertThat(spectrum.hz(top)).isCloseTo(1237, within(0.5));
    assertThat(spectrum.levelDb(top)).isCloseTo(0, within(0.25));
    assertThat(tone.offHarmonics().peak()).isCloseTo(1e-3, within(1e-8));
  }
}
