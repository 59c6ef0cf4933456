package dev.bleplab.baseline.shaper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Partial;
import dev.bleplab.osc.Signal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShaperTest {
  private static final double RATE = 48_000;
  private static final double HZ = 4187;
  private static final double PEAK = 10;

  /** Far steps, small ones, repeats, and returns to the sample before last. */
  private static final double[] INPUTS = {
    0.3, 2.5, -4, -4, -4, 0.9, 1.2, 0.9, 0.90002, 0.90005, -0.2, 30, -1, 1e-9, 0, 0.01, -0.02
  };

  /**
   * Every harmonic of the Fourier series, folded at the fast rate, against what the meter finds.
   */
  @ParameterizedTest
  @CsvSource({
    "hardclip, 1", "hardclip:x2, 2", "hardclip:x4, 4", "hardclip:x8, 8",
    "tanh, 1", "tanh:x2, 2", "tanh:x4, 4", "tanh:x8, 8"
  })
  void harmonicsAndAliasesAreThoseOfTheFourierSeries(String name, int factor) {
    double[] samples = Shaper.named(name).get(0).render(HZ, 20, RATE, 12_000);
    Aliasing tone = Aliasing.of(Signal.of(samples, RATE), HZ);
    DoubleUnaryOperator series = name.startsWith("tanh") ? ShaperTest::tanh : ShaperTest::clipped;
    double on = 0;
    double off = 0;
    for (int k = 1; k < 1000; k += 2) {
      double power = Math.pow(series.applyAsDouble(k), 2);
      if (k * HZ < 20_000) {
        on += power;
      } else if (Math.abs(Math.IEEEremainder(k * HZ, factor * RATE)) < 20_000) {
        off += power;
      }
    }
    assertEquals(10 * Math.log10(off / on), tone.asrDb(), 0.1);
    for (Partial line : tone.harmonics()) {
      double expected = line.number() % 2 == 0 ? 0 : Math.abs(series.applyAsDouble(line.number()));
      assertEquals(expected, line.amplitude(), 0.005 * expected + 1e-4, "harmonic " + line);
    }
  }

  /** The first order is the curve's mean along a line, and the second its mean over a triangle. */
  @ParameterizedTest
  @ValueSource(strings = {"hardclip", "tanh"})
  void adaaIsTheMeanOfTheCurveBetweenItsInputs(String name) {
    DoubleUnaryOperator curve =
        name.equals("tanh") ? Math::tanh : x -> Math.max(-1, Math.min(1, x));
    DoubleUnaryOperator first = Shaper.named(name + ":adaa1").get(0).start().apply(RATE);
    DoubleUnaryOperator second = Shaper.named(name + ":adaa2").get(0).start().apply(RATE);
    for (int n = 0; n < INPUTS.length; n++) {
      double a = INPUTS[n];
      double b = n < 1 ? 0 : INPUTS[n - 1];
      double c = n < 2 ? 0 : INPUTS[n - 2];
      double line = mean(20_000, t -> curve.applyAsDouble(a + t * (b - a)));
      double triangle =
          mean(
              400, s -> 2 * s * mean(400, t -> curve.applyAsDouble(a + s * (b - a + t * (c - b)))));
      assertEquals(line, first.applyAsDouble(a), 1e-6, "sample " + n);
      assertEquals(triangle, second.applyAsDouble(a), 1e-4, "sample " + n);
    }
  }

  @Test
  void namesAreCheckedAndOtherMethodsLeftAlone() {
    assertEquals(6, Shaper.named("tanh:all").size());
    assertEquals(List.of(), Shaper.named("tanhx"));
    Exception e = assertThrows(IllegalArgumentException.class, () -> Shaper.named("tanh:x3"));
    assertTrue(e.getMessage().contains("tanh:x4"), e.getMessage());
  }

  /** The closed form for an odd harmonic of a clipped sine. */
  private static double clipped(double k) {
    double angle = Math.asin(1 / PEAK);
    double below = k == 1 ? angle : Math.sin((k - 1) * angle) / (k - 1);
    return 2 * PEAK / (Math.PI * k) * (below + Math.sin((k + 1) * angle) / (k + 1));
  }

  private static double tanh(double k) {
    return mean(2048, t -> 2 * Math.tanh(PEAK * Math.sin(Math.PI * t)) * Math.sin(Math.PI * k * t));
  }

  private static double mean(int points, DoubleUnaryOperator f) {
    double sum = 0;
    for (int i = 0; i < points; i++) {
      sum += f.applyAsDouble((i + 0.5) / points);
    }
    return sum / points;
  }
}
