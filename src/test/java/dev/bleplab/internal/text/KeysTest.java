package dev.bleplab.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeysTest {
  @ParameterizedTest
  @CsvSource({
    "440, 69, A4, 0",
    "261.6256, 60, C4, 0",
    "1479.978, 90, F♯6, 0",
    "432, 69, A4, -31.77",
    "8.1758, 0, C-1, 0"
  })
  void namesTheNearestKey(double hz, int key, String name, double cents) {
    assertThat(Keys.nearest(hz)).isEqualTo(key);
    assertThat(Keys.name(key)).isEqualTo(name);
    assertThat(Keys.cents(hz)).isCloseTo(cents, within(0.01));
    assertThat(Keys.hz(key + cents / 100)).isCloseTo(hz, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"2, 1200", "1.5, 701.955", "0.8, -386.314"})
  void centsAndRatiosConvertBothWays(double ratio, double cents) {
    assertThat(Keys.toCents(ratio)).isCloseTo(cents, within(0.001));
    assertThat(Keys.toRatio(cents)).isCloseTo(ratio, within(1e-6));
  }
}
