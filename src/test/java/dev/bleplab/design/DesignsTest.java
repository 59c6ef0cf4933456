package dev.bleplab.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.check.PulseCheck;
import dev.bleplab.design.LeastSquaresProgramme.Bound;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulses;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class DesignsTest {
  @Property(tries = 15, seed = "3")
  void anyDesignHoldsItsRippleAndEveryLaw(
      @ForAll @IntRange(min = 4, max = 48) int taps,
      @ForAll @IntRange(min = 8000, max = 192_000) int rate,
      @ForAll @DoubleRange(min = 0.1, max = 0.48) double edge,
      @ForAll @DoubleRange(min = 0.01, max = 6) double rippleDb) {
    Band band = Band.upTo(edge * rate);
    var check = PulseCheck.of(Designs.optimal(taps, rippleDb, band), rate, band, 440);

    assertThat(check.rippleDb()).isLessThanOrEqualTo(rippleDb);
    assertThat(check.failures()).isEmpty();
  }

  @Example
  void itBeatsTheBestKaiserSincOfItsLength() {
    assertThat(PulseCheck.of(Designs.optimal(24), 48_000).worstKeyAsrDb())
        .isLessThan(PulseCheck.of(Pulses.kaiser(24), 48_000).worstKeyAsrDb() - 15);
  }

  @Example
  void aLongPulseHoldsTheLeastRipple() {
    var check = PulseCheck.of(Designs.optimal(64, 1e-4, Band.AUDIO), 48_000);

    assertThat(check.rippleDb()).isLessThan(1e-4);
    assertThat(check.worstKeyAsrDb()).isLessThan(-200);
  }

  @Example
  void aRefusalNamesWhatCanBeReached() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Designs.optimal(2).at(48_000))
        .withMessageContainingAll("they can hold ±3 dB", "4 taps can");
    assertThat(Designs.optimalIfPossible(2, 3, Band.AUDIO, 48_000)).isPresent();
    assertThat(Designs.optimalIfPossible(2, 2.5, Band.AUDIO, 48_000)).isEmpty();
  }

  @Example
  void gainLimitsAreMetOrFoundImpossible() {
    var half = new GainLimit(0.2, 0.49, 0.5);
    Kernel kernel = Designs.within(8, List.of(half, new GainLimit(0.3, 0.9, 1))).orElseThrow();

    assertThat(kernel.gain(0.2)).isCloseTo(0.495, within(0.0051));
    assertThat(kernel.gain(0.3)).isCloseTo(0.95, within(0.051));
    assertThat(Designs.within(8, List.of(half, new GainLimit(0.2, 0.6, 1)))).isEmpty();
  }

  @Example
  void theSolverFindsAKnownMinimum() {
    // x² + 4y² with x + y = 1 is least at (0.8, 0.2), or on the bound if that excludes it.
    var programme = new LeastSquaresProgramme(List.of(new double[] {1, 0}, new double[] {0, 2}), 0);
    double[] sum = {1, 1};
    double[] x = {1, 0};

    assertThat(programme.solve(sum, List.of(new Bound(x, 0, 1)), 1e-12).orElseThrow())
        .containsExactly(new double[] {0.8, 0.2}, within(1e-12));
    assertThat(programme.solve(sum, List.of(new Bound(x, 0, 0.6)), 1e-12).orElseThrow())
        .containsExactly(new double[] {0.6, 0.4}, within(1e-12));
  }
}
