package dev.bleplab.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.design.Designs;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Interpolation;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Kernel.Form;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;
import dev.bleplab.pulse.Pulses;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PulseCheckTest {
  private static final double RATE = 48_000;

  private static List<String> failures(Pulse pulse) {
    return PulseCheck.of(pulse, RATE).failures().stream().map(Law::name).toList();
  }

  private static double value(Pulse pulse, String name) {
    return PulseCheck.of(pulse, RATE).laws().stream()
        .filter(law -> law.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value();
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(Faults.SOUND, ""),
        Arguments.of(Designs.minBlep(32), "dc-bias"),
        Arguments.of(Designs.minBlep(16).dcCompensated(), ""),
        Arguments.of(Methods.pulse("minphase"), ""),
        Arguments.of(Methods.pulse("minphase,dc=keep"), "dc-bias"),
        Arguments.of(
            Kernel.of(Form.STEP, 0, 16, t -> Faults.SOUND.step(t - 8)).dcCompensated(),
            "minimum-phase"),
        Arguments.of(Faults.late(1 / 128.0), "dc-bias odd-symmetry"),
        Arguments.of(Faults.runningSum(64), "dc-bias odd-symmetry"),
        Arguments.of(Faults.runningSum(4096), "dc-bias odd-symmetry"),
        Arguments.of(Faults.skewed(), "odd-symmetry"),
        Arguments.of(Faults.cutShort(), "ends-at-zero unit-step"),
        Arguments.of(Faults.scaled(0.995), "unit-step"),
        Arguments.of(Faults.rowsForcedToZero(), "ends-at-zero unit-step row-sums"),
        Arguments.of(Faults.coarse(), "table-error"),
        Arguments.of(Pulses.naive(), "unit-step row-sums"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void eachFaultFailsItsOwnLaws(Pulse pulse, String laws) {
    assertThat(String.join(" ", failures(pulse))).isEqualTo(laws);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bspline:1",
        "lagrange:3",
        "optimal:3",
        "optimal:4",
        "hann,phases=512,interp=linear"
      })
  void shortAndOddPulsesAreLawful(String method) {
    assertThat(failures(Methods.pulse(method))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "IMPULSE, %.6f, 64",
    "IMPULSE, %.6g, 64",
    "STEP, %.6f, 64",
    "STEP, %.6g, 64",
    "STEP, %.9g, 64",
    "PULSE, %.6f, 64",
    "STEP, %.6f, 1024"
  })
  void aRightTableIsNotFailedForItsRounding(Form form, String digits, int oversampling) {
    Kernel kernel = Designs.optimal().at(RATE).source();
    double[] values = new double[32 * oversampling + 1];
    Arrays.setAll(
        values,
        i -> {
          double t = (double) i / oversampling - 16;
          double exact =
              switch (form) {
                case IMPULSE -> kernel.impulse(t);
                case STEP -> kernel.step(t);
                case PULSE -> kernel.pulse(t);
              };
          return Double.parseDouble(String.format(Locale.ROOT, digits, exact));
        });

    assertThat(failures(Kernel.ofTable(form, values, oversampling, -16))).isEmpty();
  }

  @Test
  void theValuesAreTheSizesOfTheFaults() {
    assertThat(value(Faults.late(1 / 128.0), "dc-bias")).isCloseTo(1 / 128.0, within(1e-7));
    assertThat(value(Faults.runningSum(64), "dc-bias")).isCloseTo(1 / 128.0, within(1e-6));
    assertThat(value(Faults.scaled(0.995), "unit-step")).isCloseTo(0.005, within(1e-7));
    assertThat(value(Faults.rowsForcedToZero(), "row-sums")).isCloseTo(0.5, within(0.003));
    assertThat(value(Faults.cutShort(), "ends-at-zero"))
        .isCloseTo(Math.abs(Faults.SOUND.step(-4)), within(1e-9));
  }

  @Test
  void theSawsDcIsWhatTheMeterReads() {
    Pulse minBlep = Designs.minBlep(16);

    assertThat(PulseCheck.of(minBlep, RATE, Band.AUDIO, 4187).sawDc())
        .isGreaterThan(0.1)
        .isCloseTo(Aliasing.of(Tone.saw(4187).render(minBlep, RATE, 0.5)).dc(), within(1e-6));
  }

  @Test
  void aCoarseTablesErrorAndWorstKeyAreWhatTheMeterReads() {
    PulseCheck check = PulseCheck.of(Faults.coarse(), RATE);
    Tone worst = Tone.saw(check.worstKeyHz());
    double[] fine = Tone.saw(4186.009).render(Faults.SOUND, RATE, 1).samples();
    double[] coarse = Tone.saw(4186.009).render(Faults.coarse(), RATE, 1).samples();
    Arrays.setAll(coarse, i -> Math.pow(coarse[i] - fine[i], 2));
    double errorOverSaw = 3 * Arrays.stream(coarse).average().orElseThrow();

    assertThat(value(Faults.coarse(), "table-error"))
        .isCloseTo(10 * Math.log10(errorOverSaw * 20 / 24), within(0.5));
    assertThat(check.worstKeyAsrDb())
        .isCloseTo(
            Aliasing.of(worst.render(Faults.coarse(), RATE, 2), check.worstKeyHz()).asrDb(),
            within(0.5));
  }

  @Test
  void aCoarseTableIsCaughtWithoutItsSource() {
    PulseTable table = Faults.coarse().at(RATE);

    assertThat(failures(PulseTable.ofRows(8, 16, 10, Interpolation.NONE, table.rows(0))))
        .contains("table-error")
        .doesNotContain("dc-bias", "row-sums");
  }

  @Test
  void polyBlepsFiguresAreThoseOfSincSquared() {
    PulseCheck check = PulseCheck.of(Pulses.polyBlep(), RATE);

    assertThat(check.droopDb()).isCloseTo(sincSquaredDb(20 / 48.0), within(1e-6));
    assertThat(check.rippleDb()).isEqualTo(-check.droopDb());
    assertThat(check.stopBandDb()).isCloseTo(sincSquaredDb(28 / 48.0), within(1e-6));
    assertThat(check.overshootPercent()).isCloseTo(0, within(1e-9));
    assertThat(check.latencySamples()).isEqualTo(1);
  }

  @Test
  void aLongSincOvershootsByGibbssNinePercent() {
    assertThat(PulseCheck.of(Methods.pulse("hann:64"), RATE).overshootPercent())
        .isCloseTo(8.95, within(0.1));
  }

  private static double sincSquaredDb(double frequency) {
    return 40 * Math.log10(Math.sin(Math.PI * frequency) / (Math.PI * frequency));
  }
}
