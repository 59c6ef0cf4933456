package dev.bleplab.witness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Answer;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import dev.bleplab.survey.Saw;
import dev.bleplab.survey.Truth;
import dev.bleplab.survey.Voice;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The witness, on sounds that no meter can read from one take. */
class WitnessTest {
  private static final int RATE = 48_000;
  private static final int C6 = 84;
  private static final double NONE = Double.NEGATIVE_INFINITY;

  private static Witness start(double[] note) {
    return Witness.of(Signal.of(note, RATE), MeterOptions.defaults());
  }

  private static Witness byKeys(BiFunction<Double, Integer, double[]> play, int... steps) {
    return start(play.apply((double) C6, RATE))
        .with(
            Arrays.stream(steps)
                .mapToObj(
                    step -> new Take(Signal.of(play.apply((double) C6 + step, RATE), RATE), step))
                .toList());
  }

  private static Witness byRates(BiFunction<Double, Integer, double[]> play) {
    return start(play.apply((double) C6, RATE))
        .with(
            Arrays.stream(new int[] {47_800, 48_300})
                .mapToObj(rate -> new Take(Signal.of(play.apply((double) C6, rate), rate), 0))
                .toList());
  }

  private static Answer settled(BiFunction<Double, Integer, double[]> play, int key) {
    Instrument instrument = (at, rate) -> Optional.of(Signal.of(play.apply(at, rate), rate));
    return new Retakes(instrument, RATE, MeterOptions.defaults())
        .witness(
            instrument.play(key, RATE).orElseThrow(), key, known -> Retakes.settled(known.answer()))
        .answer();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-30, -70, -105})
  void aBellsAliasesAreReadByKeysAndByRates(double db) {
    BiFunction<Double, Integer, double[]> bell = (key, rate) -> Sounds.bell(key, rate, db);
    for (Witness witness : List.of(byKeys(bell, -1, 1), byRates(bell))) {
      assertThat(witness.answer().aliasDb().orElseThrow()).isCloseTo(db, within(1.0));
      assertThat(witness.answer().aliasUpperDb()).isBetween(db, db + 6);
      assertThat(witness.answer().maskMarginDb().orElseThrow())
          .isCloseTo(
              Math.min(
                  Sounds.marginDb(Keys.hz(C6), db, 0.03), Sounds.marginDb(Keys.hz(C6), db, 0.37)),
              within(3.0));
    }
  }

  @Test
  void aCleanBellIsClean() {
    Answer answer = byKeys((key, rate) -> Sounds.bell(key, rate, NONE), -1, 1).answer();
    assertThat(answer.kind()).isEqualTo(Answer.Kind.CLEAN);
    assertThat(answer.aliasUpperDb()).isLessThan(-115);
    assertThat(answer.leastMarginDb()).isGreaterThan(20);
  }

  @Test
  void theAliasesAloneAreTheBellLessItsCleanTwin() {
    double[] aliases = Sounds.bell(C6, RATE, -60);
    double[] clean = Sounds.bell(C6, RATE, NONE);
    double[] alone =
        byKeys((key, rate) -> Sounds.bell(key, rate, -60), -1, 1).aliases().orElseThrow().samples();
    double error = 0;
    double energy = 0;
    for (int n = RATE / 10; n < 3 * RATE / 10; n++) {
      error += Math.pow(aliases[n] - clean[n] - alone[n], 2);
      energy += Math.pow(aliases[n] - clean[n], 2);
    }
    assertThat(error / energy).isLessThan(0.01);
  }

  @Test
  void aFixedInnerRateShowsOnlyOnOtherKeys() {
    BiFunction<Double, Integer, double[]> bell =
        (key, rate) -> Sounds.bell(Keys.hz(key), rate, 2 * rate / 5, -50, 46_875);
    assertThat(byRates(bell).answer().aliasDb()).isEmpty();
    assertThat(settled(bell, C6).aliasUpperDb()).isGreaterThan(-51);
  }

  @Test
  void fixedTonesAndSidebandsAreNotAccused() {
    BiFunction<Double, Integer, double[]> hum =
        (key, rate) -> Sounds.add(Sounds.bell(key, rate, NONE), rate, 9000, 0.005);
    BiFunction<Double, Integer, double[]> ring =
        (key, rate) -> {
          double[] samples = Sounds.bell(key, rate, NONE);
          Arrays.setAll(samples, n -> samples[n] * (1 + 0.1 * Voice.sine(700.0 * n / rate)));
          return samples;
        };
    for (BiFunction<Double, Integer, double[]> sound : List.of(hum, ring)) {
      assertThat(byKeys(sound, -1, 1).answer().aliasDb()).isEmpty();
      assertThat(settled(sound, C6).aliasDb()).isEmpty();
    }
    assertThat(settled(ring, C6).aliasUpperDb()).isLessThan(-80);
  }

  @Test
  void partialsThatAreDetunedAtRandomAreNotAccused() {
    Random random = new Random(3);
    Answer answer =
        settled(
            (key, rate) -> {
              double[] first = Sounds.bell(key, rate, NONE);
              double[] second = Sounds.bell(key + 7 + 0.15 * random.nextGaussian(), rate, NONE);
              Arrays.setAll(first, n -> first[n] + 0.3 * second[n]);
              return first;
            },
            C6);
    assertThat(answer.aliasDb()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void partialsThatWanderAreNotCountedWithFaintAliases(int seed) {
    Random random = new Random(seed);
    Answer answer =
        settled(
            (key, rate) -> {
              double[] samples = Sounds.bell(key, rate, -70);
              for (int k = 8; k < 17; k++) {
                Sounds.add(samples, rate, Keys.hz(key + 0.3 * random.nextGaussian()) * k, 0.01);
              }
              return samples;
            },
            C6);
    assertThat(answer.aliasDb().orElse(NONE)).isLessThan(-67);
    assertThat(answer.aliasUpperDb()).isGreaterThan(-71);
  }

  @Test
  void anotherSoundIsNoTake() {
    Random random = new Random(1);
    Answer answer =
        byKeys((key, rate) -> Sounds.bell(random.nextDouble(50, 80), rate, NONE), -1, 1).answer();
    assertThat(answer.kind()).isEqualTo(Answer.Kind.UNKNOWN);
    assertThat(answer.advice().orElseThrow()).contains("not the same sound");
  }

  @Test
  void takesThatChangedNothingProveNothing() {
    BiFunction<Double, Integer, double[]> stuck = (key, rate) -> Sounds.bell(C6, RATE, -40);
    assertThat(byKeys(stuck, -1, 1).answer().aliasUpperDb()).isInfinite();
    assertThat(byRates(stuck).answer().aliasUpperDb()).isInfinite();
  }

  @Test
  void noiseCountsInTheBoundAndIsNotAccused() {
    Random random = new Random(2);
    Answer answer =
        settled(
            (key, rate) ->
                Arrays.stream(Sounds.bell(key, rate, -75))
                    .map(x -> x + 0.01 * random.nextGaussian())
                    .toArray(),
            C6);
    assertThat(answer.kind()).isEqualTo(Answer.Kind.UNKNOWN);
    assertThat(answer.aliasUpperDb()).isGreaterThan(-30);
    assertThat(answer.advice().orElseThrow()).contains("noise");
  }

  @Test
  void aliasesThatLieOnTheHarmonicsAreSeenInTheOtherTakes() {
    Voice held = new Voice(Set.of(), new SplittableRandom(1));
    BiFunction<Double, Integer, double[]> saw =
        (key, rate) ->
            held.play(Saw.POLYBLEP, 1000 * Math.pow(2, (key - C6) / 12), rate, 2 * rate / 5);
    double truth =
        Truth.aliasDb(
            saw.apply((double) C6, RATE),
            held.aliases(Saw.POLYBLEP, 1001, RATE, 2 * RATE / 5),
            RATE);
    assertThat(byRates(saw).answer().aliasDb().orElseThrow()).isCloseTo(truth, within(3.0));
  }

  @Test
  void aliasesThatMeetThoseOfOneTakeStayInTheBound() {
    // Two keys above C6, the first aliases lie where C6's own do. Two keys below, there are none.
    Voice held = new Voice(Set.of(), new SplittableRandom(1));
    BiFunction<Double, Integer, double[]> saw =
        (key, rate) ->
            held.play(key < C6 ? Saw.CLEAN : Saw.B_SPLINE, Keys.hz(key), rate, 2 * rate / 5);
    double[] aliases = held.aliases(Saw.B_SPLINE, Keys.hz(C6), RATE, 2 * RATE / 5);
    assertThat(byKeys(saw, -2, 2).answer().aliasUpperDb())
        .isGreaterThan(Truth.aliasDb(saw.apply((double) C6, RATE), aliases, RATE) - 1);
  }

  @Test
  void aliasesThatShortFramesHideOnAllThreeKeysStayInTheBound() {
    // The partials are as far apart as the keys move the aliases, which lie close beside them.
    double spacing = 2774;
    BiFunction<Double, Integer, double[]> comb =
        (key, rate) -> {
          double scale = Math.pow(2, (key - C6) / 12);
          double[] samples = new Random(key.longValue()).doubles(rate, -1e-6, 1e-6).toArray();
          for (int k = 0; k < 7; k++) {
            Sounds.add(samples, rate, scale * (1000 + k * spacing), 0.1);
          }
          return Sounds.add(samples, rate, rate - scale * (RATE - 975 - 4 * spacing), 1e-4);
        };
    assertThat(byKeys(comb, -1, 1).answer().aliasUpperDb())
        .isGreaterThan(10 * Math.log10(1e-6 / 7) - 1);
  }

  @Test
  void aliasesSmearedByUnisonAndVibratoAreFound() {
    Voice voice = new Voice(Set.of(Voice.Motion.VIBRATO), new SplittableRandom(5));
    double[] sound = new double[RATE / 2];
    double[] aliases = new double[RATE / 2];
    BiFunction<Double, Integer, double[]> unison =
        (key, rate) -> {
          double[] sum = new double[rate / 2];
          for (double detune : new double[] {-0.12, 0, 0.1}) {
            double[] one = voice.play(Saw.POLYBLEP, Keys.hz(key + detune), rate, sum.length);
            Arrays.setAll(sum, n -> sum[n] + one[n]);
          }
          return sum;
        };
    System.arraycopy(unison.apply(72.0, RATE), 0, sound, 0, sound.length);
    for (double detune : new double[] {-0.12, 0, 0.1}) {
      double[] one = voice.aliases(Saw.POLYBLEP, Keys.hz(72 + detune), RATE, sound.length);
      Arrays.setAll(aliases, n -> aliases[n] + one[n]);
    }
    double truth = Truth.aliasDb(sound, aliases, RATE);
    Answer answer = settled(unison, 72);
    assertThat(answer.aliasDb().orElseThrow()).isCloseTo(truth, within(3.0));
    assertThat(answer.aliasUpperDb()).isGreaterThan(truth - 1);
  }

  @Test
  void dcIsNoPartOfTheSound() {
    Answer answer =
        byKeys(
                (key, rate) ->
                    Arrays.stream(Sounds.bell(key, rate, -50)).map(x -> x + 0.7).toArray(),
                -1,
                1)
            .answer();
    assertThat(answer.aliasDb().orElseThrow()).isCloseTo(-50, within(1.0));
  }

  @Test
  void digitalSilenceWithinANoteHidesNothing() {
    BiFunction<Double, Integer, double[]> gated =
        (key, rate) -> {
          double[] samples = Sounds.bell(Keys.hz(key), rate, rate, -30, rate);
          Arrays.setAll(
              samples, n -> samples[n] * Saw.fade(14 - 50 * Math.abs((double) n / rate - 0.5)));
          return samples;
        };
    Answer answer = byKeys(gated, -1, 1).answer();
    assertThat(answer.aliasUpperDb()).isBetween(-31.0, -15.0);
    assertThat(answer.audible()).isTrue();
  }

  @Test
  void aBurstOfAliasesIsNotAveragedAway() {
    BiFunction<Double, Integer, double[]> burst =
        (key, rate) -> {
          double[] clean = Sounds.bell(Keys.hz(key), rate, 3 * rate / 2, NONE, rate);
          double[] dirty = Sounds.bell(Keys.hz(key), rate, clean.length, -40, rate);
          Arrays.setAll(
              clean,
              n ->
                  clean[n]
                      + (dirty[n] - clean[n])
                          * Saw.fade(30 * Math.abs((double) n / rate - 0.9) - 2));
          return clean;
        };
    Answer answer = byKeys(burst, -1, 1).answer();
    assertThat(answer.aliasDb().orElseThrow()).isLessThan(-50);
    assertThat(answer.aliasUpperDb()).isGreaterThan(-44);
  }

  @Test
  void highPassedNoiseFallsAtAHigherRateAndIsNotAccused() {
    Random random = new Random(4);
    BiFunction<Double, Integer, double[]> dithered =
        (key, rate) -> {
          double[] samples = Sounds.bell(key, rate, NONE);
          double[] white = random.doubles(samples.length + 1).toArray();
          Arrays.setAll(samples, n -> samples[n] + 1e-3 * (white[n + 1] - white[n]));
          return samples;
        };
    assertThat(settled(dithered, C6).aliasDb()).isEmpty();
  }

  @Test
  void refusesAClickAndATakeThatIsTooFarOff() {
    assertThatThrownBy(() -> start(new double[] {0, 1, 0}))
        .isInstanceOf(UnmeasurableException.class);
    assertThatThrownBy(() -> new Take(Signal.of(new double[1], RATE), 12))
        .hasMessageContaining("4 semitones");
  }
}
