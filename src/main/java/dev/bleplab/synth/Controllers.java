package dev.bleplab.synth;

/** MIDI's controller numbers, which the JDK does not name. */
final class Controllers {
  static final int MOD_WHEEL = 1;
  static final int DATA_HIGH = 6;
  static final int DATA_LOW = 38;
  static final int SUSTAIN = 64;
  static final int UNREGISTERED_LOW = 98;
  static final int UNREGISTERED_HIGH = 99;
  static final int REGISTERED_LOW = 100;
  static final int REGISTERED_HIGH = 101;
  static final int ALL_SOUND_OFF = 120;
  static final int RESET = 121;

  /** The mode messages above it imply it. */
  static final int ALL_NOTES_OFF = 123;

  private Controllers() {}
}
