package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.spectrum.Passband;
import java.util.OptionalDouble;

/**
 * What the meter is told about a sound.
 *
 * @param f0Hz its pitch
 * @param band where to count power
 * @param playbackDbSpl the level at which a signal whose RMS is 1 would play
 * @param sampleStep what its samples were rounded to, or 0
 * @param sourceRate the rate that it was made at
 * @param keyHeld whether one key is held down throughout
 */
public record Settings(
    OptionalDouble f0Hz,
    Passband band,
    double playbackDbSpl,
    double sampleStep,
    OptionalDouble sourceRate,
    boolean keyHeld) {
  /** Within this ratio, a pitch is the one that was named. */
  static final double SEMITONE = 1.06;

  /** Whether a range of pitches could be the named one's. */
  boolean allows(double lowHz, double highHz) {
    return f0Hz.stream().allMatch(hz -> hz <= SEMITONE * highHz && hz >= lowHz / SEMITONE);
  }
}
