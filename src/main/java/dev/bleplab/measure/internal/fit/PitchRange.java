package dev.bleplab.measure.internal.fit;

/**
 * The pitches that a voice visits in an excerpt.
 *
 * @param lowHz the lowest
 * @param meanHz the mean
 * @param highHz the highest
 * @param wobble how far its timing strays from that of a held pitch, in samples
 */
public record PitchRange(double lowHz, double meanHz, double highHz, double wobble) {
  static PitchRange of(Excerpt excerpt, Motion motion, int voice) {
    int step = (excerpt.ramp() + 1) / 2;
    int end = excerpt.length() - step;
    double mean = motion.increment(voice, step, end);
    double low = mean;
    double high = mean;
    double early = 0;
    double late = 0;
    for (int n = step; n + step <= end && motion.phases.get(voice).spline().size() > 2; n += step) {
      double pitch = motion.increment(voice, n, n + step);
      low = Math.min(low, pitch);
      high = Math.max(high, pitch);
      double lead = (motion.increment(voice, step, n) / mean - 1) * (n - step);
      early = Math.max(early, lead);
      late = Math.min(late, lead);
    }
    double rate = excerpt.rate();
    return new PitchRange(rate * low, rate * mean, rate * high, (early - late) / 2);
  }

  /** Returns the highest pitch over the lowest. */
  public double ratio() {
    return highHz / lowHz;
  }

  /**
   * Says whether the pitch may well be held. Aliases are errors of timing of up to half a sample,
   * and a fit may have followed them.
   */
  public boolean holds() {
    return wobble < 1;
  }

  /** How many multiples of the pitch to fit. Those of a moving tone may pass Nyquist at times. */
  int terms(Excerpt excerpt, boolean timbreMoves) {
    return Math.max(1, (int) ((timbreMoves ? excerpt.heededHz() : excerpt.rate() / 2) / lowHz));
  }

  /** The last harmonic that is always in or below the band. */
  int lastInBand(Excerpt excerpt) {
    return Math.max(1, (int) (excerpt.band().highHz() / highHz));
  }
}
