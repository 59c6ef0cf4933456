package dev.bleplab.measure;

import static dev.bleplab.measure.TestTones.RATE;
import static dev.bleplab.measure.TestTones.additiveSaw;
import static dev.bleplab.measure.TestTones.fromDb;
import static dev.bleplab.measure.TestTones.naiveSaw;
import static dev.bleplab.measure.TestTones.polyBlepSaw;
import static dev.bleplab.measure.TestTones.sampled;
import static dev.bleplab.measure.TestTones.sawAsrDb;
import static dev.bleplab.measure.TestTones.sine;
import static dev.bleplab.measure.TestTones.sineSeries;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.bleplab.design.Designs;
import dev.bleplab.measure.Aliasing.Point;
import dev.bleplab.measure.Aliasing.Verdict;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulses;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tones that move, and several voices. The truth is a saw's Fourier series at each pitch. */
class MovingTonesTest {
  private static Aliasing oneNote(Signal signal) {
    List<Note> notes = Notes.of(signal, MeterOptions.defaults());
    assertThat(notes).hasSize(1);
    assertThat(notes.get(0).skipped()).isEmpty();
    return notes.get(0).aliasing();
  }

  private static double vibrato(double hz, double depthHz, double speedHz, double time) {
    return hz * time + depthHz * sine(speedHz * time) / (2 * Math.PI * speedHz);
  }

  private static Arguments wave(String name, DoubleUnaryOperator wave) {
    return arguments(name, sampled(RATE, 1, wave));
  }

  private static double eased(double progress) {
    return 1 - progress * progress * (3 - 2 * progress);
  }

