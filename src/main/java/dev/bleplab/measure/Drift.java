package dev.bleplab.measure;

import dev.bleplab.measure.HarmonicFit.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Follows slow changes of pitch and level that all the harmonics share, as two polynomials in time.
 *
 * <p>An alias close to a harmonic looks just like such a change, so the caller limits the degree.
 */
final class Drift {
  private static final int MAX_DEGREE = 64;
  private static final int MAX_STEPS = 16;
  private static final int BLOCKS = 1024;

  /** Keeps the polynomials tame at the ends, where the window has no weight. */
  private static final double PEDESTAL = 1e-5;

  private final HarmonicFit steady;
  private final int length;
  private final int degree;
  private final int blockLength;
  private final int blocks;

  private Drift(HarmonicFit steady, int degree) {
    this.steady = steady;
    length = steady.view.samples().length;
    blockLength = Math.max(1, length / BLOCKS);
    blocks = (length + blockLength - 1) / blockLength;
    this.degree = degree;
  }

  /** Fits the tone again, taking for drift nothing further than {@code reachBins} from a line. */
  static HarmonicFit follow(HarmonicFit steady, double reachBins) {
    // Under a Gaussian window, degree n can imitate a sideband up to √n deviations away.
    double degree = Math.pow(reachBins / Taper.SIGMA_BINS, 2);
    return new Drift(steady, (int) Math.max(2, Math.min(MAX_DEGREE, degree))).follow();
  }

  /** The span of the pitch, over the part of the window that counts. */
  static double cents(Path path) {
    double[] wander = path.wander();
    var steps = middle(wander.length, i -> path.increment() + wander[i] - wander[i - 1]);
    return 1200 * Math.log(steps.getMax() / Math.max(1e-9, steps.getMin())) / Math.log(2);
  }

  /** The span of the level, likewise. */
  static double levelDb(Path path) {
    var gains = middle(path.gain().length, i -> path.gain()[i]);
    return 20 * Math.log10(gains.getMax() / gains.getMin());
  }

  /** The span of the time by which the tone runs early or late, likewise. */
  static double samples(Path path) {
    var cycles = middle(path.wander().length, i -> path.wander()[i]);
    return (cycles.getMax() - cycles.getMin()) / path.increment();
  }

  private static DoubleSummaryStatistics middle(int length, IntToDoubleFunction value) {
    return IntStream.range(length / 5, length - length / 5).mapToDouble(value).summaryStatistics();
  }

  private HarmonicFit follow() {
    HarmonicFit best = refit(roughPath());
    if (!(best.residualPower() < steady.residualPower())) {
      best = steady;
    }
    for (int step = 0; step < MAX_STEPS; step++) {
      HarmonicFit next = refit(betterPath(best));
      double ratio = next.residualPower() / best.residualPower();
      best = ratio < 1 ? next : best;
      if (!(ratio < 0.9)) {
        break;
      }
    }
    return best;
  }

  private HarmonicFit refit(Path path) {
    return new HarmonicFit(steady.view, path, 2);
  }

  /** Least squares needs a start within a fraction of a cycle: the strongest harmonic gives one. */
  private Path roughPath() {
    int strongest = 1;
    for (int k = 2; k <= steady.highest(); k++) {
      strongest = steady.amplitude(k) > steady.amplitude(strongest) ? k : strongest;
    }
    double increment = steady.path.increment();
    int frame = (int) Math.min(length, Math.max(5 / increment, length / 100.0));
    double[] cosine = Taper.kaiser(frame, Taper.SHARP);
    double[] sine = new double[frame];
    for (int j = 0; j < frame; j++) {
      sine[j] = -cosine[j] * Math.sin(2 * Math.PI * strongest * increment * j);
      cosine[j] *= Math.cos(2 * Math.PI * strongest * increment * j);
    }
    double[] wander = new double[blocks];
    double[] logGain = new double[blocks];
    double[] weights = new double[blocks];
    double turns = 0;
    for (int b = 0; b < blocks; b++) {
      int from = Math.max(0, Math.min(length - frame, b * blockLength + (blockLength - frame) / 2));
      double real = 0;
      double imaginary = 0;
      for (int j = 0; j < frame; j++) {
        real += (steady.view.samples()[from + j] - steady.dc()) * cosine[j];
        imaginary += (steady.view.samples()[from + j] - steady.dc()) * sine[j];
      }
      double ahead = Math.atan2(imaginary, real) / (2 * Math.PI) - strongest * increment * from;
      turns += Math.IEEEremainder(ahead - turns, 1);
      wander[b] = turns / strongest;
      logGain[b] = Math.log(Math.hypot(real, imaginary) + Double.MIN_NORMAL);
      weights[b] = steady.view.window()[b * blockLength] + PEDESTAL;
    }
    double middle = Taper.mean(logGain, weights);
    Arrays.setAll(logGain, b -> (logGain[b] - middle) * weights[b]);
    Arrays.setAll(wander, b -> wander[b] * weights[b]);
    return moved(steady.path, smooth(wander, weights), smooth(logGain, weights));
  }

