package dev.bleplab.measure;

import java.util.List;

/**
 * The steady part of one note in a recording, measured.
 *
 * @param fromSeconds where the measured part starts
 * @param toSeconds where it ends
 * @param aliasing its figures; {@link Aliasing#signal} is the part itself
 * @param skipped the loud parts next to this note that could not be measured, each with its cause
 */
public record Note(double fromSeconds, double toSeconds, Aliasing aliasing, List<String> skipped) {
  /** Copies the list. */
  public Note {
    skipped = List.copyOf(skipped);
  }
}
