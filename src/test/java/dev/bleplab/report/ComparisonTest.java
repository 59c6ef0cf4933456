package dev.bleplab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.plot.Ink;
import dev.bleplab.pulse.Pulses;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
  private static final double RATE = 48_000;
  private static final Comparison THREE = Comparison.of("naive", "minblep", "polyblep");

  /** From the Fourier series alone: harmonic k of a B-spline saw is sincⁿ(k·f0/rate) / k. */
  private static double seriesAsrDb(double f0Hz, int order) {
    double on = 0;
    double off = 0;
    for (int k = 1; k < 200_000; k++) {
      double x = Math.PI * k * f0Hz / RATE;
      double power = Math.pow(Math.sin(x) / x, 2 * order) / k / k;
      double landsHz = Math.abs(Math.IEEEremainder(k * f0Hz, RATE));
      boolean counts = landsHz >= 20 && landsHz <= 20_000;
      on += counts && k * f0Hz < RATE / 2 ? power : 0;
      off += counts && k * f0Hz >= RATE / 2 ? power : 0;
    }
    return 10 * Math.log10(off / on);
  }

  private static double number(Map<?, ?> object, String key) {
    return ((Number) object.get(key)).doubleValue();
  }

  private static double[] numbers(Map<?, ?> object, String curve, String key) {
    List<?> values = (List<?>) ((Map<?, ?>) object.get(curve)).get(key);
    return values.stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }

  @ParameterizedTest
  @CsvSource({"polyblep, 1, 2", "naive, 2, 0"})
  void figuresAndCurvesMatchTheFourierSeries(String name, int index, int order) throws IOException {
    Map<?, ?> row = Pages.objects(THREE.json()).get(index);
    assertThat(row.get("method")).isEqualTo(name);
    assertThat(row.get("rank")).isEqualTo(index + 1);
    assertThat(number(row, "asrDb")).isCloseTo(seriesAsrDb(1237, order), within(0.1));
    double top = Math.PI * 16 * 1237 / RATE;
    assertThat(number(row, "droopDb"))
        .isCloseTo(20 * order * Math.log10(Math.sin(top) / top), within(0.02));
    assertThat(number(row, "worstAliasHz")).isCloseTo(RATE - 23 * 1237, within(0.5));
    assertThat(row.get("latencySamples")).isEqualTo(order / 2);
    for (String curve : List.of("measured", "predicted")) {
      double[] hz = numbers(row, curve, "f0Hz");
      double[] asrDb = numbers(row, curve, "asrDb");
      for (int i = 0; i < hz.length; i += hz.length / 7) {
        assertThat(asrDb[i])
            .as(curve + " " + hz[i])
            .isCloseTo(seriesAsrDb(hz[i], order), within(0.3));
      }
    }
  }

  @Test
  void minBlepsDcIsItsAreaAtEveryEdge() throws IOException {
    Map<?, ?> row = Pages.objects(THREE.json()).get(0);
    double area = Methods.pulse("minblep").at(RATE).kernel().area();
    double[] hz = numbers(row, "measured", "f0Hz");
    assertThat(numbers(row, "measured", "dc"))
        .containsExactly(Arrays.stream(hz).map(f -> -2 * area * f / RATE).toArray(), within(1e-5));
  }

  @Test
  void theVerdictSaysWhatTheFiguresShow() {
    assertThat(Pages.text(THREE.html()))
        .contains(
            "minblep is the cleanest, with aliases at −126.4 dB: 91 dB below polyblep, and 110 dB below naive.",
            "aliases can be heard from naive.",
            "Under hard sync minblep leads, at −122.9 dB.",
            "Lost treble lowers the ASR of polyblep: a harmonic is 5.2 dB too weak.",
            "With minblep, DC differs from the analog waveform’s by 0.13.");
  }

  @ParameterizedTest
  @CsvSource({"1244.5, true", "1237, false"})
  void aVeryDullPulseIsNotCalledTheCleanest(double hz, boolean audible) throws IOException {
    // A low cutoff weakens the aliases, but also the harmonics that would mask them.
    Comparison both = Comparison.of("polyblep", "rectangular:16,cutoff=0.05").tone(Tone.saw(hz));
    assertThat(Pages.text(both.html())).contains("polyblep is the cleanest");
    List<String> dull =
        List.of(both.csv().lines().toList().get(2).replace(",cutoff", "").split(","));
    assertThat(Double.parseDouble(dull.get(6))).as("ASR").isLessThan(-50);
    assertThat(Double.parseDouble(dull.get(10)) < 0).as("audible").isEqualTo(audible);
  }

  @Test
  void neitherOfTwoEqualMethodsLeadsUnderSync() {
    assertThat(Pages.text(Comparison.of("polyblep", "bspline:2", "naive").html()))
        .contains("Under hard sync polyblep and bspline:2 tie, at −32.5 dB.");
  }

  @Test
  void aToneThatHidesItsAliasesGetsNoFigureAndNoRank() throws IOException {
    Comparison hidden = Comparison.of("naive").tone(Tone.saw(1000));
    assertThat(Pages.text(hidden.html())).contains("Nothing could be ranked.", "hidden");
    Map<?, ?> row = Pages.objects(hidden.json()).get(0);
    assertThat(Arrays.asList(row.get("rank"), row.get("asrDb"), row.get("worstAliasDb")))
        .containsOnlyNulls();
  }

  @Test
  void thePitchThatIsSuggestedInsteadCanBeRanked() {
    String text = Pages.text(Comparison.of("naive").tone(Tone.saw(1000)).html());
    double hz = Double.parseDouble(Pages.matches("try ([\\d.]+) Hz \\([A-G]", text).get(0));
    assertThat(hz).isBetween(850.0, 1150.0);
    assertThat(Pages.text(Comparison.of("naive").tone(Tone.saw(hz)).html()))
        .contains("and an ASR of");
  }

  @Test
  void theHeadlineSetsTheBestAgainstMinBlepAndNaive() {
    Comparison four = Comparison.of("optimal", "kaiser:48", "minblep", "naive");
    assertThat(Pages.text(four.html()))
        .containsPattern("the cleanest, [^:]*: \\d+ dB below minblep, and \\d+ dB below naive\\.");
  }

  @ParameterizedTest
  @CsvSource({"880, 3.6", "1237, 23.7"})
  void naiveIsNeverDullAndASawsLimitIsNotGivenForSync(double hz, double ratio) {
    Comparison synced = Comparison.of("naive").tone(Tone.saw(hz).syncRatio(ratio));
    assertThat(Pages.text(synced.html()))
        .contains("audible")
        .doesNotContain("Lost treble", "Inaudible to");
  }

  @ParameterizedTest
  @CsvSource({
    "csound-pulse.wav, 0, true",
    "faust-naive-sync.wav, 0, true",
    "csound-saw.wav, 0.5, true",
    "csound-pulse.wav, 0.5, true",
    "csound-pulse.wav, 0.3, false",
    "csound-saw.wav, 0, false",
    "faust-polyblep-saw.wav, 0, false"
  })
  void anotherWaveIsCalledSoAndNotDull(String file, double width, boolean isOther)
      throws IOException {
    MeterOptions named =
        MeterOptions.defaults().withIdeal(width == 0 ? Tone.saw(440) : Tone.pulse(440, width));
    Comparison alone = Comparison.of(Recording.of(Path.of("data", file), named));
    assertThat(Pages.text(alone.html()).contains("is not a plain")).isEqualTo(isOther);
    assertThat(Pages.objects(alone.json()).get(0).get("droopDb") == null).isEqualTo(isOther);
  }

  @Test
  void recordingsOfOneNameAreNumbered() throws IOException {
    Recording take = Pages.recording("a.wav", "faust-naive-saw.wav");
    assertThat(Pages.text(Comparison.of(take, take).html())).contains("a.wav and a.wav (2) tie");
  }

  @Test
  void aMethodThatCannotMakeTheToneSaysSo() {
    Comparison synced = Comparison.of("dpw:2", "polyblep").tone(Tone.saw(1237).syncRatio(2.37));
    assertThat(Pages.text(synced.html())).contains("– dpw:2 cannot make it", "1 polyblep −32.5");
  }

  @Test
  void predictionIsComparedOnlyAboveMinus180Db() {
    assertThat(Pages.text(THREE.asrAgainstPitch().html()))
        .containsPattern("more than 0\\.[0-2]\\d dB");
    assertThat(Pages.text(Comparison.of("optimal").rate(96_000).asrAgainstPitch().html()))
        .contains("Solid lines are predicted.");
  }

  @Test
  void aSilentToneGetsWordsInPlaceOfFigures() {
    Comparison silent = Comparison.of("naive").tone(Tone.pulse(1237, 0));
    assertThat(silent.syncMaps().html() + silent.dcAgainstPitch().html())
        .contains("The tone is silent.", "Nothing here")
        .doesNotContain("<picture>");
  }

  @Test
  void aPulseWaveOfOurOwnIsNotCalledClipped() {
    Tone square = Tone.square(1237);
    Signal ours = square.render(Pulses.bspline(2), RATE, 0.2);
    assertThat(Aliasing.of(ours).warnings()).isEmpty();
    assertThat(Aliasing.of(Signal.of(ours.samples(), RATE)).warnings()).hasSize(1);
  }

  @Test
  void eachMethodHasOneColourInEveryView() {
    for (View view :
        List.of(THREE, THREE.asrAgainstPitch(), THREE.dcAgainstPitch(), THREE.waves(9))) {
      String html = view.html();
      for (String name : List.of("naive", "minblep", "polyblep")) {
        assertThat(Pages.matches("color:(#\\w+)\"[^>]*>.</span>" + name, html))
            .containsOnly(Ink.of(name).css());
      }
    }
  }

  @Test
  void nonsenseIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Comparison.of("naive", "naive"))
        .withMessageContaining("twice");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Comparison.of().html())
        .withMessageContaining("no method");
    assertThatIllegalArgumentException().isThrownBy(() -> THREE.rate(Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> THREE.sweeps(500, 400));
    assertThatIllegalArgumentException().isThrownBy(() -> THREE.waves(1));
  }
}
