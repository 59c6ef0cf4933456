package dev.bleplab.measure;

import dev.bleplab.measure.internal.hearing.Limit;
import dev.bleplab.measure.internal.hearing.PredictedScan;
import dev.bleplab.measure.internal.hearing.RenderedScan;
import dev.bleplab.measure.internal.masked.MaskedDesign;
import dev.bleplab.osc.Method;
import dev.bleplab.pulse.Pulse;
import java.util.Optional;

/**
 * The highest pitch up to which no alias of a full-scale saw stands above the {@link Masking mask}.
 * Pitches are tried upward from 20 Hz, and the first audible one ends the scan: higher ones may be
 * clean again.
 *
 * <pre>{@code
 * double cleanUpToHz = Audibility.of(Pulses.bspline(4), 44_100).limitHz();
 * }</pre>
 *
 * @param limitHz the last clean pitch; 0 if even the first is not
 * @param stepHz the scan's step: 1 Hz for a pulse, which is predicted, and more for a method that
 *     has to be rendered
 * @param firstAudible the alias that ended the scan; empty if it reached Nyquist
 */
public record Audibility(double limitHz, double stepHz, Optional<Partial> firstAudible) {
  private static final int MAX_MASKED_TAPS = 32;

  /** Finds a method's limit at a playback level of 96 dB SPL. */
  public static Audibility of(Method method, double rate) {
    return of(method, rate, Masking.DEFAULT_PLAYBACK_DB_SPL);
  }

  /** Finds a pulse's limit at a playback level of 96 dB SPL. */
  public static Audibility of(Pulse pulse, double rate) {
    return of(Method.of("pulse", pulse), rate);
  }

  /**
   * Finds a method's limit.
   *
   * @param rate the sample rate, from 8000 to 384,000 Hz
   * @param playbackDbSpl the level of a signal whose RMS is 1, from 0 to 120 dB SPL
   */
  public static Audibility of(Method method, double rate, double playbackDbSpl) {
    requireAudioRate(rate);
    Masking.checkPlayback(playbackDbSpl);
    Limit limit =
        method
            .pulse()
            .map(pulse -> new PredictedScan(pulse.at(rate), rate, playbackDbSpl).scan())
            .orElseGet(() -> new RenderedScan(method, rate, playbackDbSpl).scan());
    return new Audibility(limit.cleanHz(), limit.stepHz(), limit.firstAudible().map(Partial::of));
  }

  /** Returns {@link #masked(int, double)} at a playback level of 96 dB SPL. */
  public static Pulse masked(int taps) {
    return masked(taps, Masking.DEFAULT_PLAYBACK_DB_SPL);
  }

  /**
   * Returns the pulse of 2 to 32 taps with the highest limit. In the audio band it is nowhere
   * duller than the B-spline of as many points, or of 4 if it is longer. Once the limit is at
   * Nyquist, further taps make it brighter. It is designed when it is first used at a rate, which
   * takes a few seconds.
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
          return MaskedDesign.best(taps, rate, playbackDbSpl).at(rate);
        });
  }

  private static void requireAudioRate(double rate) {
    if (!(rate >= 8000 && rate <= 384_000)) {
      throw new IllegalArgumentException(
          "audibility needs a rate from 8000 to 384000 Hz, not " + rate);
    }
  }
}
