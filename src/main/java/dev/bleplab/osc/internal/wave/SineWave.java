package dev.bleplab.osc.internal.wave;

/** The sine. It has no corners of its own, but a reset breaks every derivative. */
public final class SineWave extends Shape {
  @Override
  public double[] risingCrossings(double level, double width) {
    return Math.abs(level) < 1
        ? new double[] {Cycles.fraction(Math.asin(level) / Cycles.TURN)}
        : new double[0];
  }

  @Override
  public boolean isStraight() {
    return false;
  }

  @Override
  public int harmonics() {
    return 1;
  }

  @Override
  public double valueIn(int piece, double phase, double width) {
    return Math.sin(Cycles.TURN * phase);
  }
}
