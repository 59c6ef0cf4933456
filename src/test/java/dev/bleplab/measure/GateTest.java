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
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.bleplab.method.Methods;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulses;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A pass must mean that all of the sound was judged. */
class GateTest {
  private static final Gate GATE = Gate.visible().withMaxAsr(-80);

  private static double clean(double time) {
    return 0.5 * additiveSaw(1237 * time, 19);
  }

  private static List<String> failures(Gate gate, Signal signal) {
    return gate.failures(signal, MeterOptions.defaults());
  }

  private static Arguments fault(String name, double seconds, DoubleUnaryOperator wave) {
    return arguments(name, sampled(RATE, seconds, wave));
  }

  @Test
  void aPulseThatNarrowsIsNotExcusedAsAFade() {
    DoubleUnaryOperator hiss = noise(1e-3);
    Signal pwm =
        sampled(
            RATE,
            1,
            t -> clean(t) - clean(t - (0.5 + 0.3 * sine(t)) / 1237) + hiss.applyAsDouble(t));
    Aliasing tone = Aliasing.of(pwm);
    assertThat(Gate.visible().withMaxAsr(tone.asrDb() - 0.1).failures(tone)).isNotEmpty();
    assertThat(Gate.visible().withMaxAsr(tone.asrDb() + 3).failures(tone)).isEmpty();
  }

  @Test
  void aliasesUnderPwmAreNotPassedAsThoseOfAnotherRate() {
    // The first family lies 3 Hz from the harmonics, at about −98 dB.
    DoubleUnaryOperator saw =
        cycles -> additiveSaw(cycles, 58) + 0.0018 * polyBlepSaw(cycles, 406.806 / RATE);
    Signal pwm =
        sampled(
            RATE,
            0.9,
            t ->
                saw.applyAsDouble(406.806 * t)
                    - saw.applyAsDouble(406.806 * t - 0.5 - 0.06 * sine(0.93 * t)));
    assertThat(failures(Gate.visible().withMaxAsr(-99), pwm)).isNotEmpty();
    assertThat(Aliasing.of(pwm).sourceRateHz()).isEmpty();
  }

  static Stream<Arguments> faults() {
    DoubleUnaryOperator hiss = noise(0.002);
    return Stream.of(
        fault(
            "naive and quieter after a second",
            1.8,
            t -> t < 1 ? clean(t) : 0.25 * naiveSaw(1237 * t)),
        fault(
            "clipped at first",
            1.6,
            t -> t < 0.6 ? Math.max(-0.3, Math.min(0.3, clean(t))) : clean(t)),
        fault(
            "naive near the end of a long note",
            7,
            t -> t > 6.2 && t < 6.7 ? 0.5 * naiveSaw(1237 * t) : clean(t)),
        fault("dropped samples", 1, t -> clean(t < 0.1 ? t : t + 256 / RATE)),
        fault("a dropout", 1, t -> t > 0.5 && t < 0.51 ? 0 : clean(t)),
        fault("a step in the level", 1, t -> (t < 0.5 ? 1 : 0.7) * clean(t)),
        fault(
            "brief naive notes",
            1.6,
            t ->
                t < 1
                    ? clean(t)
                    : (t - 1) % 0.15 < 0.1
                        ? 0.5 * naiveSaw(2093 * Math.pow(2, Math.floor((t - 1) / 0.15) / 12) * t)
                        : 0),
        fault(
            "a naive note like hum", 2, t -> t < 1 ? clean(t) : fromDb(-28) * naiveSaw(120.1 * t)),
        fault("a faint one", 2, t -> t < 1 ? clean(t) : fromDb(-56) * naiveSaw(120.1 * t)),
        fault("hiss after the note", 1.5, t -> t < 1 ? clean(t) : hiss.applyAsDouble(t)),
        fault(
            "a click in the silence",
            1.5,
            t -> t < 1 ? clean(t) : Math.round(t * RATE) == 60_000 ? 0.1 : 0));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void failsAFaultWhereverItIs(String name, Signal signal) {
    assertThat(failures(GATE, signal)).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.031, 0.05, 0.5, 0.969})
  void seesAClickRightUpToTheAttackAndTheRelease(double at) {
    assertThat(
            failures(
                GATE,
                oneSecond(
                    t -> clean(t) + (Math.round(t * RATE) == Math.round(at * RATE) ? 0.01 : 0))))
        .singleElement()
        .asString()
        .contains("D♯6", "into the note");
  }

  @Test
  void passesCleanNotesWithTheirAttacksAndSilences() {
    Signal notes =
        sampled(
                RATE,
                8,
                t -> Math.max(0, Math.min(1, Math.min(t % 7 - 0.2, 6.5 - t % 7) / 0.02)) * clean(t))
            .slice(0, 330_000);
    assertThat(failures(Gate.visible().withMaxAsr(-180).withMaxDc(1e-9).withMinMargin(20), notes))
        .isEmpty();
  }

