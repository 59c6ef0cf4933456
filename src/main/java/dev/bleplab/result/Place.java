package dev.bleplab.result;

/**
 * Where in a recording a note lies. What is not known is empty, 0 or NaN.
 *
 * @param channel counted from 1
 * @param note the note's number in that channel, counted from 1
 */
public record Place(
    String format, double rate, int channel, int note, double fromSeconds, double toSeconds) {
  /** The place of a note that never sounded. */
  public static final Place NOWHERE = at(Double.NaN);

  /** Returns the place of a tone that was rendered at a rate, and is in no recording. */
  public static Place at(double rate) {
    return new Place("", rate, 0, 0, Double.NaN, Double.NaN);
  }

  /** The time in the recording from which the note's curve counts. */
  public double startSeconds() {
    return Double.isNaN(fromSeconds) ? 0 : fromSeconds;
  }
}
