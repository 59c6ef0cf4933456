package dev.bleplab.synth;

import static dev.bleplab.synth.Performance.RATE;
import static dev.bleplab.synth.Performance.settings;
import static javax.sound.midi.ShortMessage.NOTE_ON;
import static javax.sound.midi.ShortMessage.PITCH_BEND;
import static javax.sound.midi.ShortMessage.PROGRAM_CHANGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Window;
import dev.bleplab.synth.internal.voice.Controllers;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SynthTest {
  private static final int ATTACK = 240;
  private static final int RELEASE = 2400;

  private static double sine(double hz, double frames) {
    return Math.sin(2 * Math.PI * hz * frames / RATE);
  }

  private static void assertHeard(
      Performance played, int from, int to, double error, IntToDoubleFunction expected) {
    assertThat(played.heard(from, to))
        .containsExactly(IntStream.range(from, to).mapToDouble(expected).toArray(), within(error));
  }

  private static Aliasing measure(Performance played, int from) {
    return Aliasing.of(Signal.of(played.heard(from, from + RATE / 2), RATE));
  }

  @Test
  void aNoteSoundsFromItsOwnFrameToTheEndOfItsRelease() {
    var played = Performance.of(Tone::saw).at(1001).on(69).at(3000).off(69);
    Signal alone = Tone.saw(440).render(Methods.parse("optimal"), RATE, 0.1);
    assertThat(played.peak(0, 1002)).isZero();
    assertThat(played.peak(1002, 1003)).isPositive();
    assertHeard(played, 1001 + ATTACK, 3001, 1e-9, i -> alone.sample(i - 1001));
    assertThat(played.peak(2999 + RELEASE, 3000 + RELEASE)).isPositive();
    assertThat(played.peak(3000 + RELEASE, 7000)).isZero();
  }

  @Test
  void twoHundredAndFiftySixVoicesAreTheSumOfTheirSines() {
    var played = new Performance(settings(Tone::sine, "naive"));
    IntStream.range(0, 256).forEach(n -> played.send(NOTE_ON + n / 64, 30 + n % 64, 1 + n / 3));
    IntToDoubleFunction sum =
        i ->
            IntStream.range(0, 256)
                .mapToDouble(
                    n ->
                        Math.pow(Math.floorDiv(n + 3, 3) / 127.0, 2)
                            * sine(13.75 * Math.pow(2, (21 + n % 64) / 12.0), i))
                .sum();
    assertHeard(played, ATTACK, 400, 1e-4, sum);
    assertThat(played.synth.warnings()).isEmpty();
  }

  @Test
  void aBendActsAtItsOwnFrameWhateverTheLatency() {
    for (String method : new String[] {"naive", "kaiser:32"}) {
      var played = new Performance(settings(Tone::sine, method, "kaiser:64").bendRange(12));
      played.on(69).at(1000).send(PITCH_BEND + 1, 0, 0).at(2003).bend(16_383);
      assertHeard(played, 2100, 3000, 1e-3, i -> sine(440, 2003 + 2.0 * (i - 2003)));
    }
  }

  @Test
  void aBentNoteHasItsPitchAndNoAliases() {
    Aliasing down = measure(Performance.of(Tone::saw).on(89).at(500).bend(0), 1000);
    assertThat(down.f0Hz()).isCloseTo(1244.508, within(0.001));
    assertThat(down.asrDb()).isLessThan(-150);
  }

  @Test
  void aMessageSetsTheBendRangeButOtherParametersDoNot() {
    var played = Performance.of(Tone::saw).control(101, 0).control(100, 0).control(6, 7);
    played.control(99, 1).control(6, 24).bend(16_383).on(69);
    assertThat(measure(played, 1000).f0Hz()).isCloseTo(659.255, within(0.001));
    played.control(Controllers.RESET, 0);
    assertThat(measure(played, 26_000).f0Hz()).isCloseTo(440, within(0.001));
  }

  @Test
  void anIncrementMovesTheBendRangeByACentAndCarries() {
    Performance played = Performance.of(Tone::saw).control(96, 0).control(101, 0).control(100, 0);
    played
        .control(6, 1)
        .control(38, 98)
        .control(96, 0)
        .control(96, 127)
        .control(96, 5)
        .control(96, 0);
    played.control(97, 0).bend(16_383).on(69);
    assertThat(measure(played, 1000).f0Hz()).isCloseTo(440 * Math.pow(2, 2.01 / 12), within(0.001));
  }

  /** Steps of a millisecond would put sidebands 1 kHz either side, at −52 dB. */
  @ParameterizedTest
  @ValueSource(strings = {"optimal", "oversample:2"})
  void aStreamOfBendsIsASmoothGlide(String method) {
    Performance played = new Performance(settings(Tone::sine, method)).on(123);
    for (int frame = 0; frame < RATE; frame += 48) {
      played.at(frame).bend(8192 + (int) Math.round(4096 * sine(5, frame)));
    }
    double[] x = played.heard(4800, 4800 + 38_400);
    Window window = Window.kaiser(16);
    Arrays.setAll(x, i -> x[i] * window.at(2.0 * i / x.length - 1));
    new DoubleFFT_1D(x.length).realForward(x);
    double[] power = new double[2];
    for (int bin = 1; bin < x.length / 2; bin++) {
      double hz = (double) bin * RATE / x.length;
      boolean near = hz > 9000 && hz < 10_950;
      power[near ? 0 : 1] += x[2 * bin] * x[2 * bin] + x[2 * bin + 1] * x[2 * bin + 1];
    }
    assertThat(10 * Math.log10(power[1] / power[0])).isLessThan(-85);
  }

  @Test
  void aGlidePastTheOscillatorsLimitIsReported() {
    Performance played = Performance.of(hz -> Tone.saw(hz).syncRatio(800));
    played.on(69).at(300).bend(8200).at(400).bend(16_383).at(3000).bend(16_000).at(3100);
    assertThat(played.synth.warnings()).singleElement().asString().contains("did not follow");
  }

  @Test
  void aSweptNoteBendsInSemitones() {
    var played = Performance.of(hz -> Tone.saw(hz).sweepTo(880, 0.01)).on(45).at(1000).bend(0);
    assertThat(measure(played, 2000).f0Hz()).isCloseTo(783.991, within(0.001));
  }

  @Test
  void thePedalHoldsNotesEvenThroughAllNotesOff() {
    var played = Performance.of(Tone::sine).control(64, 127).on(69).at(500).control(123, 0);
    played.at(5000).control(64, 0);
    assertThat(played.peak(4800, 5000)).isGreaterThan(0.98);
    assertThat(played.peak(5000 + RELEASE, 8000)).isZero();
  }

  @Test
  void allSoundOffOverridesThePedal() {
    var played = Performance.of(Tone::sine).control(64, 127).on(69).at(530).control(120, 0);
    assertThat(played.peak(530 + ATTACK, 1000)).isZero();
    assertThat(played.roughness(1000)).isBetween(0.003, 0.005);
  }

  @Test
  void velocityZeroEndsTheOlderOfTwoOverlappingNotes() {
    var played = Performance.of(Tone::sine).on(69).at(700).on(69).send(NOTE_ON, 69, 0);
    assertHeard(played, 700 + RELEASE, 4000, 0.02, i -> sine(440, i - 700));
  }

  @Test
  void aStolenVoiceFadesAndIsReported() {
    var played = new Performance(settings(Tone::sine, "naive").voices(1));
    played.on(69).at(1009).on(57).at(3000).off(57);
    assertHeard(played, 1009 + ATTACK, 3000, 1e-6, i -> sine(220, i - 1009));
    assertThat(played.roughness(6000)).isLessThan(0.005);
    assertThat(played.synth.warnings())
        .singleElement()
        .asString()
        .contains("1 note", "more voices");
  }

  @Test
  void aReleasedVoiceIsStolenBeforeAnOlderHeldOne() {
    var played = new Performance(settings(Tone::sine, "naive").voices(2));
    played.on(69).on(72).at(500).off(72).at(600).on(57);
    assertHeard(played, 600 + ATTACK, 2000, 1e-6, i -> sine(440, i) + sine(220, i - 600));
    assertThat(played.synth.warnings()).isEmpty();
  }

  @Test
  void aFloodOfNotesIsBoundedAndReported() {
    var played = new Performance(settings(Tone::saw, "naive").voices(1));
    IntStream.range(0, 200).forEach(frame -> played.at(frame).on(60));
    assertThat(played.synth.warnings()).anyMatch(line -> line.contains("134 notes were left out"));
  }

  @Test
  void afterASwitchTheSoundIsThatOfTheOtherMethodAlone() {
    var played = new Performance(settings(Tone::saw, "naive", "optimal"));
    played.on(90).at(1000).send(PROGRAM_CHANGE, 3, 0);
    Tone tone = Tone.saw(440 * Math.pow(2, 21 / 12.0));
    Signal naive = tone.render(Methods.parse("naive"), RATE, 0.1);
    Signal optimal = tone.render(Methods.parse("optimal"), RATE, 0.1);
    assertHeard(played, ATTACK, 1001, 1e-9, naive::sample);
    assertHeard(played, 1960, 4000, 1e-9, optimal::sample);
  }

  @Test
  void switchingNeitherClicksNorDipsEvenInMidFade() {
    var played = new Performance(settings(Tone::sine, "naive", "minblep", "kaiser:64")).on(69);
    for (int i = 1; i < 9; i++) {
      played.at(409 * i).send(PROGRAM_CHANGE, i, 0);
    }
    assertThat(played.roughness(5000)).isLessThan(0.005);
    for (int from = 300; from < 4800; from += 110) {
      assertThat(played.peak(from, from + 110)).isBetween(0.97, 1.02);
    }
  }

  @Test
  void theWheelReachesItsSyncRatioCleanly() {
    var played = new Performance(settings(Tone::saw, "optimal").wheelTo(2.37));
    played.on(87).at(777).control(1, 127);
    Tone synced = Tone.saw(440 * Math.pow(2, 1.5)).syncRatio(2.37);
    assertHeard(
        played, 2000, 4000, 1e-7, synced.render(Methods.parse("optimal"), RATE, 0.1)::sample);
  }

  @Test
  void theWheelSetsTheWidthOfNotesThatStartLater() {
    var played = Performance.of(Tone::square).control(1, 127).on(69);
    assertThat(Arrays.stream(played.heard(300, 1500)).average().orElseThrow())
        .isCloseTo(2 * 0.95 - 1, within(1e-6));
  }

  @Test
  void aJumpOfTheWheelMakesNoClick() {
    var played = Performance.of(Tone::triangle).on(33).at(1300).control(1, 127);
    assertThat(played.roughness(2300)).isLessThan(0.06);
    assertHeard(played, 2700, 3300, 1e-3, i -> 2 * (55.0 * i / RATE % 1) / 0.95 - 1);
  }

  @Test
  void aCrowdOfVoicesReachesTheSameWidthAsOne() {
    var crowd = Performance.of(Tone::square);
    IntStream.range(0, 256).forEach(n -> crowd.on(69));
    crowd.at(500).control(1, 100);
    double[] one = Performance.of(Tone::square).on(69).at(500).control(1, 100).heard(0, 2500);
    assertHeard(crowd, 1600, 2500, 1e-6, i -> 256 * one[i]);
  }

  @Test
  void whatIsBeyondTheOscillatorIsReportedAndTheRestPlaysOn() {
    var played = Performance.of(hz -> Tone.saw(hz).syncRatio(800));
    played.on(69).on(72).at(300).bend(16_383).control(1, 127).at(1500).bend(8192).control(1, 0);
    played.off(69).at(1600).on(24);
    assertThat(played.peak(5000, 5500)).isPositive().isLessThan(1);
    assertThat(played.synth.warnings())
        .satisfiesExactly(
            line -> assertThat(line).contains("1 note was left out", "key 72"),
            line -> assertThat(line).contains("did not follow"));
  }

  @Property(seed = "7", tries = 12)
  void theBlockSizeChangesNothing(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 99) int block) {
    assertThat(improvise(seed, block)).containsExactly(improvise(seed, 10_000), within(1e-9));
  }

  private static double[] improvise(long seed, int block) {
    var random = new Random(seed);
    var played = new Performance(settings(Tone::square, "polyblep", "optimal").voices(5));
    int frame = 0;
    for (int event = 0; event < 40; event++) {
      for (int due = frame + random.nextInt(400); frame < due; ) {
        frame = Math.min(due, frame + block);
        played.at(frame);
      }
      switch (random.nextInt(6)) {
        case 0, 1 -> played.on(60 + random.nextInt(3));
        case 2 -> played.off(60 + random.nextInt(3));
        case 3 -> played.control(random.nextBoolean() ? 1 : 64, random.nextInt(128));
        case 4 -> played.bend(random.nextInt(16_384));
        default -> played.send(PROGRAM_CHANGE, random.nextInt(2), 0);
      }
    }
    return played.heard(0, frame);
  }
}
