package dev.bleplab.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaskingTest {
  private static final double RATE = 44_100;

  /** A saw smoothed by a B-spline of this many points has harmonics of sincⁿ / k. */
  private static Partial partial(int k, double f0Hz, int points) {
    double angle = Math.PI * k * f0Hz / RATE;
    double amplitude = 2 / (Math.PI * k) * Math.pow(Math.abs(Math.sin(angle) / angle), points);
    return new Partial(k, Math.abs(Math.IEEEremainder(k * f0Hz, RATE)), amplitude);
  }

  private static boolean audible(int hz, int points) {
    int last = (int) (RATE / 2 / hz);
    Masking masking =
        Masking.of(IntStream.rangeClosed(1, last).mapToObj(k -> partial(k, hz, points)).toList());
    return IntStream.rangeClosed(last + 1, 8 * (last + 1))
        .anyMatch(k -> masking.excessDb(partial(k, hz, points)) > 0);
  }

  @ParameterizedTest
  @CsvSource({"2, 2135", "3, 4591", "4, 7845"})
  void givesThePublishedLimitsOfBSplines(int points, double limitHz) {
    int first =
        IntStream.range(1000, 20_000).filter(hz -> audible(hz, points)).findFirst().orElseThrow();
    assertThat((double) first).isCloseTo(limitHz, within(3.0));
  }

  @ParameterizedTest
  @CsvSource({"2131, false", "2139, true"})
  void aMeasuredPolyBlepIsHeardOnlyPastItsLimit(int hz, boolean heard) {
    Aliasing tone =
        Aliasing.of(TestTones.sampled(RATE, 1, t -> TestTones.polyBlepSaw(hz * t, hz / RATE)));
    assertThat(audible(hz, 2)).isEqualTo(heard);
    assertThat(tone.maskMarginDb().orElseThrow() < 0).isEqualTo(heard);
    assertThat(tone.audibleAliases().isEmpty()).isNotEqualTo(heard);
  }

  @Test
  void aQuieterPlaybackSinksAnAliasBelowTheThreshold() {
    List<Partial> harmonics = List.of(new Partial(1, 10_000, 1));
    var alias = new Partial(4, 1000, 1e-3);
    // 96 − 60 − 3.01 dB SPL, against a threshold of 3.37 at 1 kHz.
    assertThat(Masking.of(harmonics).excessDb(alias)).isCloseTo(29.62, within(0.01));
    assertThat(Masking.of(harmonics, 60).excessDb(alias)).isCloseTo(-6.38, within(0.01));
  }
}
