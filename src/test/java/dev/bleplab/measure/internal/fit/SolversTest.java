package dev.bleplab.measure.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.internal.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The solvers that are our own, against a library's and against sums written out in full. */
class SolversTest {
  private static final int LENGTH = 3000;
  private static final Spline SPLINE = new Spline(LENGTH, 24, List.of(1100));

  private final Random random = new Random(1);

  private static double[] of(DoubleUnaryOperator ofSample) {
    return IntStream.range(0, LENGTH).mapToDouble(ofSample::applyAsDouble).toArray();
  }

  @Test
  void bandedLeastSquaresAgreeWithADenseSolution() {
    double[] values = random.doubles(LENGTH).toArray();
    double[][] columns = new double[SPLINE.size()][SPLINE.size()];
    for (int j = 0; j < columns.length; j++) {
      columns[j][j] = 1;
      columns[j] = SPLINE.curve(columns[j]);
    }
    double[] dense =
        new QRDecomposition(new Array2DRowRealMatrix(columns).transpose())
            .getSolver()
            .solve(new ArrayRealVector(values))
            .toArray();
    assertThat(SPLINE.at(of(n -> n)).through(values, of(n -> 1)))
        .containsExactly(dense, within(1e-7));
  }

  @Test
  void aSplineFollowsACornerExactly() {
    double[] values = of(n -> Math.abs(n - 1100) / 1000 + Math.pow(n / 3000, 7));
    assertThat(new Points(of(n -> n), values, of(n -> 1)).smoothed(SPLINE))
        .containsExactly(values, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aVoicePlaysItsFourierSeriesAndCorrelatesByItsTranspose(boolean moves) {
    double[] phase = of(n -> n / 50.3 + n * n / 1e6 - 20);
    Spline spline = moves ? SPLINE : new Spline(LENGTH, 1, List.of());
    Voice voice = new Voice(phase, 20, spline);
    double[][] rows = voice.silence();
    Arrays.setAll(rows, j -> random.doubles(42, -1, 1).toArray());
    double[] sound = voice.play(rows);
    for (int n = 0; n < LENGTH; n += 7) {
      double[] row = spline.rowAt(rows, n);
      double sum = 0;
      for (int k = 0; k <= 20; k++) {
        double angle = 2 * Math.PI * k * phase[n];
        sum += row[2 * k] * Math.cos(angle) + row[2 * k + 1] * Math.sin(angle);
      }
      assertThat(sound[n]).isCloseTo(sum, within(moves ? 1e-7 : 1e-10));
    }
    double[] other = random.doubles(LENGTH, -1, 1).toArray();
    double[][] sums = voice.correlate(other);
    assertThat(
            IntStream.range(0, rows.length).mapToDouble(j -> Vectors.dot(rows[j], sums[j])).sum())
        .isCloseTo(Vectors.dot(sound, other), within(1e-9));
  }

  @Test
  void aCornerIsFoundButAClickAndAJumpAreNot() {
    assertThat(corners(n -> Math.max(0, n - 1500.5) / 1000)).containsExactly(1501);
    assertThat(corners(n -> n == 1500 ? 0.1 : 0)).isEmpty();
    assertThat(corners(n -> n > 1500 ? 0.1 : 0)).isEmpty();
  }

  private static List<Integer> corners(DoubleUnaryOperator added) {
    double[] times = IntStream.range(0, 60).mapToDouble(i -> 50 * i).toArray();
    double[] values =
        Arrays.stream(times).map(n -> Math.sin(n / 2000) + added.applyAsDouble(n)).toArray();
    return Corners.in(new Points(times, values, Arrays.stream(times).map(n -> 1).toArray()));
  }
}
