package dev.bleplab.osc;

/** A control or a phase over one sample interval: a mutable polynomial in time, from 0 to 1. */
final class Curve {
  private static final int CAPACITY = 16;
  private static final double JUST_BELOW_ONE = Math.nextDown(1.0);

  final double[] terms = new double[CAPACITY];
  int degree;

  /** The part after the point, never rounded up to 1. */
  static double fraction(double phase) {
    return Math.min(JUST_BELOW_ONE, phase - Math.floor(phase));
  }

  void setConstant(double value) {
    terms[0] = value;
    degree = 0;
  }

  void set(Curve other) {
    degree = other.degree;
    for (int k = 0; k <= degree; k++) {
      terms[k] = other.terms[k];
    }
  }

  void setIntegral(double start, Curve speed, double scale) {
    terms[0] = start;
    degree = speed.degree + 1;
    for (int k = 1; k <= degree; k++) {
      terms[k] = speed.terms[k - 1] * scale / k;
    }
  }

  void setProduct(Curve a, Curve b) {
    setConstant(0);
    widen(a.degree + b.degree);
    for (int i = 0; i <= a.degree; i++) {
      for (int j = 0; j <= b.degree; j++) {
        terms[i + j] += a.terms[i] * b.terms[j];
      }
    }
  }

  void add(Curve other, double scale) {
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

  double at(double time) {
    double value = terms[degree];
    for (int k = degree - 1; k >= 0; k--) {
      value = value * time + terms[k];
    }
    return value;
  }

  double slope(double time) {
    double slope = 0;
    for (int k = degree; k > 0; k--) {
      slope = slope * time + k * terms[k];
    }
    return slope;
  }

  /** Writes the {@link Series} about {@code time}. */
  void expand(double time, double[] series) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int k = degree; k >= 0; k--) {
      s3 = s3 * time + s2;
      s2 = s2 * time + s1;
      s1 = s1 * time + s0;
      s0 = s0 * time + terms[k];
    }
    series[0] = s0;
    series[1] = s1;
    series[2] = s2;
    series[3] = s3;
  }

  /** An upper bound on the fourth Taylor coefficient, which a cubic leaves out. */
  double roughness() {
    double bound = 0;
    for (int k = Series.TERMS; k <= degree; k++) {
      bound += Math.abs(terms[k]) * (k * (k - 1) * (k - 2) * (k - 3)) / 24;
    }
    return bound;
  }

  /** Returns the turning point between the two times, or {@code to} if there is none. */
  double monotonicUntil(double from, double to) {
    if (degree < 2) {
      return to;
    }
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

  /** Returns when the curve reaches {@code level}, or the nearer end if it does not. */
  double timeOf(double level, double from, double to) {
    double first = at(from);
    double rise = at(to) - first;
    double time = from + (to - from) * Math.max(0, Math.min(1, (level - first) / rise));
    double low = from;
    double high = to;
    for (int i = 0; degree > 1 && i < 60; i++) {
      double miss = at(time) - level;
      if (miss * rise < 0) {
        low = time;
      } else {
        high = time;
      }
      double newton = time - miss / slope(time);
      double next = newton >= low && newton <= high ? newton : (low + high) / 2;
      if (Math.abs(next - time) < 1e-13) {
        return next;
      }
      time = next;
    }
    return Math.min(to, time);
  }
}
