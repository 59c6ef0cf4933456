package dev.bleplab.measure;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import java.util.List;

/**
 * One note in a recording, measured.
 *
 * @param fromSeconds where it starts
 * @param toSeconds where it ends
 * @param aliasing its figures; {@link Aliasing#signal} is the note itself
 * @param skipped the sounds in or next to this note that could not be judged, each with its cause
 */
public record Note(double fromSeconds, double toSeconds, Aliasing aliasing, List<String> skipped) {
  /** Copies the list. */
  public Note {
    skipped = List.copyOf(skipped);
  }

  /**
   * Names the note for a message, by its key, its pitch and its start: "D♯6 (1237.00 Hz) at 0.50
   * s".
   */
  public String place() {
    double hz = aliasing.f0Hz();
    return Numbers.format("%s (%.2f Hz) at %.2f s", Keys.name(Keys.nearest(hz)), hz, fromSeconds);
  }
}