  @Test
  void aNoteMayFadeIntoRoundingOrNoiseButNotItsAliases() {
    DoubleUnaryOperator hiss = noise(1e-6);
    assertThat(
            failures(GATE, oneSecond(t -> Math.rint(32_768 * fromDb(-80 * t) * clean(t)) / 32_768)))
        .isEmpty();
    assertThat(
            failures(
                GATE, sampled(RATE, 2, t -> fromDb(-80 * t) * clean(t) + hiss.applyAsDouble(t))))
        .isEmpty();
    assertThat(
            failures(GATE, oneSecond(t -> fromDb(-60 * t) * clean(t) + 1e-4 * naiveSaw(1237 * t))))
        .isNotEmpty();
    assertThat(
            failures(
                Gate.visible().withMaxAsr(-100),
                oneSecond(t -> Math.rint(32_768 * clean(t)) / 32_768)))
        .singleElement()
        .asString()
        .contains("floor");
  }

  private static Answer ofThreeTakes(double upperDb, double leastMarginDb) {
    OptionalDouble none = OptionalDouble.empty();
    return new Answer(none, upperDb, none, leastMarginDb, 3, Optional.empty());
  }

  @Test
  void theAliasLimitCountsWhatIsUnexplainedButNotHum() {
    Gate gate = Gate.visible().withMaxAlias(-80);
    assertThat(failures(gate, oneSecond(t -> clean(t) + 1e-3 * sine(50 * t)))).isEmpty();
    assertThat(failures(gate, oneSecond(t -> clean(t) + 1e-3 * sine(7001.3 * t))))
        .singleElement()
        .asString()
        .contains("may be as high as");
    assertThat(failures(gate, oneSecond(t -> naiveSaw(1237 * t))))
        .singleElement()
        .asString()
        .contains("the aliases are at", "harmonic 23");
  }

  @Test
  void severalTakesOverruleOneExceptOnTheAsr() {
    Note hidden = Notes.of(oneSecond(t -> sine(1000 * t)), MeterOptions.defaults()).get(0);
    Gate gate = Gate.visible().withMaxAlias(-80).withMinMargin(0);
    assertThat(gate.failures(hidden)).isNotEmpty();
    assertThat(gate.failures(hidden, ofThreeTakes(-100, 20))).isEmpty();
    assertThat(gate.failures(hidden, ofThreeTakes(-70, -3))).hasSize(2);
    assertThat(GATE.failures(hidden, ofThreeTakes(-100, 20))).isNotEmpty();
    assertThat(gate.failures(ofThreeTakes(-100, 20))).isEmpty();
    assertThat(GATE.failures(ofThreeTakes(-100, 20)))
        .containsExactly("the ASR cannot be measured, as the sound has no one pitch");
  }

  @Test
  void aliasesThatVibratoSmearsHaveAMargin() {
    Signal signal = Tone.saw(110).fm(6, 1.1).render(Pulses.naive(), RATE, 1);
    assertThat(failures(Gate.visible().withMinMargin(0), signal))
        .singleElement()
        .asString()
        .contains("above the mask");
  }

  /** The table's first aliases come from 64 times the rate, and lie this far from the harmonics. */
  @ParameterizedTest
  @ValueSource(doubles = {1.2, 1.8, 2.5})
  void aCoarseTablesAliasesDoNotPassForDrift(double offsetHz) {
    Tone tone = Tone.saw((64 * RATE - offsetHz) / 2483);
    Signal coarse = tone.render(Methods.parse("kaiser:32,phases=64,interp=none"), RATE, 1);
    // Timing that is rounded to 1/64 of a sample gives a naive saw's −16 dB, less 20·log 64.
    assertThat(failures(Gate.visible().withMaxAsr(-55), coarse)).isNotEmpty();
    assertThat(failures(GATE, tone.render(Pulses.kaiser(32), RATE, 1))).isEmpty();
  }

  @Test
  void failsAToneThatIsTooDullOrHasDcInPart() {
    MeterOptions saw = MeterOptions.defaults().withIdeal(Tone.saw(1));
    Gate bright = Gate.visible().withMaxDroop(1);
    assertThat(bright.failures(oneSecond(GateTest::clean), saw)).isEmpty();
    assertThat(bright.failures(oneSecond(t -> additiveSaw(1237 * t, 8)), saw))
        .singleElement()
        .asString()
        .contains("too dull");
    assertThat(failures(bright, oneSecond(GateTest::clean)))
        .singleElement()
        .asString()
        .contains("name the wave");
    assertThat(
            failures(
                Gate.visible().withMaxDc(0.01), oneSecond(t -> clean(t) + 0.1 * Math.exp(-20 * t))))
        .singleElement()
        .asString()
        .contains("DC", "into the note");
  }
}
