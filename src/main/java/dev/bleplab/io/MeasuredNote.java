package dev.bleplab.io;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Note;
import dev.bleplab.measure.notice.Notice;
import java.util.List;

/**
 * One note of an audio file, measured.
 *
 * @param channel the channel that was used, counted from 1
 * @param number the note's place in the file, counted from 1
 * @param note where it lies, and its figures
 * @param notices all that there is to say: of the file, faults, what was skipped, and the tone
 */
public record MeasuredNote(int channel, int number, Note note, List<Notice> notices) {
  /** Copies the list. */
  public MeasuredNote {
    notices = List.copyOf(notices);
  }

  /** Returns the sentence of each notice. */
  public List<String> warnings() {
    return Notice.texts(notices);
  }

  /** Returns the note's figures, which also hold its samples. */
  public Aliasing aliasing() {
    return note.aliasing();
  }
}
