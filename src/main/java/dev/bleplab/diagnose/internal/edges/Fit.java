package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Cycle;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.Pair;

/**
 * Fits models to a sample of a cycle's harmonics. Each error counts against the level of the
 * harmonics around it, so that faint aliases matter as much as the tone. With aliases, the loss is
 * Cauchy's, so that a line on which another has landed does no harm.
 */
final class Fit {
  /** The share of its level by which a harmonic past Nyquist may be missed at no cost. */
  private static final double ALIAS_TOLERANCE = 0.02;

  private static final double DERIVATIVE_STEP = 1e-7;

  final Cycle cycle;

  /** The numbers of the harmonics that are fitted. */
  final int[] ks;

  private final double[] variances;
  final boolean isRobust;

  /** Uses the harmonics at some frequencies, with a tolerance for those below Nyquist. */
  Fit(Cycle cycle, DoublePredicate used, double tolerance) {
    this.cycle = cycle;
    double pitch = cycle.pitch();
    int last = cycle.harmonics();
    IntStream strongest =
        IntStream.rangeClosed((int) (2.5 / pitch), last)
            .boxed()
            .sorted(
                Comparator.comparingDouble(k -> -Cycle.norm(cycle.line(k)) * k * k * (last - k)))
            .limit(24)
            .mapToInt(Integer::intValue);
    ks =
        List.of(
                spread(0, 16, 16),
                spread(0, 0.25 / pitch, 40),
                spread(0.25 / pitch, 1 / pitch, 40),
                spread(1 / pitch, 4.5 / pitch, 48),
                strongest)
            .stream()
            .flatMapToInt(some -> some)
            .filter(k -> k <= last && used.test(k * pitch))
            .distinct()
            .sorted()
            .toArray();
    isRobust = used.test(2);
    variances = new double[ks.length];
    for (int i = 0; i < ks.length; i++) {
      double share = ks[i] * pitch < 0.5 ? tolerance : ALIAS_TOLERANCE;
      variances[i] = 2 * cycle.lineNoise() + share * share * level(cycle, ks[i]);
    }
  }

  /** Unevenly spaced, since an even stride would confuse edges that lie a stride's period apart. */
  private static IntStream spread(double from, double to, int count) {
    return IntStream.range(0, count)
        .map(i -> 1 + (int) (from + (to - from) * (i + i * 0.618 % 1) / count));
  }

  /** Returns the mean squared size of the harmonics around the k-th. */
  static double level(Cycle cycle, int k) {
    int reach = Math.max(2, (int) (0.02 / cycle.pitch()));
    return IntStream.rangeClosed(Math.max(1, k - reach), Math.min(cycle.harmonics(), k + reach))
        .mapToDouble(near -> Cycle.norm(cycle.line(near)) * near * near / k / k)
        .average()
        .orElseThrow();
  }

  Complex[] each(IntFunction<Complex> ofHarmonic) {
    return Arrays.stream(ks).mapToObj(ofHarmonic).toArray(Complex[]::new);
  }

  /** Returns what the model leaves of each harmonic. */
  Complex[] errors(Model model) {
    return each(k -> cycle.line(k).subtract(model.line(k, cycle.pitch())));
  }

  /** Returns the mean loss, plus a price for each number that was free to fit. Less is better. */
  double score(Model model) {
    Complex[] errors = errors(model);
    double loss = 0;
    for (int i = 0; i < ks.length; i++) {
      double miss = Cycle.norm(errors[i]) / variances[i];
      loss += isRobust ? Math.log1p(miss) : miss;
    }
    loss = isRobust ? loss : ks.length * Math.log1p(loss / ks.length);
    int freedom = model.parameters().length + (model.corners().equals(model.steps()) ? 0 : 1);
    double score = (loss + freedom * Math.max(1.5, 0.02 * ks.length)) / ks.length;
    return Double.isNaN(score) || !model.filter().isGentle(cycle.pitch())
        ? Double.POSITIVE_INFINITY
        : score;
  }

  /** Returns the weights under which least squares lowers the loss. */
  double[] weights(Complex[] errors) {
    double[] misses = new double[ks.length];
    Arrays.setAll(misses, i -> Cycle.norm(errors[i]) / variances[i]);
    double usual = Math.max(1, StatUtils.percentile(misses, 50));
    Arrays.setAll(misses, i -> 1 / Math.sqrt(variances[i] * (usual + (isRobust ? misses[i] : 0))));
    return misses;
  }

