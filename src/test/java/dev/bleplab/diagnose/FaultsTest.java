package dev.bleplab.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.diagnose.Finding.Kind;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulses;
import dev.bleplab.result.Fault;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The faults that are no flaw of one edge, and the sounds that are no oscillator. */
class FaultsTest {
  private static final int RATE = 48_000;
  private static final double HZ = 1244.508;
  private static final double F = HZ / RATE;

  private static Diagnosis of(IntToDoubleFunction sample) {
    double[] samples = new double[RATE];
    Arrays.setAll(samples, sample);
    return Diagnosis.of("test", Signal.of(samples, RATE));
  }

  private static Finding only(Kind kind, Diagnosis diagnosis) {
    assertThat(diagnosis.findings()).extracting(Finding::kind).containsExactly(kind);
    return diagnosis.findings().get(0);
  }

  /** An additive saw that spans about ±0.5. */
  private static double saw(double phase, int harmonics) {
    double sum = 0;
    for (int k = 1; k <= harmonics; k++) {
      sum -= Math.sin(2 * Math.PI * k * phase) / k / Math.PI;
    }
    return sum;
  }

  private static double sine(double phase) {
    return Math.sin(2 * Math.PI * phase);
  }

  @Test
  void aTableOf600PointsIsNamed() {
    Diagnosis saw = of(n -> saw(Math.floor(n * F * 600) / 600, 16));
    assertThat(saw.tablePoints()).hasValue(600);
    assertThat(only(Kind.TABLE, saw).text()).contains("no interpolation");
    assertThat(of(n -> sine(Math.floor(n * F * 600) / 600)).tablePoints()).hasValue(600);
    assertThat(of(n -> Math.floor(n * F % 1 * 600) / 600).tablePoints()).hasValue(600);
  }

  @Test
  void aTableWhoseEndsDoNotMeetHasARawStep() {
    double[] table = new double[129];
    Arrays.setAll(table, i -> i == 128 ? -0.1 : saw(i / 128.0, 12));
    Diagnosis diagnosis =
        of(
            n -> {
              double at = n * F % 1 * 128;
              return table[(int) at] + at % 1 * (table[(int) at + 1] - table[(int) at]);
            });
    assertThat(diagnosis.findings().get(0).kind()).isEqualTo(Kind.RAW_STEP);
    assertThat(diagnosis.findings().get(0).text()).contains("+0.0", "at phase 0.000");
    assertThat(diagnosis.tablePoints()).hasValue(128);
  }

  @Test
  void aRawResetIsFoundInAWaveThatIsNotStraight() {
    Finding reset = only(Kind.RAW_STEP, of(n -> sine(2.3 * ((n * F + 0.75) % 1))));
    assertThat(reset.phases())
        .singleElement()
        .satisfies(at -> assertThat(at).isCloseTo(0.25, within(0.002)));
  }

  @Test
  void aCurvedWaveHasItsCornerFoundAndNoRemedy() {
    Diagnosis rectified = of(n -> Math.abs(sine(n * F / 2)));
    only(Kind.RAW_CORNER, rectified);
    assertThat(rectified.remedy()).isEmpty();
  }

  @Test
  void aSawThatDriftsInNoiseAsAnAnalogOneDoesHasNoFinding() {
    SplittableRandom random = new SplittableRandom(2);
    Diagnosis analog =
        of(n -> saw(n * F + 5e-4 * sine(n * 3.1 / RATE), 19) + 3e-4 * random.nextGaussian());
    assertThat(analog.edges()).hasSize(1);
    assertThat(analog.findings()).isEmpty();
    assertThat(analog.method()).isEmpty();
  }

  @Test
  void aliasesThatFoldedAt44100HzAreResampled() {
    // Each harmonic of a naive saw, at the frequency that it had at that rate.
    IntToDoubleFunction part = k -> Math.IEEEremainder(k * HZ, 44_100) / RATE;
    Diagnosis diagnosis =
        of(
            n ->
                IntStream.range(1, 50)
                    .mapToDouble(k -> sine(n * part.applyAsDouble(k)) / k / 4)
                    .sum());
    assertThat(only(Kind.RESAMPLED, diagnosis).text()).contains("44100 Hz");
  }

  @Test
  void aSawStretchedFrom22050HzIsResampled() {
    Diagnosis stretched =
        of(
            n -> {
              double at = n * 22_050.0 / RATE;
              double before = saw(Math.floor(at) * HZ / 22_050, 8);
              return before + at % 1 * (saw((Math.floor(at) + 1) * HZ / 22_050, 8) - before);
            });
    assertThat(only(Kind.RESAMPLED, stretched).text()).contains("22050 Hz", "linear");
  }

  @Test
  void aMipmapsJumpInLevelIsAClick() {
    Diagnosis held = of(n -> n < 30_000 ? saw(n * F, 16) : 1.1 * saw(n * F, 8));
    assertThat(only(Kind.CLICK, held).seconds())
        .singleElement()
        .satisfies(time -> assertThat(time).isCloseTo(0.625, within(0.002)));
    Diagnosis swept =
        of(
            n ->
                (n < 20_000 ? 1 : 0.8)
                    * saw(500 * (Math.pow(2, (double) n / RATE) - 1) / Math.log(2), 16));
    assertThat(only(Kind.CLICK, swept).seconds().get(0)).isCloseTo(20_000.0 / RATE, within(0.005));
  }

