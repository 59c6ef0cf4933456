package dev.bleplab.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our transform against a library's. */
class FftTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 8, 16, 32, 600, 1024, 2048})
  void theTransformAgreesAndIsUndone(int length) {
    double[] values = new Random(1).doubles(2L * length).toArray();
    double[] real = part(values, 0, 1);
    double[] imaginary = part(values, 1, 1);
    double[] theirs = values.clone();
    new Fft(length).transform(real, imaginary);
    new DoubleFFT_1D(length).complexForward(theirs);
    assertThat(real).containsExactly(part(theirs, 0, 1), within(1e-11));
    assertThat(imaginary).containsExactly(part(theirs, 1, 1), within(1e-11));
    new Fft(length).transform(imaginary, real);
    assertThat(real).containsExactly(part(values, 0, length), within(1e-14 * length));
    assertThat(imaginary).containsExactly(part(values, 1, length), within(1e-14 * length));
  }

  private static double[] part(double[] pairs, int which, double factor) {
    return IntStream.range(0, pairs.length / 2)
        .mapToDouble(i -> factor * pairs[2 * i + which])
        .toArray();
  }
}
