package dev.bleplab.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bleplab.measure.internal.hearing.RenderedScan;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.Pulses;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AudibilityTest {
  private static final double RATE = 44_100;
  private static final Pulse MASKED = Methods.pulse("masked:4");

  private static double limitHz(String method) {
    return Audibility.of(Methods.parse(method), RATE).limitHz();
  }

  /** Välimäki, Pekonen and Nam (2012), second-hand: the notes of github.com/mxm-audio/mxm-kit. */
  @ParameterizedTest
  @CsvSource({
    "polyblep, 2135",
    "lagrange:3, 3236",
    "bspline:3, 4591",
    "lagrange:4, 5134",
    "bspline:4, 7845"
  })
  void thePublishedLimitsAreMet(String method, double publishedHz) {
    assertThat(limitHz(method)).isCloseTo(publishedHz, withinPercentage(1));
  }

  @Test
  void aRenderedMethodGetsTheLimitOfTheKernelThatItEquals() {
    assertThat(limitHz("dpw:4")).isCloseTo(limitHz("bspline:3"), withinPercentage(0.2));
  }

  @Test
  void theEndsOfTheScale() {
    assertThat(limitHz("naive")).isZero();
    assertThat(Audibility.of(Methods.parse("optimal"), RATE).firstAudible()).isEmpty();
  }

  @Test
  void softerPlaybackHidesMore() {
    assertThat(Audibility.of(Methods.parse("polyblep"), RATE, 60).limitHz())
        .isGreaterThan(1.2 * limitHz("polyblep"));
  }

  @Test
  void fourMaskedTapsBeatTheBestPublishedFigure() {
    assertThat(MASKED.at(RATE).taps()).isEqualTo(4);
    assertThat(Audibility.of(MASKED, RATE).limitHz()).isGreaterThan(16_000);
  }

  @Test
  void renderingConfirmsTheMaskedLimit() {
    double rendered = new RenderedScan(Method.of("masked", MASKED), RATE, 96).scan().cleanHz();
    Aliasing high = Aliasing.of(Tone.saw(12_301).render(MASKED, RATE, 1), 12_301);
    Aliasing rival = Aliasing.of(Tone.saw(12_301).render(Pulses.bspline(4), RATE, 1), 12_301);

    assertThat(rendered).isCloseTo(Audibility.of(MASKED, RATE).limitHz(), withinPercentage(0.1));
    assertThat(high.audibleAliases()).isEmpty();
    assertThat(rival.audibleAliases()).isNotEmpty();
  }

  @Test
  void itIsNowhereDullerThanTheBsplineNorBoosted() {
    Kernel masked = MASKED.at(RATE).kernel();
    for (int hz = 10; hz <= 20_000; hz += 10) {
      double angle = Math.PI * hz / RATE;

      assertThat(masked.gain(hz / RATE)).isBetween(Math.pow(Math.sin(angle) / angle, 4), 1.012);
    }
  }

  @Test
  void tapsBeyondWhatSilencesEveryAliasBuyBrightness() {
    Pulse longer = Audibility.masked(8);

    assertThat(Audibility.of(longer, RATE).firstAudible()).isEmpty();
    assertThat(20 * Math.log10(longer.at(RATE).kernel().gain(20_000 / RATE))).isGreaterThan(-2);
  }
}
