package dev.bleplab.probe.internal.compare;

import dev.bleplab.probe.internal.judge.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * Two runs, paired note by note.
 *
 * @param notes the old run's notes in order, and then those that only the new one has
 */
public record Changes(SavedRun before, SavedRun after, double toleranceDb, List<Change> notes) {
  /** How much worse a note may get, unless the user says otherwise. */
  public static final double USUAL_TOLERANCE_DB = 1;

  private static final double SAME_KEY_CENTS = 50;
  private static final double SAME_PITCH_CENTS = 3;

  /**
   * Notes pair if they have the same settings and nearly the same pitch. Those that share more pair
   * first, so that in two folders a saw meets a saw and not a pulse on the same key.
   */
  public static Changes of(SavedRun before, SavedRun after, double toleranceDb) {
    if (!(toleranceDb >= 0 && Double.isFinite(toleranceDb))) {
      throw new IllegalArgumentException("the tolerance must be 0 dB or more, not " + toleranceDb);
    }
    if (before.notes().isEmpty()) {
      throw new IllegalArgumentException(
          before.remarks().isEmpty()
              ? before.name() + " has no notes to compare with"
              : before.remarks().get(0));
    }
    BiPredicate<SavedNote, SavedNote> file = (a, b) -> fileName(a).equals(fileName(b));
    BiPredicate<SavedNote, SavedNote> channel = (a, b) -> a.channel() == b.channel();
    BiPredicate<SavedNote, SavedNote> pitch = (a, b) -> isWithin(a, b, SAME_PITCH_CENTS);
    SavedNote[] partners = new SavedNote[before.notes().size()];
    List<SavedNote> free = new ArrayList<>(after.notes());
    for (BiPredicate<SavedNote, SavedNote> alike :
        List.of(
            pitch.and(channel).and(file),
            channel.and(file),
            file,
            pitch.and(channel),
            channel,
            channel.negate())) {
      for (int i = 0; i < partners.length; i++) {
        SavedNote old = before.notes().get(i);
        for (int j = 0; partners[i] == null && j < free.size(); j++) {
          if (canPair(old, free.get(j)) && alike.test(old, free.get(j))) {
            partners[i] = free.remove(j);
          }
        }
      }
    }
    List<Change> notes = new ArrayList<>();
    for (int i = 0; i < partners.length; i++) {
      SavedNote old = before.notes().get(i);
      notes.add(
          partners[i] == null ? Change.missing(old) : Change.of(old, partners[i], toleranceDb));
    }
    free.forEach(note -> notes.add(Change.added(note)));
    return new Changes(before, after, toleranceDb, List.copyOf(notes));
  }

  /** Returns whether no note got worse or went missing, and at least one could be judged. */
  public boolean passed() {
    return notes.stream().allMatch(note -> note.failures().isEmpty())
        && !(with(Change.Verdict.SAME).isEmpty() && with(Change.Verdict.BETTER).isEmpty());
  }

  /** Returns the notes that have a verdict. */
  public List<Change> with(Change.Verdict verdict) {
    return notes.stream().filter(note -> note.verdict() == verdict).toList();
  }

  private static boolean canPair(SavedNote a, SavedNote b) {
    return a.syncRatio().equals(b.syncRatio())
        && a.width().equals(b.width())
        && a.method().equals(b.method())
        && isWithin(a, b, SAME_KEY_CENTS);
  }

  private static boolean isWithin(SavedNote a, SavedNote b, double cents) {
    return !new Tuning(a.hz(), b.hz()).exceeds(cents);
  }

  /** Without its folder and its ending, so that a WAV meets its FLAC. */
  static String fileName(SavedNote note) {
    return note.source().replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.\\w+$", "");
  }
}
