package dev.bleplab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Partial;
import dev.bleplab.measure.Prediction;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The promised figures, measured on rendered doubles. */
class QualityTest {
  private static final double RATE = 48_000;
  private static final Map<String, Method> METHODS = new HashMap<>();

  private static Aliasing measure(String method, Tone tone, double rate) {
    double f0Hz = AnalogSpectrum.of(tone, rate).orElseThrow().f0Hz();
    return Aliasing.of(
        tone.render(METHODS.computeIfAbsent(method, Methods::parse), rate, f0Hz < 100 ? 2 : 1),
        f0Hz);
  }

  private static double worstDroopDb(Aliasing measured, AnalogSpectrum analog) {
    double worst = 0;
    for (Partial harmonic : measured.harmonics()) {
      double ideal = analog.amplitude(harmonic.number());
      worst =
          ideal < 1e-5
              ? worst
              : Math.max(worst, Math.abs(20 * Math.log10(harmonic.amplitude() / ideal)));
    }
    return worst;
  }

  private static void assertClean(
      String method, Tone tone, double rate, double maxAsrDb, double rippleDb) {
    Aliasing measured = measure(method, tone, rate);
    AnalogSpectrum analog = AnalogSpectrum.of(tone, rate).orElseThrow();

    assertThat(measured.aliasesVisible()).isTrue();
    assertThat(measured.asrDb()).isLessThan(maxAsrDb);
    assertThat(measured.harmonics()).isNotEmpty();
    assertThat(worstDroopDb(measured, analog)).isLessThan(rippleDb);
    assertThat(measured.dc()).isCloseTo(analog.mean(), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kaiser:32             |  48000 |  439 |      | -105 | 0.1
          kaiser:32             |  48000 | 1237 |      | -120 | 0.1
          kaiser:32             |  48000 | 4187 |      | -105 | 0.1
          kaiser:32             |  48000 | 9973 |      | -105 | 0.1
          kaiser:32             |  48000 | 1237 | 2.37 | -105 | 0.1
          kaiser:32             |  48000 | 4187 | 1.73 | -105 | 0.1
          optimal:32            |  48000 |  439 |      | -165 | 0.1
          optimal:32            |  48000 | 1237 |      | -165 | 0.1
          optimal:32            |  48000 | 4187 |      | -155 | 0.1
          optimal:32            |  48000 | 9973 |      | -155 | 0.1
          optimal:32            |  48000 | 1237 | 2.37 | -145 | 0.1
          optimal:32            |  48000 | 4187 | 1.73 | -145 | 0.1
          optimal:16,ripple=0.5 |  48000 | 1237 |      |  -97 | 0.5
          optimal               |  44100 | 1237 |      | -150 | 0.1
          optimal               |  48000 | 1237 |      | -150 | 0.1
          optimal               |  96000 | 1237 |      | -150 | 0.1
          optimal               | 192000 | 1237 |      | -150 | 0.1
          minphase              |  48000 | 1237 |      | -160 | 0.1
          minphase              |  48000 | 1237 | 2.37 | -160 | 0.1
          minphase              |  44100 | 1237 | 2.37 | -160 | 0.1
          minphase              |  96000 | 1237 | 2.37 | -160 | 0.1
          minblep,dc=remove     |  48000 | 1237 |      | -120 | 0.1
          """)
  void theSawIsClean(
      String method, double rate, double hz, Double ratio, double maxAsrDb, double rippleDb) {
    assertClean(
        method,
        ratio == null ? Tone.saw(hz) : Tone.saw(hz).syncRatio(ratio),
        rate,
        maxAsrDb,
        rippleDb);
  }

  /** Each pitch has a harmonic just past Nyquist, which folds to where it can be heard. */
  @ParameterizedTest
  @CsvSource({"8000, 1339", "22050, 1237", "32000, 1601"})
  void atLowRatesNothingFoldsBackFromJustPastNyquist(double rate, double hz) {
    assertThat(measure("optimal", Tone.saw(hz), rate).asrDb()).isLessThan(-150);
    String flatPartOnly = "optimal,band=" + 0.45 * rate;
    assertThat(measure(flatPartOnly, Tone.saw(hz), rate).asrDb()).isGreaterThan(-70);
  }

  static Stream<Arguments> patches() {
    return Stream.of(
        Arguments.of(Tone.triangle(1237), -130),
        Arguments.of(Tone.triangle(1237).width(0.1), -130),
        Arguments.of(Tone.triangle(1001).syncRatio(1.7), -130),
        Arguments.of(Tone.pulse(1237, 0.3).syncRatio(2.37), -130),
        Arguments.of(Tone.saw(1237).sync(Sync.hard(2.37).soft(0.5, 1)), -130),
        Arguments.of(Tone.saw(1237).ring(1.5), -130),
        Arguments.of(Tone.saw(1237).am(1.5, 0.5), -130),
        Arguments.of(Tone.saw(1237).pulseMultiplied(3).width(0.3), -130),
        Arguments.of(Tone.saw(1237).divide(1), -130),
        Arguments.of(Tone.saw(4187).divide(3), -130),
        Arguments.of(Tone.pulse(1237, 0.004), -130),
        Arguments.of(Tone.saw(1237).syncRatio(23.7), -130),
        Arguments.of(Tone.saw(4187).syncRatio(7.3), -130),
        Arguments.of(Tone.sine(1237).syncRatio(8.08), -120),
        Arguments.of(Tone.sine(4187).syncRatio(2.37), -120),
        Arguments.of(Tone.saw(439).fm(439, 1317), -110),
        Arguments.of(Tone.square(1237).pwm(1237, 0.3), -110),
        // The edge above falls where the modulator is zero; this one really moves.
        Arguments.of(Tone.square(1237).pwm(1855.5, 0.3), -110));
  }

  @ParameterizedTest
  @MethodSource("patches")
  void everyPatchIsCleanWithTheDefaultPulse(Tone tone, int maxAsrDb) {
    assertClean(Methods.DEFAULT, tone, RATE, maxAsrDb, 0.1);
  }

  /** A curved wave is followed by cubics, whose own error must stay below the pulse's. */
  @Test
  void aSyncedSineIsAsCleanAsPredictedFarBelowTheUsualFloor() {
    Tone tone = Tone.sine(1237).syncRatio(2.37);
    double predicted = Prediction.of(tone, Methods.pulse("optimal"), 96_000).asrDb();

    assertThat(predicted).isLessThan(-215);
    assertThat(measure("optimal", tone, 96_000).asrDb()).isCloseTo(predicted, within(1.0));
  }

  @Test
  void everyPianoKeyIsClean() {
    Method method = Methods.parse("optimal:32");
    double worst =
        IntStream.range(0, 88)
            .parallel()
            .mapToDouble(key -> 27.5 * Math.pow(2, key / 12.0))
            .map(hz -> Aliasing.of(Tone.saw(hz).render(method, RATE, hz < 60 ? 2 : 1), hz).asrDb())
            .max()
            .orElseThrow();

    assertThat(worst).isLessThan(-155);
  }

  @Test
  void theSameChecksCatchACoarseTableAndADullPulse() {
    Tone saw = Tone.saw(1237);

    assertThat(measure("optimal,phases=10,interp=none", saw, RATE).asrDb()).isGreaterThan(-60);
    assertThat(
            worstDroopDb(
                measure("polyblep", saw, RATE), AnalogSpectrum.of(saw, RATE).orElseThrow()))
        .isBetween(5.0, 5.3);
  }

  @Test
  void minBlepsDcGrowsWithPitch() {
    Aliasing low = measure("minblep", Tone.saw(1237), RATE);
    Aliasing high = measure("minblep", Tone.saw(4187), RATE);

    assertThat(low.asrDb()).isLessThan(-70);
    assertThat(low.dc()).isGreaterThan(0.1);
    assertThat(high.dc() / low.dc()).isCloseTo(4187 / 1237.0, within(1e-4));
  }

  /** Second-hand figures: the notes of github.com/mxm-audio/mxm-kit. */
  @ParameterizedTest
  @CsvSource({
    "83, -28.1, -38.3, -44.2, -54.2",
    "655, -19.1, -29.4, -35.4, -45.5",
    "10463, -6.8, -18.2, -25.5, -38.5"
  })
  void theBaselinesMatchTheirPublishedFigures(
      int cycles, double naive, double dpw, double polyBlep, double bspline) {
    double hz = cycles * 44_100 / 65_536.0;
    double[] measured =
        Stream.of("naive", "dpw:2", "polyblep", "bspline:4")
            .map(name -> Tone.saw(hz).render(Methods.parse(name), 44_100, cycles < 100 ? 20 : 3))
            .mapToDouble(
                saw -> Aliasing.of(saw, MeterOptions.defaults().withF0(hz).withFullBand()).asrDb())
            .toArray();

    assertThat(measured).containsExactly(new double[] {naive, dpw, polyBlep, bspline}, within(0.2));
  }
}
