package dev.bleplab.measure.internal.spectrum;

import dev.bleplab.internal.fft.Plans;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/** A filter with no delay, for samples that fade in and out. Immutable. */
public final class Filter {
  /** Beyond this many deviations a Gaussian edge is done, to the precision of a double. */
  private static final int DEVIATIONS = 8;

  private static final int STEPS_PER_DEVIATION = 64;

  /** The log of the edge, which is nearly a parabola and so interpolates well. */
  private static final double[] LOG_EDGE = new double[2 * DEVIATIONS * STEPS_PER_DEVIATION + 3];

  static {
    Arrays.setAll(
        LOG_EDGE,
        i -> Math.log(Erf.erfc((DEVIATIONS - (i - 1.0) / STEPS_PER_DEVIATION) / Math.sqrt(2)) / 2));
  }

  private final double[] gains;
  private final boolean flat;

  /** Tabulates a gain at each frequency in Hz, for up to a number of samples. */
  public Filter(int length, double rate, DoubleUnaryOperator gain) {
    int size = Plans.sizeFor(length);
    gains = new double[size / 2 + 1];
    Arrays.setAll(gains, i -> gain.applyAsDouble(i * rate / size));
    flat = Arrays.stream(gains).allMatch(each -> each == 1);
  }

  /**
   * Returns a step from 0 to 1 that is smoothed by a Gaussian, at some deviations from its middle.
   */
  public static double edge(double deviations) {
    if (Math.abs(deviations) >= DEVIATIONS) {
      return deviations > 0 ? 1 : 0;
    }
    double position = (deviations + DEVIATIONS) * STEPS_PER_DEVIATION + 1;
    int i = (int) Math.rint(position);
    double x = position - i;
    double bend = LOG_EDGE[i + 1] - 2 * LOG_EDGE[i] + LOG_EDGE[i - 1];
    return Math.exp(LOG_EDGE[i] + x * (LOG_EDGE[i + 1] - LOG_EDGE[i - 1] + x * bend) / 2);
  }

  /** Returns the samples, filtered. */
  public double[] apply(double[] samples) {
    if (flat) {
      return samples;
    }
    int size = 2 * (gains.length - 1);
    double[] data = Arrays.copyOf(samples, size);
    Plans.of(size).realForward(data);
    data[0] *= gains[0];
    data[1] *= gains[size / 2];
    for (int i = 1; i < size / 2; i++) {
      data[2 * i] *= gains[i];
      data[2 * i + 1] *= gains[i];
    }
    Plans.of(size).realInverse(data, true);
    return Arrays.copyOf(data, samples.length);
  }
}