  /** Moves the model's numbers by Levenberg-Marquardt steps, under fixed weights. */
  Model improved(Model start, int steps) {
    double[] weights = weights(errors(start));
    LeastSquaresBuilder problem =
        new LeastSquaresBuilder()
            .start(start.parameters())
            .target(new double[2 * ks.length])
            .model(point -> linearised(start.with(point.toArray()), weights))
            .checker(
                (step, before, after) ->
                    step >= steps || after.getCost() > 0.995 * before.getCost())
            .maxIterations(steps + 1)
            .maxEvaluations(4 * steps + 8);
    try {
      Model moved =
          start.with(
              new LevenbergMarquardtOptimizer().optimize(problem.build()).getPoint().toArray());
      return moved.filter().isGentle(cycle.pitch()) ? moved : start;
    } catch (MathIllegalStateException e) {
      // A proposal that cannot be fitted stays as it was, and loses on its score.
      return start;
    }
  }

  /** The weighted errors and their derivatives. Only the edge that a number moves is redone. */
  private Pair<RealVector, RealMatrix> linearised(Model model, double[] weights) {
    double pitch = cycle.pitch();
    Complex[] filter = each(k -> model.filter().gain(k * pitch));
    List<Complex[]> parts =
        model.edges().stream().map(edge -> each(k -> model.line(edge, k, pitch))).toList();
    Complex[] sums = new Complex[ks.length];
    double[] errors = new double[2 * ks.length];
    for (int i = 0; i < ks.length; i++) {
      sums[i] = Complex.ZERO;
      for (Complex[] part : parts) {
        sums[i] = sums[i].add(part[i]);
      }
      Complex error = sums[i].multiply(filter[i]).subtract(cycle.line(ks[i]));
      errors[2 * i] = error.getReal() * weights[i];
      errors[2 * i + 1] = error.getImaginary() * weights[i];
    }
    double[] parameters = model.parameters();
    double[][] jacobian = new double[errors.length][parameters.length];
    for (int p = 0; p < parameters.length; p++) {
      double[] nudged = parameters.clone();
      nudged[p] += DERIVATIVE_STEP;
      Model moved = model.with(nudged);
      int edge =
          IntStream.range(0, parts.size())
              .filter(e -> !moved.edges().get(e).equals(model.edges().get(e)))
              .findFirst()
              .orElse(-1);
      boolean sameShape = moved.steps().equals(model.steps());
      for (int i = 0; i < ks.length; i++) {
        Complex change;
        if (edge >= 0) {
          Complex part = moved.line(moved.edges().get(edge), ks[i], pitch);
          change = part.subtract(parts.get(edge)[i]).multiply(filter[i]);
        } else if (sameShape) {
          change = moved.filter().gain(ks[i] * pitch).subtract(filter[i]).multiply(sums[i]);
        } else {
          change = moved.line(ks[i], pitch).subtract(sums[i].multiply(filter[i]));
        }
        jacobian[2 * i][p] = change.getReal() * weights[i] / DERIVATIVE_STEP;
        jacobian[2 * i + 1][p] = change.getImaginary() * weights[i] / DERIVATIVE_STEP;
      }
    }
    return new Pair<>(
        new ArrayRealVector(errors, false), new Array2DRowRealMatrix(jacobian, false));
  }

  /**
   * Returns the share of the power at some frequencies that the model leaves, beyond the noise. The
   * harmonics are levelled as a saw's would be, so that the first few do not decide it.
   */
  double unexplained(Model model, DoublePredicate frequencies) {
    Complex[] errors = errors(model);
    double left = 0;
    double all = Double.MIN_NORMAL;
    for (int i = 0; i < ks.length; i++) {
      if (frequencies.test(ks[i] * cycle.pitch())) {
        double tilt = Math.pow(Math.min(1, ks[i] * cycle.pitch()), 2);
        left += tilt * (Cycle.norm(errors[i]) - 4 * cycle.lineNoise());
        all += tilt * Cycle.norm(cycle.line(ks[i]));
      }
    }
    return Math.max(0, left) / all;
  }
}
