package dev.bleplab.measure;

import static dev.bleplab.measure.TestTones.RATE;
import static dev.bleplab.measure.TestTones.additiveSaw;
import static dev.bleplab.measure.TestTones.naiveSaw;
import static dev.bleplab.measure.TestTones.oneSecond;
import static dev.bleplab.measure.TestTones.polyBlepSaw;
import static dev.bleplab.measure.TestTones.sampled;
import static dev.bleplab.measure.TestTones.sine;
import static dev.bleplab.measure.TestTones.sineSeries;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.design.Designs;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Aliasing.Point;
import dev.bleplab.measure.Aliasing.Verdict;
import dev.bleplab.measure.notice.Notice;
import dev.bleplab.measure.notice.Notice.Kind;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.survey.Saw;
import dev.bleplab.survey.Truth;
import dev.bleplab.survey.Voice;
import dev.bleplab.survey.Voice.Motion;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Motions together, faults within a note, and sounds that went through something else. */
class OneRecordingTest {
  private static final MeterOptions DEFAULTS = MeterOptions.defaults();

  private static double clean(double time) {
    return 0.5 * additiveSaw(1237 * time, 19);
  }

  private static List<Notice> faults(Signal signal, MeterOptions options) {
    return Notes.of(signal, options).stream().flatMap(note -> note.faults().stream()).toList();
  }

