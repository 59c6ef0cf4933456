package dev.bleplab.measure.internal.pitch;

/**
 * A first guess at a pitch.
 *
 * @param hz the pitch
 * @param sample where it was read
 * @param kind how far it can be trusted
 */
public record Pitch(double hz, int sample, Kind kind) {
  /** What the spectrum showed. */
  public enum Kind {
    /** Its harmonics and aliases explain the whole stretch's spectrum. */
    HELD,
    /** They explain only a short part: the pitch moves, or several voices beat. */
    PASSING,
    /** They explain some of the peaks, and no view of the sound does better. */
    PARTIAL,
    /** It is the first of a row of partials that are stretched, as a stiff string's are. */
    STRETCHED
  }
}
