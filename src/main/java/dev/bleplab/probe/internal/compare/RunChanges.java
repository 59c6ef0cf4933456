package dev.bleplab.probe.internal.compare;

import dev.bleplab.probe.internal.judge.Tuning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Two runs, paired note by note.
 *
 * @param notes the old run's notes in order, and then those that only the new one has
 */
public record RunChanges(SavedRun before, SavedRun after, double toleranceDb, List<Change> notes) {
  /** How much worse a note may get, unless the user says otherwise. */
  public static final double USUAL_TOLERANCE_DB = 1;

  private static final double SAME_KEY_CENTS = 50;
  private static final double SAME_PITCH_CENTS = 3;

  /**
   * Notes pair if they have the same settings and nearly the same pitch. Those that share more pair
   * first, so that in two folders a saw meets a saw and not a pulse on the same key.
   */
  public static RunChanges of(SavedRun before, SavedRun after, double toleranceDb) {
    if (!(toleranceDb >= 0 && Double.isFinite(toleranceDb))) {
      throw new IllegalArgumentException("the tolerance must be 0 dB or more, not " + toleranceDb);
    }
    if (before.notes().isEmpty()) {
      throw new IllegalArgumentException(
          before.remarks().isEmpty()
              ? before.name() + " has no notes to compare with"
              : before.remarks().get(0));
    }
    List<SavedNote> free = new ArrayList<>(after.notes());
    SavedNote[] partners = takePartners(before, free);
    List<Change> notes = new ArrayList<>();
    Set<SavedNote> paired = new HashSet<>();
    for (int i = 0; i < partners.length; i++) {
      SavedNote old = before.notes().get(i);
      if (partners[i] != null) {
        notes.add(Change.of(old, partners[i], toleranceDb));
        paired.add(old.withoutChannel());
      } else if (!(paired.contains(old.withoutChannel()) && after.lacksChannel(old.channel()))) {
        // A stereo file of two equal channels has lost nothing by becoming mono.
        notes.add(Change.missing(old));
      }
    }
    for (SavedNote extra : free) {
      notes.add(
          splitFrom(before, partners, extra)
              .map(old -> Change.of(old, extra, toleranceDb))
              .orElseGet(() -> Change.added(extra)));
    }
    return new RunChanges(before, after, toleranceDb, withoutCopies(notes));
  }

  /** Returns each old note's partner, or null, and takes those partners out of {@code free}. */
  private static SavedNote[] takePartners(SavedRun before, List<SavedNote> free) {
    BiPredicate<SavedNote, SavedNote> file = (a, b) -> fileName(a).equals(fileName(b));
    BiPredicate<SavedNote, SavedNote> channel = (a, b) -> a.channel() == b.channel();
    BiPredicate<SavedNote, SavedNote> pitch = (a, b) -> isWithin(a, b, SAME_PITCH_CENTS);
    SavedNote[] partners = new SavedNote[before.notes().size()];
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
    return partners;
  }

  /**
   * A fault may split one note in two, or a mono sound into stereo. The extra note is then held to
   * the same old one as its sibling, as it would pass unjudged if it counted as new.
   */
  private static Optional<SavedNote> splitFrom(
      SavedRun before, SavedNote[] partners, SavedNote extra) {
    boolean newChannel = before.lacksChannel(extra.channel());
    return IntStream.range(0, partners.length)
        .filter(i -> partners[i] != null && partners[i].source().equals(extra.source()))
        .filter(i -> newChannel || partners[i].channel() == extra.channel())
        .mapToObj(before.notes()::get)
        .filter(old -> canPair(old, extra))
        .findFirst();
  }

  /** Leaves out each change that only repeats one in another channel. */
  private static List<Change> withoutCopies(List<Change> notes) {
    Map<List<Optional<SavedNote>>, Integer> firstChannels = new HashMap<>();
    List<Change> kept = new ArrayList<>();
    for (Change note : notes) {
      var sides =
          List.of(
              note.before().map(SavedNote::withoutChannel),
              note.after().map(SavedNote::withoutChannel));
      if (firstChannels.computeIfAbsent(sides, first -> note.channel()) == note.channel()) {
        kept.add(note);
      }
    }
    return List.copyOf(kept);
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
