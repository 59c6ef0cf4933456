package dev.bleplab.osc.internal.wave;

/** A triangle whose peak is at the width. At widths 0 and 1 it is a saw. */
public final class TriangleWave extends Shape {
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
    if (piece == 0 || width < NARROWEST_RAMP) {
      return 0;
    }
    return width > 1 - NARROWEST_RAMP ? 1 : width;
  }

  @Override
  public double valueIn(int piece, double phase, double width) {
    return -1 + slope(piece, width) * (phase - piece);
  }

  @Override
  public double slope(int piece, double width) {
    return 2 / (start(1, width) - piece);
  }
}
