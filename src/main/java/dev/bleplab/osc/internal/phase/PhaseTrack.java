package dev.bleplab.osc.internal.phase;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;

import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.control.SixPoint;
import dev.bleplab.osc.internal.loop.Loops;

/**
 * A count of cycles that never wraps, over one chunk. While it is steady it is a straight line, and
 * a crossing has a closed form. Otherwise it is known at each sample, and a polynomial is fitted
 * only in the few intervals that come near a crossing.
 */
public abstract class PhaseTrack {
  /** An interval in which the track may turn is searched in this many slices. */
  private static final int SLICES = 16;

  /** Covers the rounding between the samples and the polynomials. */
  private static final double ROUNDING = 1e-11;

  /** The count at each sample, as {@link SixPoint} indexes them, while it is not steady. */
  public final double[] samples = SixPoint.newChunk();

  /** The most that it strays from the line between two samples. */
  double bulge;

  /** Which way the last {@link #exit} went: 1 up, −1 down, or 0 if there was none. */
  int exitDirection;

  private final Curve curve = new Curve();
  private int fitted;
  private double bend;
  private boolean steady;
  private double speed;
  private double period;
  private int origin;

  abstract void fit(Curve into, int interval);

  final void runSteadily(int from, double cyclesPerSample) {
    steady = true;
    origin = from;
    speed = cyclesPerSample;
    period = 1 / cyclesPerSample;
    fitted = -1;
  }

  final void carryOn() {
    origin -= Loops.CHUNK;
    fitted = -1;
  }

  final void runBySamples() {
    steady = false;
    fitted = -1;
  }

  /** Returns whether it is a straight line. */
  public final boolean isSteady() {
    return steady;
  }

  /** Returns the cycles per sample while it is steady. */
  public final double speed() {
    return speed;
  }

  /** Returns the count at a time. */
  public final double at(double time) {
    if (steady) {
      return speed * (time - origin);
    }
    int interval = (int) time;
    return time == interval ? samples[interval + LOOKAHEAD] : curve(interval).at(time - interval);
  }

  /** Returns the count over one interval. The curve is good until another is asked for. */
  public final Curve curve(int interval) {
    if (interval != fitted) {
      fitted = interval;
      if (steady) {
        curve.setLine(at(interval), speed);
      } else {
        fit(curve, interval);
        bend = curve.bend();
      }
    }
    return curve;
  }

  /**
   * Returns when the count first rises to {@code high} or falls below {@code low}. If it does not
   * before {@code horizon}, the result is some time from there on.
   */
  final double exit(double low, double high, double from, int horizon) {
    if (!steady) {
      return search(low, high, from, horizon);
    }
    exitDirection = speed > 0 ? 1 : -1;
    double time = origin + (speed > 0 ? high : low) * period;
    if (time >= from) {
      return speed == 0 ? Double.POSITIVE_INFINITY : time;
    }
    return Double.isFinite(period) ? from : Double.POSITIVE_INFINITY;
  }

  private double search(double low, double high, double from, int horizon) {
    double safeLow = low + bulge + ROUNDING;
    double safeHigh = high - bulge - ROUNDING;
    int last = horizon + LOOKAHEAD;
    int first = (int) from;
    // Just after an edge, the rest of its interval usually runs straight into the safe range.
    double next = samples[first + 1 + LOOKAHEAD];
    boolean clear = first == fitted && isMonotonic() && next >= safeLow && next <= safeHigh;
    for (int interval = clear ? first + 1 : first; interval < horizon; interval++) {
      int safe = skipSafely(interval + LOOKAHEAD, last, safeLow, safeHigh);
      int near = Loops.BEST.firstOutside(samples, safe, last + 1, safeLow, safeHigh);
      if (near > last) {
        break;
      }
      interval = Math.max(interval, near - LOOKAHEAD - 1);
      double time = exitWithin(interval, low, high, from > interval ? from - interval : 0);
      if (exitDirection != 0) {
        return interval + time;
      }
    }
    exitDirection = 0;
    return horizon;
  }

  /** Goes most of the way to the top of the range at once, if the speed cannot change much. */
  private int skipSafely(int index, int last, double low, double high) {
    double count = samples[index];
    double step = samples[index + 1] - count;
    double skipped = 0.95 * (high - count) / step;
    // The speed changes by at most 8 × the bulge in a sample.
    boolean isSafe = count >= low && step > 0 && skipped > 0 && 4 * bulge * skipped <= 0.05 * step;
    return isSafe ? (int) (skipped < last - index ? index + skipped : last) : index;
  }

  private boolean isMonotonic() {
    return Math.abs(curve.terms[1]) >= bend;
  }

  private double exitWithin(int interval, double low, double high, double from) {
    Curve count = curve(interval);
    boolean monotonic = isMonotonic();
    for (double start = from; start < 1; ) {
      double end =
          monotonic ? 1 : count.monotonicUntil(start, (Math.floor(start * SLICES) + 1) / SLICES);
      double first = start == 0 ? samples[interval + LOOKAHEAD] : count.at(start);
      double last = end == 1 ? samples[interval + 1 + LOOKAHEAD] : count.at(end);
      // Only the bound ahead counts, so that rounding cannot find again the one just passed.
      if (last > first ? last >= high : last < first && last < low) {
        exitDirection = last > first ? 1 : -1;
        return count.timeOf(last > first ? high : low, start, end, first, last);
      }
      start = end;
    }
    exitDirection = 0;
    return 1;
  }
}
