package dev.bleplab.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.design.Designs;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Interpolation;
import dev.bleplab.pulse.PulseTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MethodsTest {
  @Test
  void optionsReachTheTable() {
    PulseTable table =
        Methods.pulse("blackman:16,phases=10,interp=none,cutoff=0.4,dc=remove").at(48_000);

    assertThat(table.taps()).isEqualTo(16);
    assertThat(table.phases()).isEqualTo(10);
    assertThat(table.interpolation()).isEqualTo(Interpolation.NONE);
    assertThat(table.compensatesDc()).isTrue();
    assertThat(table.source().gain(0.4)).isCloseTo(0.5, within(1e-3));
  }

  @Test
  void kaiserTakesEitherOfItsParametersAlone() {
    assertThat(Methods.pulse("kaiser:32,cutoff=0.45").at(48_000).source().gain(0.45))
        .isCloseTo(0.5, within(1e-3));
    assertThat(Methods.pulse("kaiser:32,beta=9").at(48_000).source().gain(0.5))
        .isCloseTo(0.5, within(1e-3));
  }

  @Test
  void aWholeNumberBeforeABandIsALength() {
    assertThat(Designs.optimal(16, Band.AUDIO).at(48_000).rows(0))
        .containsExactly(Methods.pulse("optimal:16").at(48_000).rows(0));
  }

  @ParameterizedTest
  @CsvSource({"optimal:8, -1", "optimal, 0", "kaiser, NaN", "minphase, Infinity"})
  void aPulseIsNotDesignedForAnImpossibleRate(String method, double rate) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Methods.pulse(method).at(rate))
        .withMessageContaining("positive number of Hz");
  }

  @Test
  void aNarrowerBandBuysADeeperStopBand() {
    PulseTable table = Methods.pulse("optimal:12,band=10000").at(48_000);

    assertThat(20 * Math.log10(table.kernel().gain(10_000 / 48_000.0))).isBetween(-0.1, 0.1);
    assertThat(table.kernel().gain(0.85))
        .isLessThan(Methods.pulse("optimal:12").at(48_000).kernel().gain(0.85) / 100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sinc                       | unknown method
          kaiser:many                | whole number
          kaiser:0                   | 1 to 512
          kaiser:32,ripple=1         | ripple does not apply
          kaiser:32,phases=0         | phases
          optimal,ripple=NaN         | must be a number
          optimal,ripple=1,ripple=2  | twice
          optimal:129                | 2 to 128
          naive:4                    | nothing after a colon
          hann,interp=quintic        | none, linear, cubic
          dpw:5                      | 2 to 4
          dpw:2,phases=10            | phases does not apply
          """)
  void badTextIsRefusedWithItsCause(String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Methods.parse(text))
        .withMessageContainingAll(text, cause);
  }
}
