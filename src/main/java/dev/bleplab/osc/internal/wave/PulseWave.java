package dev.bleplab.osc.internal.wave;

/** The comparator pulse of the patent's Fig. 14. */
public final class PulseWave extends Shape {
  @Override
  public boolean isLevel() {
    return true;
  }

  @Override
  public boolean hasWidth() {
    return true;
  }

  @Override
  public int pieces() {
    return 2;
  }

  @Override
  public double start(int piece, double width) {
    return piece == 0 ? 0 : Math.max(0, Math.min(1, width));
  }

  @Override
  public double valueIn(int piece, double phase, double width) {
    return piece == 0 ? 1 : -1;
  }
}
