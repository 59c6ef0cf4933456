package dev.bleplab.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Note;
import dev.bleplab.measure.Notes;
import dev.bleplab.measure.internal.spectrum.Taper;
import dev.bleplab.osc.Signal;
import dev.bleplab.survey.MeterSurvey.Check;
import dev.bleplab.survey.MeterTake.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shows that the survey can fail, by giving it the reading of another sound than the take's. */
class MeterSurveyTest {
  private static final int RATE = 48_000;

  private static List<Note> read(Saw saw) {
    double[] pitch = Voice.sampled(t -> 1237, RATE, RATE / 4);
    double[] samples = saw.play(Voice.phase(pitch, RATE, 0), pitch, RATE);
    return Notes.of(Signal.of(samples, RATE), MeterOptions.defaults());
  }

  private static Map<Check, Boolean> judge(double trueDb, List<Note> notes) {
    return MeterSurvey.judge(
        new MeterTake(Kind.VOICE, "", new double[0], RATE, 0, trueDb, trueDb > -200, false), notes);
  }

  @Test
  void countsAFalsePassAFalseAccusationAndARefusal() {
    List<Note> clean = read(Saw.CLEAN);
    List<Note> aliased = read(Saw.POLYBLEP);
    assertThat(judge(-36, aliased)).doesNotContainValue(true);
    assertThat(judge(Double.NEGATIVE_INFINITY, clean)).doesNotContainValue(true);
    assertThat(judge(-36, clean)).containsEntry(Check.FALSE_PASS, true);
    assertThat(judge(-36, List.of())).containsEntry(Check.VOICE_ASR, true);
    assertThat(judge(Double.NEGATIVE_INFINITY, aliased))
        .containsEntry(Check.FALSE_ACCUSATION, true)
        .containsEntry(Check.CLEAN_VOICE, true);
    assertThat(MeterSurvey.report(List.of(judge(-36, clean)))).isFalse();
  }

  /** A plain Fourier sum gives the share of one tenth of a second that lies within the burst. */
  @Test
  void theTruthOfANaiveBurstIsNoMoreThanItsLoudestTenth() {
    MeterTake take = MeterTake.of(703_702);
    double[] window = Taper.hann(take.rate() / 10);
    double[] tenth = Arrays.copyOfRange(take.samples(), 31_000, 31_000 + window.length);
    double harmonics = 0;
    for (int k = 1; k * take.hz() < take.rate() / 2.0; k++) {
      Complex sum = Complex.ZERO;
      for (int n = 0; n < tenth.length; n++) {
        sum =
            sum.add(
                new Complex(0, 2 * Math.PI * k * take.hz() * n / take.rate())
                    .exp()
                    .multiply(window[n] * tenth[n]));
      }
      harmonics += 2 * Math.pow(sum.abs() / StatUtils.sum(window), 2);
    }
    double all = Taper.mean(Taper.times(tenth, tenth), window);
    assertThat(take.trueDb()).isLessThan(10 * Math.log10(all / harmonics - 1));
  }

  /** Takes that were once misread. */
  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "495, a sound shorter than a frame",
    "13691, a raw edge's aliases from another rate a fifth of a bin from the harmonics",
    "24907, a smoothed edge's",
    "30931, those from around 8 times the rate",
    "6465, those whose place a filter's delay seems to move",
    "19029, those of edges that move apart",
    "593, a fit's own error at -140 dB",
    "957, a misfit in a few frames",
    "500302, a misfit of the attack that rings into the middle",
    "501607, a rare family among the lines of six voices",
    "504415, dropped samples that pass for an envelope's corner",
    "300012, aliases that pass for voices at a third of the pitch",
    "500616, a loud alias above the band that passes for a voice",
    "503159, a phase that runs backwards",
    "601179, a raw edge's aliases from another rate right on the harmonics",
    "601984, aliases that pass for harmonics of a twentieth of the pitch",
    "603352, aliases that pass for a voice of 36 Hz",
    "504472, those of a slave above the band that pass for a voice",
    "704544, those 20 dB above their tone that pass for three voices",
    "511184, aliases that pass for harmonics of 32 Hz",
    "700179, a table's rounded timing that does not slip within the take",
    "950120, an oversampled wave's that does not either",
    "907843, that of several edges, which slip in turn",
    "701091, a table's images that pass for a tremolo",
    "1004827, two families that lie together and all but cancel"
  })
  void neitherCrashesNorPassesNorAccusesFalsely(long seed, String what) {
    assertThat(MeterSurvey.run(seed))
        .as(what)
        .containsEntry(Check.CRASH, false)
        .doesNotContainEntry(Check.FALSE_PASS, true)
        .doesNotContainEntry(Check.FALSE_ACCUSATION, true);
  }

  /** Takes that were once right but for a loose bound, a lost corner or too stiff a timbre. */
  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "593, a top harmonic that fades by itself",
    "602753, a corner in the first fade",
    "600377, a corner under three motions of the pitch",
    "602173, a harmless moment in which a glide divides the rate",
    "601757, a vibrato that needs a timbre of about 50 Hz",
    "603352, aliases that pass for a voice",
    "702177, an attack that ends 7 ms into the fit",
    "703924, an attack under a filter",
    "704980, a drift that the top harmonics of a pulse feel",
    "704893, a vibrato that sets in, and is no new note",
    "800953, aliases 9 Hz from the harmonics of a drift",
    "800517, an image that the first step leaps over",
    "700068, a limit that only the onset raises",
    "704762, a chord with a fifth in it",
    "700855, a unison whose loudest line is its third harmonic"
  })
  void missesNothing(long seed, String what) {
    assertThat(MeterSurvey.run(seed)).as(what).doesNotContainValue(true);
  }

  /** A sum of impulses has the levels of a raw edge's aliases, and sync has weak low harmonics. */
  @ParameterizedTest
  @ValueSource(longs = {600_604, 600_088, 600_307, 600_428})
  void takesNoTrueHarmonicForAnAlias(long seed) {
    MeterTake take = MeterTake.of(seed);
    assertThat(Aliasing.of(Signal.of(take.samples(), take.rate())).asrUpperDb())
        .isLessThan(take.trueDb() + 1);
  }

  @Test
  void boundsAliasesThatDriftUnderAClosingFilter() {
    MeterTake take = MeterTake.of(537);
    assertThat(Aliasing.of(Signal.of(take.samples(), take.rate())).aliasUpperDb())
        .isGreaterThan(take.trueDb() - 1);
  }
}
