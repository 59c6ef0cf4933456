package dev.bleplab.osc;

/** A triangle whose peak is at the width. At widths 0 and 1 it is a saw. */
final class TriangleWave extends Waveform {
  static final Waveform INSTANCE = new TriangleWave();

  private TriangleWave() {
    super("triangle");
  }

  @Override
  public boolean hasWidth() {
    return true;
  }

  @Override
  int pieces() {
    return 2;
  }

  @Override
  double start(int piece, double width) {
    if (piece == 0 || width < NARROWEST_RAMP) {
      return 0;
    }
    return width > 1 - NARROWEST_RAMP ? 1 : width;
  }

  @Override
  double valueIn(int piece, double phase, double width) {
    return -1 + slope(piece, width) * (phase - piece);
  }

  @Override
  double slope(int piece, double width) {
    return 2 / (start(1, width) - piece);
  }

  @Override
  void expand(int piece, double[] phase, double[] width, double[] value) {
    double span = start(1, width[0]) - piece;
    double motion = Math.abs(width[1]) + Math.abs(width[2]) + Math.abs(width[3]);
    if (start(1, width[0]) != width[0] || 2 * motion > Math.abs(span)) {
      // The peak is at an end, or about to be: the quotient's series would not converge.
      super.expand(piece, phase, width, value);
      return;
    }
    for (int k = 0; k < Series.TERMS; k++) {
      double rest = 2 * (k == 0 ? phase[0] - piece : phase[k]);
      for (int i = 1; i <= k; i++) {
        rest -= width[i] * value[k - i];
      }
      value[k] = rest / span;
    }
    value[0] -= 1;
  }
}
