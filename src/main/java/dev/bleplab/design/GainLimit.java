package dev.bleplab.design;

/**
 * What an even kernel's gain must lie between at one frequency. The gain has a sign, so a stop band
 * runs from −x to x.
 *
 * @param frequency in cycles per sample
 * @param low the least gain
 * @param high the greatest gain
 */
public record GainLimit(double frequency, double low, double high) {
  /** Refuses a limit that leaves no room. */
  public GainLimit {
    if (!(frequency > 0 && low < high && Double.isFinite(frequency + high - low))) {
      throw new IllegalArgumentException(
          "a gain limit needs a frequency above 0 and a low below its high, all finite, not "
              + (frequency + ", " + low + " and " + high));
    }
  }
}
