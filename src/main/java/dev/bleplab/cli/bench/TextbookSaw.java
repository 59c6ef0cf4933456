package dev.bleplab.cli.bench;

/** The loops that people write by hand, as baselines for the benchmarks. */
final class TextbookSaw {
  private final double increment;
  private double phase;

  TextbookSaw(double increment) {
    this.increment = increment;
  }

  void naive(double[] out) {
    double step = increment;
    double at = phase;
    for (int i = 0; i < out.length; i++) {
      out[i] = 2 * at - 1;
      at += step;
      if (at >= 1) {
        at -= 1;
      }
    }
    phase = at;
  }

  void polyBlep(double[] out) {
    double step = increment;
    double at = phase;
    for (int i = 0; i < out.length; i++) {
      out[i] = polyBlep(at, step);
      at += step;
      if (at >= 1) {
        at -= 1;
      }
    }
    phase = at;
  }

  static double polyBlep(double at, double step) {
    double value = 2 * at - 1;
    if (at < step) {
      double t = at / step;
      value -= t + t - t * t - 1;
    } else if (at > 1 - step) {
      double t = (at - 1) / step;
      value -= t * t + t + t + 1;
    }
    return value;
  }
}
