package dev.bleplab.measure.internal.fit;

import dev.bleplab.internal.math.Vectors;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.Arrays;
import java.util.List;

/**
 * Noisy readings of a curve.
 *
 * @param times when each was taken, in samples
 * @param values what was read
 * @param weights how far each is to be trusted
 */
@SuppressWarnings("ArrayRecordComponent")
public record Points(double[] times, double[] values, double[] weights) {
  /**
   * What each free value must take from the log of the misfit, times the count of readings. Schwarz
   * (1978) asks for the log of that count, which is about this.
   */
  private static final double PRICE = 8;

  /** The freedom of each spline tried, over that of the one before. */
  private static final double GROWTH = 1.4;

  int count() {
    return times.length;
  }

  /** Returns the slope from the first reading to the last. */
  public double meanSlope() {
    return (values[count() - 1] - values[0]) / (times[count() - 1] - times[0]);
  }

  /**
   * The spline that explains the readings with the least freedom, by Schwarz's criterion.
   *
   * @param cutoff the fastest that it may move, in cycles a sample
   * @param floor a weighted sum of squares below which a better fit gains nothing
   */
  Spline simplest(int length, int fewest, double cutoff, List<Integer> corners, double floor) {
    int most = Math.max(fewest, Math.min(Spline.freedomFor(length, cutoff), 2 * count() / 3));
    Points level = fewest == 1 ? this : lessLine(length);
    Spline best = new Spline(length, fewest, List.of());
    double least = Double.MAX_VALUE;
    for (int size = fewest; size <= most; size = next(size, most)) {
      Spline spline = new Spline(length, size, corners);
      double price = PRICE * spline.size() / Math.max(1, count() - spline.size());
      if (Math.log(floor) + price > least) {
        break;
      }
      double cost = Math.log(level.misfit(spline) + floor) + price;
      best = cost < least ? spline : best;
      least = Math.min(least, cost);
    }
    // A corner stays only if a smooth curve with as much freedom does far worse.
    for (int corner : best.corners) {
      List<Integer> others = best.corners.stream().filter(other -> other != corner).toList();
      if (level.misfit(new Spline(length, best.freedom + best.order, others))
          < 2 * level.misfit(best) + floor) {
        return simplest(length, fewest, cutoff, others, floor);
      }
    }
    return best;
  }

  private static int next(int size, int most) {
    return size == most ? most + 1 : Math.min(most, Math.max(size + 1, (int) (GROWTH * size)));
  }

  /** The weighted sum of squares that the nearest curve of a spline leaves. */
  double misfit(Spline spline) {
    double[] left = less(spline);
    return Vectors.dot(weights, Taper.times(left, left));
  }

  private double[] less(Spline spline) {
    Spline.Design design = spline.at(times);
    double[] coefficients = design.through(values, weights);
    double[] left = new double[count()];
    Arrays.setAll(left, i -> values[i] - design.value(coefficients, i));
    return left;
  }

  /** The nearest curve of a spline, at every sample. */
  double[] smoothed(Spline spline) {
    if (spline.size() <= 2) {
      return spline.curve(spline.at(times).through(values, weights));
    }
    double[] curve = smoothed(new Spline(spline.length, 2, List.of()));
    double[] bend = spline.at(times).through(lessLine(spline.length).values, weights);
    Taper.add(curve, 1, spline.curve(bend));
    return curve;
  }

  /** A phase climbs by thousands of cycles, which would cost the fit its precision. */
  private Points lessLine(int length) {
    return new Points(times, less(new Spline(length, 2, List.of())), weights);
  }

  /** The readings from one index up to another, with time counted from an origin. */
  Points part(int from, int to, double origin) {
    return new Points(
        Arrays.stream(times, from, to).map(time -> time - origin).toArray(),
        Arrays.stream(values, from, to).toArray(),
        Arrays.copyOfRange(weights, from, to));
  }
}
