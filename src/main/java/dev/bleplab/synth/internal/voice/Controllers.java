package dev.bleplab.synth.internal.voice;

/** MIDI's controller numbers, which the JDK does not name. */
public final class Controllers {
  public static final int MOD_WHEEL = 1;
  static final int DATA_HIGH = 6;
  static final int DATA_LOW = 38;
  static final int SUSTAIN = 64;
  static final int DATA_INCREMENT = 96;
  static final int DATA_DECREMENT = 97;
  static final int UNREGISTERED_LOW = 98;
  static final int UNREGISTERED_HIGH = 99;
  static final int REGISTERED_LOW = 100;
  static final int REGISTERED_HIGH = 101;
  public static final int ALL_SOUND_OFF = 120;
  public static final int RESET = 121;

  /** The mode messages above it imply it. */
  public static final int ALL_NOTES_OFF = 123;

  private Controllers() {}
}
