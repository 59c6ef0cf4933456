package dev.bleplab.synth;

/** The controllers of one MIDI channel. */
final class Channel {
  private static final double WHEEL_GLIDE_SECONDS = 0.02;
  private static final int BEND_CENTRE = 8192;
  private static final int NO_PARAMETER = 127;

  /** From 0 at rest to 1. */
  final Glide wheel;

  boolean pedalDown;

  private double bend;
  private double bendRange;
  private int parameterHigh = NO_PARAMETER;
  private int parameterLow = NO_PARAMETER;

  Channel(double bendRange, int rate) {
    this.bendRange = bendRange;
    wheel = new Glide(0, (int) Math.ceil(WHEEL_GLIDE_SECONDS * rate));
  }

  void bendTo(int value) {
    // There is one step fewer above the centre than below, and both ends reach the range.
    bend = (value - BEND_CENTRE) / (value > BEND_CENTRE ? BEND_CENTRE - 1.0 : BEND_CENTRE);
  }

  double bendSemitones() {
    return bend * bendRange;
  }

  void control(int controller, int value) {
    boolean entersBendRange = parameterHigh == 0 && parameterLow == 0;
    switch (controller) {
      case Controllers.MOD_WHEEL -> wheel.aimAt(value / 127.0);
      case Controllers.SUSTAIN -> pedalDown = value >= 64;
      case Controllers.REGISTERED_HIGH -> parameterHigh = value;
      case Controllers.REGISTERED_LOW -> parameterLow = value;
      case Controllers.UNREGISTERED_HIGH, Controllers.UNREGISTERED_LOW -> forgetParameter();
      case Controllers.DATA_HIGH -> bendRange = entersBendRange ? value : bendRange;
      case Controllers.DATA_LOW ->
          bendRange = entersBendRange ? Math.floor(bendRange) + value / 100.0 : bendRange;
      case Controllers.RESET -> {
        wheel.aimAt(0);
        pedalDown = false;
        bend = 0;
        forgetParameter();
      }
      default -> {}
    }
  }

  private void forgetParameter() {
    parameterHigh = NO_PARAMETER;
    parameterLow = NO_PARAMETER;
  }
}
