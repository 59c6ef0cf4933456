package dev.bleplab.osc;

/** A built-in sine modulator. It is known between samples, so it needs no interpolation. */
final class Lfo {
  private static final int DEGREE = 7;

  private final double increment;
  private final double depth;
  private final Curve sine = new Curve();
  private final Curve cosine = new Curve();
  private double phase;

  Lfo(double increment, double depth) {
    this.increment = increment;
    this.depth = depth;
    // Taylor series about the middle of the interval, multiplied out once.
    var power = new Curve();
    var next = new Curve();
    var angle = new Curve();
    angle.degree = 1;
    angle.terms[0] = -Math.PI * increment;
    angle.terms[1] = 2 * Math.PI * increment;
    power.setConstant(1);
    double factorial = 1;
    for (int k = 0; k <= DEGREE; k++) {
      (k % 2 == 0 ? cosine : sine).add(power, (k % 4 < 2 ? 1 : -1) / factorial);
      next.setProduct(power, angle);
      power.set(next);
      factorial *= k + 1;
    }
  }

  boolean isActive() {
    return depth != 0 && increment != 0;
  }

  void startAt(long time) {
    phase = Curve.fraction(increment * time);
  }

  /** The integral from time 0. */
  double integral(long time) {
    double omega = 2 * Math.PI * increment;
    return isActive() ? depth * (1 - Math.cos(omega * time)) / omega : 0;
  }

  /** Adds this interval's curve, and moves on to the next. */
  void addTo(Curve curve) {
    if (isActive()) {
      double middle = 2 * Math.PI * (phase + increment / 2);
      curve.add(cosine, depth * Math.sin(middle));
      curve.add(sine, depth * Math.cos(middle));
      phase = Curve.fraction(phase + increment);
    }
  }
}