  static Stream<Arguments> cleanTones() {
    return Stream.of(
        wave("vibrato", t -> additiveSaw(vibrato(987.8, 20, 5.3, t), 23)),
        wave("a sine's vibrato at 1237 Hz", t -> sine(vibrato(1237, 14.3, 5, t))),
        wave("a sine's vibrato at 3001 Hz", t -> sine(vibrato(3001, 34.7, 5, t))),
        wave("a sine's vibrato at 10007 Hz", t -> sine(vibrato(10_007, 116, 5, t))),
        wave("tremolo", t -> (1 + 0.5 * sine(5 * t)) * additiveSaw(439 * t, 50)),
        wave("120 dB a second", t -> fromDb(-120 * t) * additiveSaw(1237 * t, 19)),
        wave("80 dB a second in the bass", t -> fromDb(-80 * t) * additiveSaw(110.3 * t, 200)),
        wave(
            "an ADSR",
            t ->
                Math.min(Math.min(10 * t, Math.max(0.6, 1.2 - 2 * t)), 3 * (1 - t))
                    * additiveSaw(440 * t, 50)),
        wave(
            "a release that eases in",
            t -> eased(Math.max(0, 10 * t - 9)) * additiveSaw(1046.5 * t, 22)),
        wave(
            "a filter sweep",
            t ->
                sineSeries(
                    439 * t, 50, k -> 1 / (k * Math.hypot(1, Math.pow(k / Math.pow(8, t), 2))))),
        wave(
            "PWM",
            t -> additiveSaw(1237 * t, 19) - additiveSaw(1237 * t - 0.5 - 0.3 * sine(3 * t), 19)),
        arguments("a sweep", Tone.saw(800).sweepTo(2000, 1).render(Designs.optimal(), RATE, 1)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cleanTones")
  void aCleanToneThatMovesIsOneCleanNote(String name, Signal signal) {
    Aliasing tone = oneNote(signal);
    assertThat(tone.asrDb()).isLessThan(-140);
    assertThat(tone.verdict()).isEqualTo(Verdict.NONE_FOUND);
    assertThat(tone.moves()).isTrue();
    assertThat(Gate.visible().withMaxAsr(-100).failures(tone)).isEmpty();
  }

  @Test
  void vibratoRanksMethodsAsAHeldNoteDoes() {
    Tone tone = Tone.saw(1237).fm(5.5, 36);
    assertThat(oneNote(tone.render(Designs.optimal(), RATE, 1)).asrDb())
        .isCloseTo(-170, within(4.0));
    assertThat(oneNote(tone.render(Pulses.kaiser(32), RATE, 1)).asrDb())
        .isCloseTo(-126, within(2.0));
  }

  private static double saw(int order, double cycles, double hz) {
    return order == 0 ? naiveSaw(cycles) : polyBlepSaw(cycles, hz / RATE);
  }

  @ParameterizedTest
  @CsvSource({"0, 100, 10000, 4", "2, 100, 10000, 4", "2, 5000, 500, 2"})
  void aSweepReadsAsTheHeldNotesAlongIt(int order, double fromHz, double toHz, double seconds) {
    double growth = Math.log(toHz / fromHz) / seconds;
    DoubleUnaryOperator pitch = t -> fromHz * Math.exp(growth * t);
    Aliasing tone =
        oneNote(
            sampled(
                RATE,
                seconds,
                t -> saw(order, fromHz * Math.expm1(growth * t) / growth, pitch.applyAsDouble(t))));
    assertThat(tone.verdict()).isEqualTo(Verdict.ALIASED);
    assertThat(tone.aliasDb().orElseThrow()).isCloseTo(tone.asrDb(), within(2.0));
    assertThat(tone.offHarmonics().peak()).isLessThan(1.5 * tone.signal().peak());
    List<Point> curve = tone.curve();
    assertThat(curve).hasSizeGreaterThan((int) (10 * seconds) - 2);
    for (Point point : curve) {
      assertThat(point.f0Hz() / pitch.applyAsDouble(point.seconds())).isCloseTo(1, within(0.003));
      double truth =
          IntStream.range(-10, 10)
              .mapToDouble(
                  i ->
                      Math.pow(
                          10,
                          sawAsrDb(order, pitch.applyAsDouble(point.seconds() + 0.005 * i)) / 10))
              .average()
              .orElseThrow();
      assertThat(point.asrDb().orElseThrow()).isCloseTo(10 * Math.log10(truth), within(3.0));
    }
  }

  @ParameterizedTest
  @CsvSource({"0", "2"})
  void vibratoPwmAndDecayDoNotHideAliases(int order) {
    double truth = sawAsrDb(order, 1237);
    List<DoubleUnaryOperator> waves =
        List.of(
            t -> saw(order, vibrato(1237, 36, 5.5, t), 1237),
            t -> saw(order, 1237 * t, 1237) * fromDb(-60 * t),
            t -> saw(order, 1237 * t, 1237) - saw(order, 1237 * t - 0.5 - 0.3 * sine(3 * t), 1237));
    for (DoubleUnaryOperator wave : waves) {
      Aliasing tone = oneNote(sampled(RATE, 1, wave));
      assertThat(tone.verdict()).isEqualTo(Verdict.ALIASED);
      assertThat(tone.asrDb()).isCloseTo(truth, within(3.0));
      assertThat(tone.asrUpperDb()).isGreaterThanOrEqualTo(tone.asrDb());
    }
  }

  @Test
  void aLowVibratoIsFollowedToItsEnds() {
    Aliasing tone =
        oneNote(sampled(RATE, 0.98, t -> saw(2, vibrato(144.27, 3.35, 4.87, t), 144.27)));
    assertThat(tone.asrDb()).isCloseTo(sawAsrDb(2, 144.27), within(2.0));
  }

  @Test
  void aSlightVibratoIsNotCalledAliasesOfAnotherRate() {
    Aliasing tone =
        oneNote(sampled(RATE, 0.75, t -> additiveSaw(vibrato(168.3, 0.74, 5.95, t), 120)));
    assertThat(tone.verdict()).isEqualTo(Verdict.NONE_FOUND);
    assertThat(tone.asrDb()).isLessThan(-100);
  }

  @Test
  void aFastSweepsAliasesAreNamedToItsTop() {
    Aliasing tone = oneNote(Tone.saw(500).sweepTo(5000, 2).render(Pulses.bspline(4), RATE, 2));
    assertThat(tone.aliasDb().orElseThrow()).isCloseTo(tone.asrDb(), within(2.0));
    // An alias enters the band in the last tenth of a second, which lies between these two.
    Point last = tone.curve().get(tone.curve().size() - 1);
    assertThat(last.asrDb().orElseThrow()).isBetween(sawAsrDb(4, 4600), sawAsrDb(4, 4700));
  }

  @Test
  void anAliasAtTheBandsEdgeDecaysWithItsNote() {
    // Harmonic 8 folds to 19,920 Hz, where the band's filter lets none of it through.
    Aliasing tone = oneNote(sampled(RATE, 1, t -> fromDb(-110 * t) * saw(2, 3510 * t, 3510)));
    assertThat(tone.asrDb()).isCloseTo(sawAsrDb(2, 3510), within(0.5));
  }

  @Test
  void aNoteThatDiesWithinABeatOfItsAliasesSaysSo() {
    Aliasing tone =
        oneNote(sampled(RATE, 1.2, t -> fromDb(-108 * t) * naiveSaw(558.063 * (t + 0.01))));
    assertThat(tone.asrDb()).isLessThan(sawAsrDb(0, 558.063) - 1.5);
    assertThat(tone.warnings()).singleElement().asString().contains("within one beat");
  }

  @Test
  void aMovingSyncRatioReadsAsAHeldOne() {
    DoubleBinaryOperator synced = (t, ratio) -> naiveSaw(ratio * (naiveSaw(1237 * t) + 1) / 2);
    double held = Aliasing.of(sampled(RATE, 0.5, t -> synced.applyAsDouble(t, 2.4))).asrDb();
    Aliasing moving = oneNote(sampled(RATE, 1, t -> synced.applyAsDouble(t, 2.4 + 0.3 * sine(t))));
    assertThat(moving.f0Hz()).isCloseTo(1237, within(1.0));
    assertThat(moving.asrDb()).isCloseTo(held, within(1.5));
  }

  static Stream<double[]> voices() {
    return Stream.concat(
        IntStream.of(2, 3, 7)
            .mapToObj(
                n ->
                    IntStream.range(0, n)
                        .mapToDouble(v -> 880 * Math.pow(2, (50.0 * v / (n - 1) - 25) / 1200))
                        .toArray()),
        // The second pair's lower voice lies on a place for an alias of the upper.
        Stream.of(
            new double[] {220, 329.63},
            new double[] {1125.66, 1142.457},
            new double[] {523.25, 659.26, 783.99, 987.77}));
  }

  private static Signal played(double[] voices, DoubleBinaryOperator saw) {
    return sampled(
        RATE,
        1,
        t -> DoubleStream.of(voices).map(hz -> saw.applyAsDouble(hz * (t + 1.3), hz)).sum());
  }

  @ParameterizedTest
  @MethodSource("voices")
  void aUnisonOrAChordIsOneNote(double[] voices) {
    Aliasing clean =
        oneNote(played(voices, (cycles, hz) -> additiveSaw(cycles, (int) (23_000 / hz))));
    assertThat(clean.voicesHz().stream().mapToDouble(hz -> hz).toArray())
        .containsExactly(voices, within(0.01));
    assertThat(clean.asrDb()).isLessThan(-110);

    Aliasing aliased = oneNote(played(voices, (cycles, hz) -> saw(2, cycles, hz)));
    double truth =
        DoubleStream.of(voices)
            .map(hz -> Math.pow(10, sawAsrDb(2, hz) / 10))
            .average()
            .orElseThrow();
    assertThat(aliased.verdict()).isEqualTo(Verdict.ALIASED);
    assertThat(aliased.asrDb()).isCloseTo(10 * Math.log10(truth), within(1.0));
    assertThat(Gate.visible().withMaxAsr(aliased.asrDb() - 1).failures(aliased)).isNotEmpty();
  }

  @Test
  void aFifthThatIsNearlyPureIsNotReadAsOneToneUnsaid() {
    Aliasing tone =
        oneNote(
            sampled(44_100, 0.84, t -> naiveSaw(225.077 * t + 0.94) + naiveSaw(337.577 * t + 0.6)));
    assertThat(tone.warnings()).anyMatch(warning -> warning.contains("chord of pure intervals"));
  }

  @Test
  void aRunOfNotesIsSummedUpInKeys() {
    // The spur is at −105 dB on C4, and rises by 20 dB an octave. From C7 it is loud, at 1954 Hz,
    // which C7 masks and C8 does not.
    Signal run =
        sampled(
            RATE,
            2.5,
            t -> {
              int octave = (int) (t / 0.5);
              double hz = 261.63 * (1 << octave);
              int k = (int) ((RATE - (octave < 3 ? 15_000 : 500)) / hz);
              return t % 0.5 > 0.4
                  ? 0
                  : sine(hz * t) + fromDb(octave < 3 ? 20 * octave - 105 : -30) * sine(k * hz * t);
            });
    List<Point> points =
        Notes.of(run, MeterOptions.defaults()).stream()
            .flatMap(note -> note.aliasing().curve().stream())
            .toList();
    assertThat(Notes.summary(points)).contains("inaudible up to C7; below −100 dB up to C4");
    assertThat(Notes.summary(points.subList(0, 2))).isEmpty();
  }
}
