package dev.bleplab.internal.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Pitches as MIDI keys in equal temperament: key 69 is A4 at 440 Hz, and key 60 is C4. */
public final class Keys {
  private static final List<String> NAMES =
      List.of("C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B");

  private Keys() {}

  /** Returns the pitch of a key. */
  public static double hz(double key) {
    return 440 * Math.pow(2, (key - 69) / 12);
  }

  /** Returns where a pitch lies on the keyboard, with a fraction if it is between two keys. */
  public static double position(double hz) {
    return 69 + 12 * Math.log(hz / 440) / Math.log(2);
  }

  /** Returns the interval that a ratio of pitches spans. */
  public static double toCents(double ratio) {
    return 1200 * Math.log(ratio) / Math.log(2);
  }

  /** Returns the ratio of two pitches that are an interval apart. */
  public static double toRatio(double cents) {
    return Math.pow(2, cents / 1200);
  }

  /** Returns the key nearest to a pitch. */
  public static int nearest(double hz) {
    return (int) Math.round(position(hz));
  }

  /** Returns how sharp a pitch is of its nearest key, from −50 to 50 cents. */
  public static double cents(double hz) {
    return 100 * (position(hz) - nearest(hz));
  }

  /** Returns a key's name, such as F♯6. */
  public static String name(int key) {
    return NAMES.get(Math.floorMod(key, 12)) + (Math.floorDiv(key, 12) - 1);
  }

  /** Names the chosen keys. Three or more that follow one another in {@code all} are a range. */
  public static String ranges(Collection<Integer> chosen, Collection<Integer> all) {
    List<Integer> keys = all.stream().distinct().sorted().toList();
    List<String> parts = new ArrayList<>();
    for (int from = 0; from < keys.size(); ) {
      int to = from;
      while (to < keys.size() && chosen.contains(keys.get(to))) {
        to++;
      }
      List<String> names = keys.subList(from, to).stream().map(Keys::name).toList();
      parts.addAll(
          names.size() < 3 ? names : List.of(names.get(0) + " to " + names.get(names.size() - 1)));
      from = to + 1;
    }
    return String.join(", ", parts);
  }
}
