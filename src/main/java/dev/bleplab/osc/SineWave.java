package dev.bleplab.osc;

/** The sine. It has no corners of its own, but a reset breaks every derivative. */
final class SineWave extends Waveform {
  static final Waveform INSTANCE = new SineWave();

  private static final double TURN = 2 * Math.PI;

  private SineWave() {
    super("sine");
  }

  @Override
  public double[] risingCrossings(double level, double width) {
    return Math.abs(level) < 1
        ? new double[] {Curve.fraction(Math.asin(level) / TURN)}
        : new double[0];
  }

  @Override
  boolean isStraight() {
    return false;
  }

  @Override
  int pieces() {
    return 1;
  }

  @Override
  double start(int piece, double width) {
    return 0;
  }

  @Override
  double valueIn(int piece, double phase, double width) {
    return Math.sin(TURN * phase);
  }

  @Override
  double slope(int piece, double width) {
    throw new IllegalStateException("a sine has no straight piece");
  }

  @Override
  void expand(int piece, double[] phase, double[] width, double[] value) {
    double sin = Math.sin(TURN * phase[0]);
    double cos = Math.cos(TURN * phase[0]);
    double a = TURN * phase[1];
    double b = TURN * phase[2];
    double c = TURN * phase[3];
    value[0] = sin;
    value[1] = cos * a;
    value[2] = cos * b - sin * a * a / 2;
    value[3] = cos * (c - a * a * a / 6) - sin * a * b;
  }
}
