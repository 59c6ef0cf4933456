package dev.bleplab.probe.internal.judge;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import java.util.List;

/** How far a note is from the pitch that was asked for. */
public record Tuning(double askedHz, double heardHz) {
  /** Halfway to where a note would be nearer to another key. */
  public static final double USUAL_MAX_CENTS = 25;

  /** About the least mistuning that can be heard. */
  private static final double NOTICEABLE_CENTS = 5;

  /** Refuses a limit that nothing could meet. */
  public static double checkLimit(double maxCents) {
    if (!(maxCents > 0 && Double.isFinite(maxCents))) {
      throw new IllegalArgumentException("the limit on cents must be above 0, not " + maxCents);
    }
    return maxCents;
  }

  /** Returns how sharp the note is. */
  public double cents() {
    return Keys.toCents(heardHz / askedHz);
  }

  /** Returns whether it is further out than this, either way. */
  public boolean exceeds(double maxCents) {
    return Math.abs(cents()) > maxCents;
  }

  /** Returns a remark if the note is audibly out of tune. */
  public List<String> warnings() {
    return exceeds(NOTICEABLE_CENTS) ? List.of("mistuned: " + description()) : List.of();
  }

  /** Says how far out it is. */
  public String description() {
    double size = Math.abs(cents());
    return format(
        "%s %s, at %s for %s",
        size < 200 ? format("%.0f cents", size) : format("%.1f semitones", size / 100),
        cents() < 0 ? "flat" : "sharp",
        Numbers.hz(heardHz),
        Numbers.hz(askedHz));
  }
}
