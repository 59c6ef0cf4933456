package dev.bleplab.osc;

/** The comparator pulse of the patent's Fig. 14. */
final class PulseWave extends Waveform {
  static final Waveform INSTANCE = new PulseWave();

  private PulseWave() {
    super("pulse");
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
    return piece == 0 ? 0 : Math.max(0, Math.min(1, width));
  }

  @Override
  double valueIn(int piece, double phase, double width) {
    return piece == 0 ? 1 : -1;
  }

  @Override
  double slope(int piece, double width) {
    return 0;
  }
}
