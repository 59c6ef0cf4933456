package dev.bleplab.measure.internal.fit;

/**
 * The pitches that a voice visits in an excerpt.
 *
 * @param lowHz the lowest
 * @param meanHz the mean
 * @param highHz the highest
 */
public record PitchRange(double lowHz, double meanHz, double highHz) {
  /** Pitch is read over steps this long, in seconds: a tenth of a cycle of the fastest vibrato. */
  private static final double STEP_SECONDS = 0.004;

  /** No motion that was fitted to a real tone strays further than this from its mean. */
  private static final double WIDEST = 3;

  static PitchRange of(Excerpt excerpt, Motion motion, int voice) {
    int from = excerpt.ramp() / 2;
    int to = excerpt.length() - from;
    double mean = excerpt.rate() * motion.increment(voice, from, to);
    double low = mean;
    double high = mean;
    int step = (int) Math.ceil(STEP_SECONDS * excerpt.rate());
    for (int n = from; n + step <= to && !motion.isStraight(); n += step) {
      double hz = excerpt.rate() * motion.increment(voice, n, n + step);
      low = Math.min(low, hz);
      high = Math.max(high, hz);
    }
    return new PitchRange(Math.max(low, mean / WIDEST), mean, Math.min(high, mean * WIDEST));
  }

  /**
   * Returns the pitch in this range that is nearest to one. A lost track may even run backwards.
   */
  double nearest(double hz) {
    return Math.max(lowHz, Math.min(highHz, hz));
  }

  /** Returns the highest pitch over the lowest. */
  public double ratio() {
    return highHz / lowHz;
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
