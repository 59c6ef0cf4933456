package dev.bleplab.witness;

/** How a take differs from its note. Takes of one kind are read together. */
enum Change {
  KEY,
  BEND,
  RATE,
  HIGH_RATE;

  /** The thresholds of {@link Bound} are for four times the rate. */
  private static final double HIGH = 3.5;

  static Change of(Take take, double noteRate) {
    if (take.signal().rate() >= HIGH * noteRate) {
      return HIGH_RATE;
    }
    if (take.semitones() == 0) {
      return RATE;
    }
    return Math.abs(take.semitones()) < 0.75 ? BEND : KEY;
  }
}