  private static void hasFault(Signal signal, MeterOptions options, Kind kind, double seconds) {
    List<Notice> faults = faults(signal, options);
    assertThat(faults).extracting(Notice::kind).containsExactly(kind);
    assertThat(faults.get(0).seconds().orElseThrow()).isCloseTo(seconds, within(0.02));
    assertThat(Gate.visible().failures(signal, options)).isNotEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"FILTER", "VIBRATO", "PORTAMENTO"})
  void anEnvelopeAndAnotherMotionAreFollowedTogether(Motion other) {
    Voice voice = new Voice(EnumSet.of(Motion.ADSR, other), new SplittableRandom(4));
    assertThat(Aliasing.of(Signal.of(voice.play(Saw.CLEAN, 523, RATE, 36_000), RATE)).asrDb())
        .isLessThan(-100);
    double[] samples = voice.play(Saw.POLYBLEP, 523, RATE, 36_000);
    assertThat(Aliasing.of(Signal.of(samples, RATE)).aliasDb().orElseThrow())
        .isCloseTo(
            Truth.aliasDb(samples, voice.aliases(Saw.POLYBLEP, 523, RATE, 36_000), RATE),
            within(3.0));
  }

  @Test
  void aFilterEnvelopeWithCornersIsFollowed() {
    DoubleUnaryOperator cutoff = t -> t < 0.1 ? 2 + 80 * t : Math.max(4, 10 - 20 * (t - 0.1));
    Signal signal =
        sampled(
            RATE,
            0.75,
            t ->
                Math.min(20 * t, Math.max(0.6, 1.1 - 2 * t))
                    * sineSeries(
                        523 * t,
                        41,
                        k -> 1 / (k * Math.hypot(1, Math.pow(k / cutoff.applyAsDouble(t), 2)))));
    assertThat(Aliasing.of(signal).asrDb()).isLessThan(-100);
  }

  private static Signal sweep(double fromHz, double toHz, double seconds) {
    double growth = Math.log(toHz / fromHz) / seconds;
    return sampled(
        RATE,
        seconds,
        t ->
            polyBlepSaw(
                fromHz * Math.expm1(growth * t) / growth, fromHz * Math.exp(growth * t) / RATE));
  }

  /** Held notes are inaudible up to C7, which is key 96. */
  @ParameterizedTest
  @CsvSource({"100, 8000, 2", "400, 6000, 3", "100, 10000, 3", "4000, 1000, 1"})
  void aSweepIsInaudibleAsFarAsHeldNotesAre(double fromHz, double toHz, double seconds) {
    String summary = Notes.summary(Aliasing.of(sweep(fromHz, toHz, seconds)).curve()).orElseThrow();
    assertThat(summary.substring(0, summary.indexOf(';')))
        .isIn(
            IntStream.rangeClosed(94, 98)
                .mapToObj(key -> "inaudible up to " + Keys.name(key))
                .toList());
  }

  @Test
  void aSweepThatIsTooFastSaysSo() {
    assertThat(Notes.summary(Aliasing.of(sweep(150, 12_000, 1)).curve()).orElseThrow())
        .startsWith("the sweep is too fast");
  }

  @Test
  void theAudibleRowAndTheMarginLimitAgree() {
    Signal signal = sampled(RATE, 2.4, t -> t < 1.2 ? additiveSaw(440 * t, 54) : naiveSaw(440 * t));
    List<Note> notes = Notes.of(signal, DEFAULTS);
    Aliasing last = notes.get(notes.size() - 1).aliasing();
    assertThat(last.answer().audible()).isTrue();
    assertThat(Gate.visible().withMinMargin(0).failures(last))
        .singleElement()
        .asString()
        .contains(
            "an alias lies", Math.round(-10 * last.maskMarginDb().orElseThrow()) / 10.0 + " dB");
  }

  @Test
  void aBurstOfAliasesIsNamedAndSpoilsNothingElse() {
    Aliasing tone =
        Aliasing.of(
            sampled(
                RATE, 1.5, t -> (float) (t > 1.1 && t < 1.15 ? naiveSaw(1237 * t) / 2 : clean(t))));
    List<Point> curve = tone.curve();
    assertThat(curve)
        .filteredOn(point -> Math.abs(point.seconds() - 1.125) > 0.12)
        .hasSizeGreaterThan(10)
        .allSatisfy(point -> assertThat(point.asrDb().orElseThrow()).isLessThan(-145));
    assertThat(tone.aliasDb().orElseThrow()).isCloseTo(tone.asrDb(), within(4.0));
  }

  @Test
  void slowPwmPassesAtItsDepth() {
    DoubleUnaryOperator saw = cycles -> additiveSaw(cycles, 36);
    Signal pwm =
        sampled(
            RATE,
            3,
            t ->
                saw.applyAsDouble(659.3 * t)
                    - saw.applyAsDouble(659.3 * t - 0.5 - 0.3 * sine(1.7 * t)));
    assertThat(Gate.visible().withMaxAsr(-140).failures(pwm, DEFAULTS)).isEmpty();
  }

  @Test
  void pwmWithLoudAliasesAboveTheBandReadsAsClean() {
    Signal pwm = Tone.pulse(1237, 0.5).pwm(1.7, 0.3).render(Designs.optimal(), RATE, 0.7);
    assertThat(Aliasing.of(pwm).asrDb()).isLessThan(-140);
  }

  @ParameterizedTest
  @CsvSource({"0.2, 2048", "0.5, 512", "0.6, 9000"})
  void aDropoutIsAFault(double at, int samples) {
    hasFault(
        oneSecond(t -> t >= at && t < at + samples / RATE ? 0 : clean(t)),
        DEFAULTS,
        Kind.DROPOUT,
        at);
  }

  @Test
  void aFreezeIsAFaultAndSoIsAnAbruptEndWhileTheKeyIsHeld() {
    hasFault(oneSecond(t -> t < 0.05 ? clean(t) : 0.4), DEFAULTS, Kind.FREEZE, 0.05);
    Signal cut = oneSecond(t -> t < 0.05 ? clean(t) : 0);
    hasFault(cut, DEFAULTS.withKeyHeld(), Kind.ABRUPT_END, 0.05);
    assertThat(faults(cut, DEFAULTS)).isEmpty();
    Signal faded = oneSecond(t -> t < 0.5 ? Math.exp(-16 * t) * clean(t) : 0);
    assertThat(faults(faded, DEFAULTS.withKeyHeld())).isEmpty();
    assertThat(faults(oneSecond(t -> Math.max(0, 1 - 4 * t) * clean(t)), DEFAULTS.withKeyHeld()))
        .isEmpty();
  }

  private static Signal jump(double hz, double cents) {
    double ratio = Math.pow(2, cents / 1200);
    return oneSecond(t -> additiveSaw(hz * (t + (ratio - 1) * Math.max(0, t - 0.43)), 12));
  }

  @ParameterizedTest
  @CsvSource({"1237, 74", "220.7, -74", "440.3, 15"})
  void aJumpInPitchIsAFault(double hz, double cents) {
    hasFault(jump(hz, cents), DEFAULTS, Kind.PITCH_JUMP, 0.43);
  }

  @Test
  void aLegatoSemitoneIsAFaultOnlyWhileOneKeyIsHeld() {
    assertThat(faults(jump(1237, 100), DEFAULTS)).isEmpty();
    hasFault(jump(1237, 100), DEFAULTS.withKeyHeld(), Kind.PITCH_JUMP, 0.43);
  }

  @Test
  void aResamplersImagesAreAliases() {
    DoubleUnaryOperator source = n -> additiveSaw(659.26 * n / 22_050, 16);
    Aliasing tone =
        Aliasing.of(
            oneSecond(
                t -> {
                  double before = Math.floor(22_050 * t);
                  double part = 22_050 * t - before;
                  return (1 - part) * source.applyAsDouble(before)
                      + part * source.applyAsDouble(before + 1);
                }));
    assertThat(tone.sourceRateHz()).hasValue(22_050);
    assertThat(tone.aliasDb().orElseThrow()).isCloseTo(tone.asrDb(), within(0.3));
  }

  @Test
  void aSweepThroughALoudspeakerIsReadAndHasNoAliases() {
    double[] pitch = Voice.sampled(t -> 300 * Math.pow(2, 1.5 * t), RATE, 72_000);
    double[] dry = Saw.CLEAN.play(Voice.phase(pitch, RATE, 0), pitch, RATE);
    Random random = new Random(3);
    double[] response =
        Voice.sampled(t -> random.nextGaussian() * Math.exp(-t / 0.004) / 20, RATE, 960);
    double[] wet = new double[dry.length];
    Arrays.setAll(
        wet,
        n ->
            IntStream.rangeClosed(0, Math.min(n, 959))
                .mapToDouble(i -> response[i] * dry[n - i])
                .sum());
    assertThat(Notes.of(Signal.of(wet, RATE), DEFAULTS))
        .isNotEmpty()
        .allSatisfy(note -> assertThat(note.skipped()).isEmpty())
        .allSatisfy(note -> assertThat(note.aliasing().verdict()).isEqualTo(Verdict.NONE_FOUND));
  }

  @Test
  void aLoudToneAtNyquistGetsAWarning() {
    Aliasing tone = Aliasing.of(oneSecond(t -> clean(t) + 0.25 * sine(24_000 * t + 0.25)));
    assertThat(tone.f0Hz()).isCloseTo(1237, within(0.01));
    assertThat(tone.notices()).extracting(Notice::kind).containsExactly(Kind.OUTSIDE_THE_BAND);
    assertThat(tone.warnings().get(0)).contains("24000 Hz");
  }
}
