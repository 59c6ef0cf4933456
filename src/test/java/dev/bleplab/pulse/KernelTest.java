package dev.bleplab.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;

class KernelTest {
  @Property(seed = "1")
  void aBSplinesSpectrumIsAPowerOfSinc(
      @ForAll @IntRange(min = 1, max = 8) int points,
      @ForAll @DoubleRange(min = 0.001, max = 90) @Scale(4) double f) {
    Kernel.Response h = Pulses.bspline(points).response(f);

    assertThat(h.real())
        .isCloseTo(Math.pow(Math.sin(Math.PI * f) / (Math.PI * f), points), within(1e-12));
    assertThat(h.imaginary()).isCloseTo(0, within(1e-12));
  }

  @Property(seed = "2")
  void polyBlepIsTheTextbookParabolaInEveryForm(
      @ForAll @DoubleRange(min = -1.5, max = 1.5) @Scale(5) double t) {
    List<Kernel> forms =
        List.of(
            Pulses.polyBlep(),
            Kernel.ofImpulse(2, x -> 7 * (1 - Math.abs(x))),
            Kernel.ofStep(2, x -> 0.5 + x - x * Math.abs(x) / 2),
            Kernel.ofPulse(2, KernelTest::parabola));

    for (Kernel kernel : forms) {
      assertThat(kernel.pulse(t)).isCloseTo(Math.abs(t) < 1 ? parabola(t) : 0, within(1e-13));
    }
  }

  private static double parabola(double t) {
    return t < 0 ? (1 + t) * (1 + t) / 2 : -(1 - t) * (1 - t) / 2;
  }

  @Property(seed = "3")
  void aLagrangeKernelReproducesPolynomialsBelowItsLength(
      @ForAll @IntRange(min = 2, max = 7) int points,
      @ForAll @DoubleRange(min = 0.01, max = 0.49) double t) {
    Kernel kernel = Pulses.lagrange(points);
    double interpolated =
        IntStream.rangeClosed(-5, 5)
            .mapToDouble(n -> Math.pow(n + 1, points - 1) * kernel.impulse(t - n))
            .sum();

    assertThat(interpolated).isCloseTo(Math.pow(t + 1, points - 1), within(1e-8));
  }

  @Example
  void aPlainSincOvershootsByTheGibbsConstant() {
    // ½ + Si(π) / π
    assertThat(Kernel.windowedSinc(512, 0.5, Window.HANN).step(1))
        .isCloseTo(1.0894899, within(1e-5));
  }

  @Example
  void theWindowsHaveTheirPublishedSideLobes() {
    assertThat(sideLobeDb(Window.RECTANGULAR, 1)).isCloseTo(-13.3, within(0.1));
    assertThat(sideLobeDb(Window.HANN, 2)).isCloseTo(-31.5, within(0.1));
    assertThat(sideLobeDb(Window.HAMMING, 2)).isCloseTo(-42.7, within(0.1));
    assertThat(sideLobeDb(Window.BLACKMAN, 3)).isCloseTo(-58.1, within(0.1));
    assertThat(sideLobeDb(Window.BLACKMAN_HARRIS, 4)).isCloseTo(-92, within(0.1));
    assertThat(1 / Window.kaiser(5).at(1)).as("I₀(5)").isCloseTo(27.239872, within(1e-6));
  }

  private static double sideLobeDb(Window window, int firstZero) {
    Kernel kernel = Kernel.ofImpulse(2, window::at);
    return 20
        * Math.log10(
            IntStream.range(0, 600)
                .mapToDouble(i -> kernel.gain(firstZero / 2.0 + i / 100.0))
                .max()
                .orElseThrow());
  }

  @Example
  void aLateStepHasThatMuchArea() {
    Kernel even = Pulses.bspline(4);

    assertThat(even.area()).isCloseTo(0, within(1e-15));
    assertThat(Kernel.ofStep(6, t -> even.step(t - 1 / 128.0)).area())
        .isCloseTo(-1 / 128.0, within(1e-12));
  }

  @Example
  void eachInterpolationGainsItsOwnPowerOfTheTableSize() {
    int[] powers = {1, 2, 4};
    for (Interpolation interpolation : Interpolation.values()) {
      double gain = tableError(16, interpolation) / tableError(32, interpolation);

      assertThat(Math.log(gain) / Math.log(2))
          .isCloseTo(powers[interpolation.ordinal()], within(0.2));
    }
  }

  private static double tableError(int phases, Interpolation interpolation) {
    PulseTable table = Pulses.kaiser(16).tabulated(phases, interpolation).at(48_000);
    return IntStream.range(-4000, 4000)
        .mapToDouble(
            i -> Math.abs(table.kernel().pulse(i / 997.0) - table.source().pulse(i / 997.0)))
        .max()
        .orElseThrow();
  }

  @Property(seed = "4")
  void aTableOfAnySizeKeepsTheJumpAndAddsNoDc(
      @ForAll @IntRange(min = 1, max = 100) int phases, @ForAll Interpolation interpolation) {
    Kernel table = Pulses.kaiser(8).tabulated(phases, interpolation).at(48_000).kernel();

    assertThat(table.area()).isCloseTo(0, within(1e-14));
    assertThat(table.pulse(0) - table.pulseBefore(0)).isCloseTo(-1, within(1.2 / phases));
  }

  @Example
  void theMomentsAreTheKernelsOwn() {
    PulseTable table = Pulses.bspline(4).at(48_000);

    assertThat(table.moment(1)).isCloseTo(0, within(1e-15));
    assertThat(table.moment(2))
        .as("half the variance of four unit boxes")
        .isCloseTo(4 / 12.0 / 2, within(1e-14));
  }

  @Example
  void badShapesAreRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Kernel.ofImpulse(4, t -> t))
        .withMessageContaining("no area");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Kernel.ofStep(4, Math::sqrt))
        .withMessageContaining("NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Pulses.kaiser(513))
        .withMessageContaining("512");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Kernel.windowedSinc(8, 20_000, Window.HANN))
        .withMessageContaining("cycles per sample");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Pulses.kaiser(8, Band.upTo(24_000)).at(48_000))
        .withMessageContaining("Nyquist");
  }

  @Example
  void theKaiserWindowIsAQuotientOfBesselFunctions() {
    // I₀(x) is the mean of exp(x·cos θ), which the trapezium rule finds to the last digits.
    DoubleUnaryOperator bessel =
        x ->
            IntStream.range(0, 400)
                .mapToDouble(i -> Math.exp(x * Math.cos(Math.PI * i / 200)))
                .sum();
    for (double beta : new double[] {0, 0.9, 9.75, 28, 100}) {
      for (double x : new double[] {0, 0.6, -1}) {
        double expected =
            bessel.applyAsDouble(beta * Math.sqrt(1 - x * x)) / bessel.applyAsDouble(beta);
        assertThat(Window.kaiser(beta).at(x) / expected).isCloseTo(1, within(1e-13));
      }
    }
  }
}
