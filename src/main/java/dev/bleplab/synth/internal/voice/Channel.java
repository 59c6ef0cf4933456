package dev.bleplab.synth.internal.voice;

/** The controllers of one MIDI channel. */
public final class Channel {
  private static final double WHEEL_GLIDE_SECONDS = 0.02;

  /** Bend messages that come this close together are one movement. */
  private static final double BEND_STREAM_SECONDS = 0.025;

  private static final int MAX_RANGE_CENTS = 12_799;
  private static final int BEND_CENTRE = 8192;
  private static final int NO_PARAMETER = 127;

  /** From 0 at rest to 1. */
  public final Glide wheel;

  boolean pedalDown;

  private final double longestBendGap;
  private double lastBendAt = Double.NEGATIVE_INFINITY;
  private int bendGlide;
  private double bend;
  private double bendRange;
  private int parameterHigh = NO_PARAMETER;
  private int parameterLow = NO_PARAMETER;

  public Channel(double bendRange, int rate) {
    this.bendRange = bendRange;
    longestBendGap = BEND_STREAM_SECONDS * rate;
    wheel = new Glide(0, (int) Math.ceil(WHEEL_GLIDE_SECONDS * rate));
  }

  public void bendTo(int value, long now) {
    double gap = now - lastBendAt;
    if (gap > 0) {
      bendGlide = gap <= longestBendGap ? (int) gap : 0;
    }
    lastBendAt = (double) now;
    // There is one step fewer above the centre than below, and both ends reach the range.
    bend = (value - BEND_CENTRE) / (value > BEND_CENTRE ? BEND_CENTRE - 1.0 : BEND_CENTRE);
  }

  /**
   * How many frames a change of pitch at this frame takes. Each message of a stream takes as long
   * as it was waited for, which joins them with straight lines. Anything else is a step.
   */
  int bendGlideAt(long now) {
    return now == lastBendAt ? bendGlide : 0;
  }

  double bendSemitones() {
    return bend * bendRange;
  }

  public void control(int controller, int value) {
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
      case Controllers.DATA_INCREMENT -> bendRange = entersBendRange ? nudgedRange(1) : bendRange;
      case Controllers.DATA_DECREMENT -> bendRange = entersBendRange ? nudgedRange(-1) : bendRange;
      case Controllers.RESET -> {
        wheel.aimAt(0);
        pedalDown = false;
        bend = 0;
        forgetParameter();
      }
      default -> {}
    }
  }

  /** MIDI's RP-018 has an increment move this parameter by one cent, whatever its value byte. */
  private double nudgedRange(int cents) {
    return Math.max(0, Math.min(MAX_RANGE_CENTS, Math.rint(100 * bendRange) + cents)) / 100;
  }

  private void forgetParameter() {
    parameterHigh = NO_PARAMETER;
    parameterLow = NO_PARAMETER;
  }
}
