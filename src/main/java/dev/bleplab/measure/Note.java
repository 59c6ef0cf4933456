package dev.bleplab.measure;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.notice.Notice;
import java.util.List;

/**
 * One note in a recording, measured.
 *
 * @param fromSeconds where it starts
 * @param toSeconds where it ends
 * @param aliasing its figures; {@link Aliasing#signal} is the note itself
 * @param problems its faults, and the sounds in or next to it that could not be judged
 */
public record Note(double fromSeconds, double toSeconds, Aliasing aliasing, List<Notice> problems) {
  /** Copies the list. */
  public Note {
    problems = List.copyOf(problems);
  }

  /** Returns a line for each sound in or next to this note that could not be judged. */
  public List<String> skipped() {
    return Notice.texts(of(Notice.Severity.SKIPPED));
  }

  /** Returns the dropouts, freezes, jumps in pitch and abrupt ends in or next to this note. */
  public List<Notice> faults() {
    return of(Notice.Severity.FAULT);
  }

  private List<Notice> of(Notice.Severity severity) {
    return problems.stream().filter(problem -> problem.severity() == severity).toList();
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
