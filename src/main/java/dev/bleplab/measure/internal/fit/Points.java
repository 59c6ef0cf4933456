package dev.bleplab.measure.internal.fit;

import java.util.Arrays;

/**
 * Noisy readings of a smooth curve.
 *
 * @param times when each was taken, in samples
 * @param values what was read
 * @param weights how far each is to be trusted
 */
@SuppressWarnings("ArrayRecordComponent")
public record Points(double[] times, double[] values, double[] weights) {
  /** Of order 12, a spline follows what is a fifth as fast as its cutoff to −230 dB. */
  static final int ORDER = 12;

  /** What each free value must take from the log of the misfit, times the count of readings. */
  private static final double PRICE = 8;

  /** The size of each space tried, over that of the one before. */
  private static final double GROWTH = 1.4;

  /** Readings are exact to about this, in cycles or nepers, so no better fit is worth anything. */
  private static final double PRECISION = 1e-11;

  /** Just enough to solve for a curve that no reading touches. */
  static final double LEAST_DAMPING = 1e-14;

  int count() {
    return times.length;
  }

  /**
   * The least freedom that explains the readings, by Schwarz's criterion: from {@code fewest} free
   * values up to a cutoff in cycles a sample.
   */
  Spline simplest(int length, int fewest, double cutoff) {
    int most = Math.min(Spline.upTo(length, cutoff, ORDER).size(), 2 * count() / 3);
    Points level = lessLine(length);
    double total = Arrays.stream(weights).sum();
    Spline best = Spline.ofSize(length, fewest, ORDER);
    double least = Double.MAX_VALUE;
    for (int size = fewest; size <= most; size = next(size, most)) {
      Spline spline = Spline.ofSize(length, size, ORDER);
      Points points = size == 1 ? this : level;
      double[] fitted = spline.at(spline.through(points, LEAST_DAMPING), times);
      double misfit = 0;
      for (int i = 0; i < count(); i++) {
        misfit += weights[i] * (points.values[i] - fitted[i]) * (points.values[i] - fitted[i]);
      }
      double cost =
          Math.log(misfit / total + PRECISION * PRECISION) + PRICE * size / (count() - size);
      if (cost < least) {
        least = cost;
        best = spline;
      }
    }
    return best;
  }

  private static int next(int size, int most) {
    return size == most ? most + 1 : Math.min(most, Math.max(size + 1, (int) (GROWTH * size)));
  }

  /** The nearest curve in a space, at every sample. */
  double[] smoothed(Spline spline) {
    if (spline.size() <= 2) {
      return spline.curve(spline.through(this, LEAST_DAMPING));
    }
    Spline straight = Spline.ofSize(spline.length, 2, ORDER);
    double[] curve = straight.curve(straight.through(this, LEAST_DAMPING));
    double[] bend = spline.curve(spline.through(lessLine(spline.length), LEAST_DAMPING));
    NormalEquations.addScaled(curve, 1, bend);
    return curve;
  }

  /** A phase climbs by thousands of cycles, which would cost the fit its precision. */
  private Points lessLine(int length) {
    Spline straight = Spline.ofSize(length, 2, ORDER);
    double[] rest = values.clone();
    NormalEquations.addScaled(rest, -1, straight.at(straight.through(this, LEAST_DAMPING), times));
    return new Points(times, rest, weights);
  }
}
