package dev.bleplab.io;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Note;
import java.util.List;

/**
 * One note of an audio file, measured.
 *
 * @param channel the channel that was used, counted from 1
 * @param number the note's place in the file, counted from 1
 * @param note where it lies, and its figures
 * @param warnings every warning: about the file, what was skipped, and the tone
 */
public record MeasuredNote(int channel, int number, Note note, List<String> warnings) {
  /** Copies the list. */
  public MeasuredNote {
    warnings = List.copyOf(warnings);
  }

  /** Returns the note's figures, which also hold its samples. */
  public Aliasing aliasing() {
    return note.aliasing();
  }
}
