package dev.bleplab.osc;

/** A built-in sine modulator. It is known between samples, so it needs no interpolation. */
final class Lfo {
  private static final int DEGREE = 7;

  /** A slow sine needs few terms, and every later step is quicker for it. */
  private static final double NEGLIGIBLE = 1e-14;

  /** Between exact values the sine is turned by multiplication, which drifts. */
  private static final int TURNS_PER_EXACT_VALUE = 64;

  private final double increment;
  private final double depth;
  private final Curve sine = new Curve();
  private final Curve cosine = new Curve();
  private final double turnSin;
  private final double turnCos;
  private double phase;
  private double sin;
  private double cos;
  private int turns;

  Lfo(double increment, double depth) {
    this.increment = increment;
    this.depth = depth;
    turnSin = Math.sin(2 * Math.PI * increment);
    turnCos = Math.cos(2 * Math.PI * increment);
    // Taylor series about the middle of the interval, multiplied out once.
    var power = new Curve();
    var next = new Curve();
    var angle = new Curve();
    angle.degree = 1;
    angle.terms[0] = -Math.PI * increment;
    angle.terms[1] = 2 * Math.PI * increment;
    power.setConstant(1);
    double factorial = 1;
    for (int k = 0; k <= DEGREE && Math.pow(Math.PI * increment, k) > NEGLIGIBLE * factorial; k++) {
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
    turns = 0;
  }

  /** The integral from time 0. */
  double integral(long time) {
    double omega = 2 * Math.PI * increment;
    return isActive() ? depth * (1 - Math.cos(omega * time)) / omega : 0;
  }

  /** Adds this interval's curve, and moves on to the next. */
  void addTo(Curve curve) {
    if (isActive()) {
      if (turns++ % TURNS_PER_EXACT_VALUE == 0) {
        double middle = 2 * Math.PI * (phase + increment / 2);
        sin = Math.sin(middle);
        cos = Math.cos(middle);
      }
      curve.add(cosine, depth * sin);
      curve.add(sine, depth * cos);
      double turned = sin * turnCos + cos * turnSin;
      cos = cos * turnCos - sin * turnSin;
      sin = turned;
      phase = Curve.fraction(phase + increment);
    }
  }
}
