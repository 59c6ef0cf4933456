package dev.bleplab.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our transform against a library's. */
class FftTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 8, 16, 32, 600, 1024, 2048})
  void theComplexTransformAgreesAndIsUndone(int length) {
    double[] values = new Random(1).doubles(2L * length).toArray();
    double[] ours = values.clone();
    double[] theirs = values.clone();
    Fft.of(length).complexForward(ours);
    new DoubleFFT_1D(length).complexForward(theirs);
    assertThat(ours).containsExactly(theirs, within(1e-11));
    Fft.of(length).complexInverse(ours);
    assertThat(ours).containsExactly(values, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 512, 1024})
  void theRealTransformAgreesAndIsUndone(int length) {
    double[] values = new Random(1).doubles(length).toArray();
    double[] ours = values.clone();
    double[] theirs = values.clone();
    Fft.of(length).realForward(ours);
    new DoubleFFT_1D(length).realForward(theirs);
    assertThat(ours).containsExactly(theirs, within(1e-12));
    Fft.of(length).realInverse(ours);
    assertThat(ours).containsExactly(values, within(1e-14));
  }
}
