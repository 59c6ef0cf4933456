package dev.bleplab.witness;

import dev.bleplab.osc.Signal;

/**
 * A note played again, at another rate or pitch.
 *
 * @param semitones how far above the note it was played: 0 if only the rate differs
 */
public record Take(Signal signal, double semitones) {
  /** Refuses a take that is too far off to be the same sound. */
  public Take {
    if (!(Math.abs(semitones) <= 4)) {
      throw new IllegalArgumentException(
          "a take must lie within 4 semitones of its note, not " + semitones);
    }
  }
}
