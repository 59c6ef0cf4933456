package dev.bleplab.measure;

import dev.bleplab.osc.Method;
import dev.bleplab.pulse.Pulse;
import java.util.Optional;

/**
 * The highest pitch up to which no alias of a full-scale saw stands above the {@link Masking mask}.
 * Pitches are tried upward from 20 Hz, and the first audible one ends the scan: higher ones may be
 * clean again.
 *
 * @param limitHz the last clean pitch; 0 if even the first is not
 * @param stepHz the scan's step: 1 Hz for a pulse, which is predicted, and more for a method that
 *     has to be rendered
 * @param firstAudible the alias that ended the scan; empty if it reached Nyquist
 */
public record Audibility(double limitHz, double stepHz, Optional<Partial> firstAudible) {
  static final int LOWEST_PITCH_HZ = 20;

  /** Finds a method's limit at the playback level of the published figures. */
  public static Audibility of(Method method, double rate) {
    return of(method, rate, Masking.DEFAULT_PLAYBACK_DB_SPL);
  }

  /** Finds a pulse's limit at the playback level of the published figures. */
  public static Audibility of(Pulse pulse, double rate) {
    return of(Method.of("pulse", pulse), rate);
  }

  /** Finds a method's limit at a rate from 8 to 384 kHz, and a level from 0 to 120 dB SPL. */
  public static Audibility of(Method method, double rate, double playbackDbSpl) {
    requireAudioRate(rate);
    Masking.checkPlayback(playbackDbSpl);
    return method
        .pulse()
        .map(pulse -> new AudibilityByPrediction(pulse.at(rate), rate, playbackDbSpl).scan())
        .orElseGet(() -> new AudibilityByRendering(method, rate, playbackDbSpl).scan());
  }

  static void requireAudioRate(double rate) {
    if (!(rate >= 8000 && rate <= 384_000)) {
      throw new IllegalArgumentException(
          "audibility needs a rate from 8000 to 384000 Hz, not " + rate);
    }
  }
}
