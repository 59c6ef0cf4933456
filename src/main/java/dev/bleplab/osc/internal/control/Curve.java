package dev.bleplab.osc.internal.control;

/** A control or a phase over one sample interval: a mutable polynomial in time, from 0 to 1. */
public final class Curve {
  static final int CAPACITY = 16;

  /** A control has degree 5 and its integral 6, so every curve is padded to that and unrolled. */
  private static final int USUAL_DEGREE = 6;

  /** An edge's time is found this closely, in samples. */
  private static final double PRECISION = 1e-11;

  /** The coefficients, lowest power first. */
  public final double[] terms = new double[CAPACITY];

  int degree = USUAL_DEGREE;

  /** Makes this the line that starts at {@code value}. */
  public void setLine(double value, double slope) {
    double[] c = terms;
    c[0] = value;
    c[1] = slope;
    c[2] = 0;
    c[3] = 0;
    c[4] = 0;
    c[5] = 0;
    c[6] = 0;
    degree = USUAL_DEGREE;
  }

  /** Makes this the integral of {@code speed}, from {@code start}. */
  public void setIntegral(double start, Curve speed) {
    terms[0] = start;
    degree = Math.max(USUAL_DEGREE, speed.highestPower() + 1);
    for (int k = 1; k <= degree; k++) {
      terms[k] = speed.terms[k - 1] / k;
    }
  }

  /** Makes this the product of two other curves. */
  public void setProduct(Curve a, Curve b) {
    int aPower = a.highestPower();
    int bPower = b.highestPower();
    setLine(0, 0);
    widen(aPower + bPower);
    for (int i = 0; i <= aPower; i++) {
      for (int j = 0; j <= bPower; j++) {
        terms[i + j] += a.terms[i] * b.terms[j];
      }
    }
  }

  /** Adds a multiple of another curve. */
  public void add(Curve other, double scale) {
    widen(other.degree);
    for (int k = 0; k <= other.degree; k++) {
      terms[k] += scale * other.terms[k];
    }
  }

  void widen(int atLeast) {
    while (degree < atLeast) {
      terms[++degree] = 0;
    }
  }

  private int highestPower() {
    int power = degree;
    while (power > 0 && terms[power] == 0) {
      power--;
    }
    return power;
  }

  /** Returns one coefficient. */
  public double term(int power) {
    return power <= degree ? terms[power] : 0;
  }

  /** Returns the most that the terms from a power up add to the value. */
  public double sizeFrom(int power) {
    double size = 0;
    for (int k = power; k <= degree; k++) {
      size += Math.abs(terms[k]);
    }
    return size;
  }

  /** Returns the value at a time. */
  public double at(double t) {
    double[] c = terms;
    double top = c[degree];
    for (int k = degree - 1; k >= USUAL_DEGREE; k--) {
      top = top * t + c[k];
    }
    double t2 = t * t;
    return c[0] + (t * (c[1] + t * c[2]) + t2 * t * ((c[3] + t * c[4]) + t2 * (c[5] + t * top)));
  }

  /** Returns the slope at a time. */
  public double slope(double t) {
    double[] c = terms;
    double top = degree * c[degree];
    for (int k = degree - 1; k >= USUAL_DEGREE; k--) {
      top = top * t + k * c[k];
    }
    double t2 = t * t;
    return (c[1] + t * (2 * c[2])) + t2 * ((3 * c[3] + t * (4 * c[4])) + t2 * (5 * c[5] + t * top));
  }

  /** Returns the second derivative at a time. */
  public double acceleration(double t) {
    double sum = 0;
    for (int k = degree; k >= 2; k--) {
      sum = sum * t + k * (k - 1) * terms[k];
    }
    return sum;
  }

  /** Returns an upper bound on the second derivative's size over the interval. */
  public double bend() {
    double[] c = terms;
    double bound =
        (2 * Math.abs(c[2]) + 6 * Math.abs(c[3]))
            + (12 * Math.abs(c[4]) + 20 * Math.abs(c[5]) + 30 * Math.abs(c[6]));
    for (int k = USUAL_DEGREE + 1; k <= degree; k++) {
      bound += k * (k - 1) * Math.abs(c[k]);
    }
    return bound;
  }

  /** Returns an upper bound on the fourth derivative's size over the interval. */
  public double roughness() {
    double bound = 0;
    for (int k = 4; k <= degree; k++) {
      bound += k * (k - 1) * (k - 2) * (k - 3) * Math.abs(terms[k]);
    }
    return bound;
  }

  /** Returns the turning point between two close times, or {@code to} if there is none. */
  public double monotonicUntil(double from, double to) {
    double direction = slope(from);
    if (direction * slope(to) >= 0) {
      return to;
    }
    double low = from;
    double high = to;
    for (int i = 0; i < 30; i++) {
      double middle = (low + high) / 2;
      if (direction * slope(middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /**
   * Returns when the curve reaches {@code level}, or the nearer end if it does not, by Newton's
   * method within a bracket. The curve runs from {@code first} to {@code last} between the times.
   */
  public double timeOf(double level, double from, double to, double first, double last) {
    double rise = last - first;
    double share = (level - first) / rise;
    if (!(share > 0 && share < 1)) {
      return share >= 1 ? to : from;
    }
    double bend = bend();
    double time = from + (to - from) * share;
    double low = from;
    double high = to;
    for (int i = 0; i < 60 && high > low; i++) {
      double miss = at(time) - level;
      double slope = slope(time);
      double step = miss / slope;
      double next = time - step;
      if (miss * rise < 0) {
        low = time;
      } else {
        high = time;
      }
      if (!(next >= low && next <= high)) {
        next = (low + high) / 2;
      } else if (step * step * bend <= PRECISION * Math.abs(slope)) {
        // What a step leaves is known from its size, so no further step is needed to confirm it.
        return next;
      }
      time = next;
    }
    return time;
  }
}
