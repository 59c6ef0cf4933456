package dev.bleplab.measure.internal.metric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.osc.Signal;
import dev.bleplab.survey.Saw;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetricsTest {
  /** The standard's table, in dB at each third of an octave from 10 Hz to 20 kHz. */
  private static final double[] IEC_61672 = {
    -70.4, -63.4, -56.7, -50.5, -44.7, -39.4, -34.6, -30.2, -26.2, -22.5, -19.1, -16.1, -13.4,
    -10.9, -8.6, -6.6, -4.8, -3.2, -1.9, -0.8, 0, 0.6, 1, 1.2, 1.3, 1.2, 1, 0.5, -0.1, -1.1, -2.5,
    -4.3, -6.6, -9.3
  };

  /** The values come from running the code that Zheleznov and Bilbao published for DAFx-24. */
  @ParameterizedTest
  @CsvSource({
    "1237, NAIVE, 29.6",
    "1237, POLYBLEP, -26.5",
    "1237, B_SPLINE, -41.0",
    "4187, NAIVE, 51.2",
    "4187, POLYBLEP, -4.1",
    "4187, B_SPLINE, -37.3"
  })
  void nmrMatchesThePublishedCode(double hz, Saw saw, double expectedDb) {
    double[] phase = IntStream.range(0, 48_000).mapToDouble(n -> n * hz / 48_000).toArray();
    double[] pitch = Arrays.stream(phase).map(at -> hz).toArray();
    double[] samples = Arrays.stream(saw.play(phase, pitch, 48_000)).map(x -> x / 2).toArray();
    assertEquals(expectedDb, Aliasing.of(Signal.of(samples, 48_000), hz).nmrDb(), 0.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {32_000, 44_100, 96_000, 192_000})
  void nmrOfOneSoundIsTheSameAtAnyRate(double rate) {
    assertEquals(nmrDb(48_000, 0.3), nmrDb(rate, 0.3), 0.5);
  }

  @Test
  void lessThanOneFrameHasNoNmr() {
    assertTrue(Double.isNaN(nmrDb(48_000, 0.04)));
  }

  @Test
  void weightingMatchesTheStandardsTable() {
    for (int i = 0; i < IEC_61672.length; i++) {
      assertEquals(
          IEC_61672[i], 10 * Math.log10(AWeighting.gain(third(i))), 0.05, third(i) + " Hz");
    }
  }

  /** A sine at one row of the table, with a line 60 dB down at another. */
  @ParameterizedTest
  @CsvSource({"5, 24", "21, 7", "23, 32"})
  void weightedRatioOfTwoLinesFollowsTheTable(int tone, int line) {
    double[] samples = sine(third(tone), 0.5, 48_000, 2);
    double[] stray = sine(third(line), 0.0005, 48_000, 2);
    Arrays.setAll(samples, n -> samples[n] + stray[n] + 0.1);
    assertEquals(
        60 + IEC_61672[tone] - IEC_61672[line],
        Aliasing.of(Signal.of(samples, 48_000), third(tone)).snrADb(),
        0.2);
  }

  private static double nmrDb(double rate, double seconds) {
    return NoiseToMask.db(sine(3000, 0.5, rate, seconds), sine(7000, 1e-3, rate, seconds), rate);
  }

  private static double third(int row) {
    return Math.pow(10, 1 + row / 10.0);
  }

  private static double[] sine(double hz, double peak, double rate, double seconds) {
    return IntStream.range(0, (int) (rate * seconds))
        .mapToDouble(n -> peak * Math.sin(2 * Math.PI * hz * n / rate))
        .toArray();
  }
}