  /** One Gauss-Newton step, on all the harmonics. */
  private Path betterPath(HarmonicFit fit) {
    return moved(fit.path, explain(fit, fit.inBand(true)), explain(fit, fit.inBand(false)));
  }

  private Path moved(Path path, double[] wander, double[] logGain) {
    Arrays.setAll(wander, i -> path.wander()[i] + wander[i]);
    double[] gain = new double[length];
    Arrays.setAll(gain, i -> path.gain()[i] * Math.exp(Math.max(-8, Math.min(4, logGain[i]))));
    double mean = Taper.mean(gain, steady.view.window());
    Arrays.setAll(gain, i -> gain[i] / mean);
    return new Path(path.increment(), wander, gain);
  }

  /** The slow multiple of {@code effect} that best explains the residual. */
  private double[] explain(HarmonicFit fit, double[] effect) {
    double[] weighted = new double[blocks];
    double[] weights = new double[blocks];
    for (int i = 0; i < length; i++) {
      double weight = (fit.view.window()[i] + PEDESTAL) * effect[i];
      weighted[i / blockLength] += weight * fit.residual[i];
      weights[i / blockLength] += weight * effect[i];
    }
    return smooth(weighted, weights);
  }

  /** Fits a Chebyshev series to one value per block, given times its weight, and samples it. */
  private double[] smooth(double[] weighted, double[] weights) {
    double[] moments = new double[2 * degree + 1];
    double[] right = new double[degree + 1];
    double[] basis = new double[moments.length];
    for (int b = 0; b < blocks; b++) {
      chebyshev(b * blockLength + Math.min(length, (b + 1) * blockLength), basis);
      for (int n = 0; n < moments.length; n++) {
        moments[n] += weights[b] * basis[n];
      }
      for (int n = 0; n <= degree; n++) {
        right[n] += weighted[b] * basis[n];
      }
    }
    var gram = new Array2DRowRealMatrix(degree + 1, degree + 1);
    for (int m = 0; m <= degree; m++) {
      for (int n = 0; n <= degree; n++) {
        gram.setEntry(m, n, (moments[m + n] + moments[Math.abs(m - n)]) / 2);
      }
      gram.addToEntry(m, m, 1e-12 * moments[0] + Double.MIN_NORMAL);
    }
    double[] series =
        new LUDecomposition(gram, 0).getSolver().solve(new ArrayRealVector(right)).toArray();
    return sample(series);
  }

  private void chebyshev(int twiceIndex, double[] basis) {
    basis[0] = 1;
    basis[1] = (double) twiceIndex / length - 1;
    for (int n = 2; n < basis.length; n++) {
      basis[n] = 2 * basis[1] * basis[n - 1] - basis[n - 2];
    }
  }

  /** Clenshaw's recurrence, a whole array at a time. */
  private double[] sample(double[] series) {
    double[] time = new double[length];
    Arrays.setAll(time, i -> (2.0 * i + 1) / length - 1);
    double[] newer = new double[length];
    double[] older = new double[length];
    for (int n = degree; n >= 0; n--) {
      double factor = n == 0 ? 1 : 2;
      double term = series[n];
      for (int i = 0; i < length; i++) {
        older[i] = term + factor * time[i] * newer[i] - older[i];
      }
      double[] newest = older;
      older = newer;
      newer = newest;
    }
    return newer;
  }
}
