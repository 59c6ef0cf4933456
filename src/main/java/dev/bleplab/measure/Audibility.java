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

  private static final int MAX_MASKED_TAPS = 32;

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

  /** Returns {@link #masked(int, double)} at the playback level of the published figures. */
  public static Pulse masked(int taps) {
    return masked(taps, Masking.DEFAULT_PLAYBACK_DB_SPL);
  }

  /**
   * Returns the pulse of 2 to 32 taps with the highest limit. In the audio band it is nowhere
   * duller than the B-spline of as many points, or of 4 if it is longer. Once the limit is at
   * Nyquist, further taps make it brighter.
   */
  public static Pulse masked(int taps, double playbackDbSpl) {
    if (taps < 2 || taps > MAX_MASKED_TAPS) {
      throw new IllegalArgumentException(
          "a masked pulse has 2 to " + MAX_MASKED_TAPS + " taps, not " + taps);
    }
    Masking.checkPlayback(playbackDbSpl);
    return Pulse.cached(
        rate -> {
          requireAudioRate(rate);
          return AudibilityDesign.best(taps, rate, playbackDbSpl).at(rate);
        });
  }

  private static void requireAudioRate(double rate) {
    if (!(rate >= 8000 && rate <= 384_000)) {
      throw new IllegalArgumentException(
          "audibility needs a rate from 8000 to 384000 Hz, not " + rate);
    }
  }
}
