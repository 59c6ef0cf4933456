package dev.bleplab.result.compare;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.result.Remark;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultReader;
import dev.bleplab.result.Run;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Two runs, paired note by note.
 *
 * @param notes the old run's notes in order, and then those that only the new one has
 */
public record Changes(Run before, Run after, double toleranceDb, List<Change> notes) {
  /** How much worse a note may get, unless the user says otherwise. */
  public static final double USUAL_TOLERANCE_DB = 1;

  private static final int MOST_NOTES = 20_000;
  private static final double SAME_KEY_CENTS = 50;
  private static final double SAME_PITCH_CENTS = 3;

  /**
   * Notes pair if they have the same settings and nearly the same pitch. Those that share more pair
   * first, so that in two folders a saw pairs with a saw and not a pulse on the same key.
   */
  public static Changes of(Run before, Run after, double toleranceDb) {
    if (!(toleranceDb >= 0 && Double.isFinite(toleranceDb))) {
      throw new IllegalArgumentException("the tolerance must be 0 dB or more, not " + toleranceDb);
    }
    List<Result> olds = notes(before);
    if (olds.isEmpty()) {
      throw new IllegalArgumentException(
          unjudged(before).findFirst().orElse(before.name() + " has no notes to compare with"));
    }
    List<Result> free = new ArrayList<>(notes(after));
    Result[] partners = takePartners(olds, free);
    List<Change> notes = new ArrayList<>();
    Set<Object> paired = new HashSet<>();
    for (int i = 0; i < partners.length; i++) {
      Result old = olds.get(i);
      // A stereo file of two equal channels has lost nothing by becoming mono.
      if (partners[i] != null || !(paired.contains(sound(old)) && lacksChannelOf(after, old))) {
        notes.add(Change.of(Optional.of(old), Optional.ofNullable(partners[i]), toleranceDb));
      }
      if (partners[i] != null) {
        paired.add(sound(old));
      }
    }
    for (Result extra : free) {
      // A fault may split one note in two, or a mono sound into stereo. Both notes are compared
      // with the old one, as the extra one would pass unjudged if it counted as new.
      boolean newChannel = lacksChannelOf(before, extra);
      Optional<Result> old =
          IntStream.range(0, partners.length)
              .filter(i -> partners[i] != null && partners[i].source().equals(extra.source()))
              .filter(i -> newChannel || sameChannel(partners[i], extra))
              .mapToObj(olds::get)
              .filter(each -> canPair(each, extra))
              .findFirst();
      notes.add(Change.of(old, Optional.of(extra), toleranceDb));
    }
    return new Changes(before, after, toleranceDb, withoutCopies(notes));
  }

  /** Says whether no note got worse or went missing, and at least one could be judged. */
  public boolean passed() {
    return notes.stream().allMatch(Change::passed)
        && !(with(Change.Verdict.SAME).isEmpty() && with(Change.Verdict.BETTER).isEmpty());
  }

  /** Returns the notes that have a verdict. */
  public List<Change> with(Change.Verdict verdict) {
    return notes.stream().filter(note -> note.verdict() == verdict).toList();
  }

  /** What could not be read or measured in a run. */
  static Stream<String> unjudged(Run run) {
    return run.results().stream()
        .flatMap(
            it ->
                Stream.concat(
                    it.error().stream(),
                    it.texts(Remark.Kind.SKIPPED).stream().map(text -> run.name() + ": " + text)));
  }

  private static List<Result> notes(Run run) {
    List<Result> notes =
        run.results().stream()
            .flatMap(Changes::withOtherTones)
            .filter(note -> note.hz() > 0)
            .toList();
    if (notes.size() > MOST_NOTES) {
      throw new IllegalArgumentException(
          run.name() + ": up to " + MOST_NOTES + " notes can be compared");
    }
    return notes;
  }

  /** A method's row in a report also holds its tone under sync, and a curve over pitch. */
  private static Stream<Result> withOtherTones(Result row) {
    List<Result> tones = new ArrayList<>(List.of(row));
    if (row.more().get("syncAsrDb") instanceof Number db && row.hz() > 0) {
      tones.add(
          ResultReader.of(
              Map.of("method", row.source() + " synced", "f0Hz", row.hz(), "asrDb", db)));
    }
    if (row.more().get("measured") instanceof Map<?, ?> curve
        && curve.get("f0Hz") instanceof List<?> pitches) {
      for (int i = 0; i < pitches.size(); i++) {
        Map<String, Object> point = new HashMap<>(Map.of("method", row.source()));
        for (String key : List.of("f0Hz", "asrDb", "dc")) {
          point.put(
              key, curve.get(key) instanceof List<?> all && i < all.size() ? all.get(i) : null);
        }
        tones.add(ResultReader.of(point));
      }
    }
    return tones.stream();
  }

  /** Returns each old note's partner, or null, and takes those partners out of {@code free}. */
  private static Result[] takePartners(List<Result> olds, List<Result> free) {
    BiPredicate<Result, Result> file = (a, b) -> fileName(a).equals(fileName(b));
    BiPredicate<Result, Result> channel = Changes::sameChannel;
    BiPredicate<Result, Result> pitch = (a, b) -> isWithin(a, b, SAME_PITCH_CENTS);
    Result[] partners = new Result[olds.size()];
    for (BiPredicate<Result, Result> alike :
        List.of(
            pitch.and(channel).and(file),
            channel.and(file),
            file,
            pitch.and(channel),
            channel,
            channel.negate())) {
      for (int i = 0; i < partners.length; i++) {
        for (int j = 0; partners[i] == null && j < free.size(); j++) {
          if (canPair(olds.get(i), free.get(j)) && alike.test(olds.get(i), free.get(j))) {
            partners[i] = free.remove(j);
          }
        }
      }
    }
    return partners;
  }

  /** Leaves out each change that only repeats one in another channel. */
  private static List<Change> withoutCopies(List<Change> notes) {
    Map<Object, Integer> firstChannels = new HashMap<>();
    List<Change> kept = new ArrayList<>();
    for (Change note : notes) {
      Object sides =
          List.of(
              note.before().map(Changes::sound), note.after().map(Changes::sound), note.setback());
      if (firstChannels.computeIfAbsent(sides, first -> note.channel()) == note.channel()) {
        kept.add(note);
      }
    }
    return List.copyOf(kept);
  }

  /** What a note has in common with its copy in another channel. */
  private static Object sound(Result note) {
    return List.of(note.source(), note.asked(), note.answer(), note.figures(), note.fault());
  }

  /** Says whether a run has no such channel, as opposed to one that could not be measured. */
  private static boolean lacksChannelOf(Run run, Result note) {
    return run.results().stream().noneMatch(other -> sameChannel(note, other))
        && unjudged(run).findAny().isEmpty();
  }

  private static boolean sameChannel(Result a, Result b) {
    return a.place().channel() == b.place().channel();
  }

  private static boolean canPair(Result a, Result b) {
    return a.settings().equals(b.settings())
        && a.method().equals(b.method())
        && isWithin(a, b, SAME_KEY_CENTS);
  }

  private static boolean isWithin(Result a, Result b, double cents) {
    return Math.abs(Keys.toCents(a.hz() / b.hz())) <= cents;
  }

  /** Without its folder and its ending, so that a WAV pairs with its FLAC. */
  static String fileName(Result note) {
    return note.source().replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.\\w+$", "");
  }
}