  @Test
  void singleWrongSamplesAreClicks() {
    Diagnosis diagnosis = of(n -> saw(n * F, 16) + (n == 9000 || n == 33_000 ? 0.05 : 0));
    assertThat(only(Kind.CLICK, diagnosis).seconds())
        .containsExactly(9000.0 / RATE, 33_000.0 / RATE);
  }

  @Test
  void anOvershootThatWrapsIsAClick() {
    IntToDoubleFunction loud = n -> 1.85 * saw(n * F, 16);
    Finding wraps =
        only(
            Kind.CLICK,
            of(n -> (short) (int) Math.rint(32_768 * loud.applyAsDouble(n)) / 32_768.0));
    assertThat(wraps.text()).contains("wrap");
    assertThat(wraps.seconds())
        .isNotEmpty()
        .allMatch(time -> Math.abs(loud.applyAsDouble((int) Math.round(time * RATE))) > 0.9999);
  }

  @Test
  void anOvershootThatIsCutOffIsClipping() {
    only(Kind.CLIPPING, of(n -> Math.max(-1, Math.min(1, 2.1 * saw(n * F, 16)))));
  }

  @Test
  void aFloatPhaseThatIsNeverWrappedIsRounding() {
    only(Kind.ROUNDING, of(n -> sine(n * (float) F)));
    float[] phase = {0};
    only(Kind.ROUNDING, of(n -> saw(phase[0] += (float) F, 16)));
  }

  @Test
  void secondOrderAntiderivativesInFloatsAreRounding() {
    // Of a cubic shaper, which adds only a third harmonic: all else is rounding.
    float[] x = new float[RATE + 2];
    float[] f2 = new float[x.length];
    for (int n = 0; n < x.length; n++) {
      x[n] = (float) (0.9 * sine(n * 221.7 / RATE));
      f2[n] = x[n] * x[n] * x[n] * (1f / 6 - x[n] * x[n] / 60);
    }
    IntToDoubleFunction slope =
        n ->
            Math.abs(x[n + 1] - x[n]) < 1e-5
                ? x[n] * x[n] * (0.5f - x[n] * x[n] / 12)
                : (f2[n + 1] - f2[n]) / (x[n + 1] - x[n]);
    only(
        Kind.ROUNDING,
        of(
            n ->
                Math.abs(x[n + 2] - x[n]) < 1e-4
                    ? x[n + 1] - x[n + 1] * x[n + 1] * x[n + 1] / 3
                    : 2
                        * (slope.applyAsDouble(n + 1) - slope.applyAsDouble(n))
                        / (x[n + 2] - x[n])));
  }

  @Test
  void aTremoloThatStepsIsNamedAndASmoothOneIsNot() {
    Diagnosis stepped = of(n -> (1 + 0.4 * sine((n - n % 64) * 5.0 / RATE)) * saw(n * F, 8));
    assertThat(only(Kind.STEPPED_CONTROL, stepped).text()).contains("level", "64 samples");
    assertThat(of(n -> (1 + 0.4 * sine(n * 5.0 / RATE)) * saw(n * F, 8)).refusal()).isPresent();
  }

  @Test
  void aRateThatIsWrittenIntoTheCodeIsFound() throws Fault {
    Player fixed =
        (key, hz, rate, seconds) ->
            Tone.saw(hz * rate / RATE).render(Pulses.polyBlep(), rate, seconds);
    only(Kind.PITCH_FOLLOWS_RATE, Diagnosis.of("test", fixed, RATE, OptionalInt.empty()));
  }

  @Test
  void aRoundedSineWhoseSamplesRepeatHasNoTableAndNoStep() {
    for (double hz : new double[] {5000, 1760}) {
      Diagnosis sine = of(n -> Math.rint(13_107.2 * sine(n * hz / RATE)) / 32_768);
      assertThat(sine.tablePoints()).isEmpty();
      assertThat(sine.findings()).isEmpty();
    }
  }

  @Test
  void aReleaseIsNoClickAndARoundedPeakIsNoClipping() {
    double[] released =
        Tone.triangle(5274.04).render(Methods.parse("optimal"), RATE, 0.25).samples();
    Arrays.setAll(
        released, n -> released[n] * Math.min(1, Math.min(n / 480.0, (12_000 - n) / 1440.0)));
    assertThat(Diagnosis.of("test", Signal.of(released, RATE)).findings()).isEmpty();
    assertThat(of(n -> (float) (0.4 * sine(n * 32.7032 / RATE))).findings()).isEmpty();
  }

  @Test
  void whatIsNoOscillatorCannotBeDiagnosed() {
    SplittableRandom random = new SplittableRandom(1);
    IntToDoubleFunction pad = n -> saw(n * F / 4, 12) + saw(n * F / 4 * 1.006, 12);
    IntToDoubleFunction piano =
        n -> {
          double sum = 0;
          for (int k = 1; k < 9; k++) {
            sum +=
                sine(n * F / 4 * k * Math.sqrt(1 + 4e-4 * k * k))
                    * Math.exp(-0.8 * k * n / RATE)
                    / k;
          }
          return sum;
        };
    for (IntToDoubleFunction sound :
        new IntToDoubleFunction[] {
          pad, piano, n -> random.nextGaussian(), n -> 0, n -> n % 48 / 48.0
        }) {
      Diagnosis diagnosis = of(sound);
      assertThat(diagnosis.findings()).isEmpty();
      assertThat(diagnosis.method()).isEmpty();
      assertThat(diagnosis.refusal().orElseThrow())
          .startsWith("cannot be diagnosed: ")
          .contains("Play ");
    }
  }
}
