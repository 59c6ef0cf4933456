package dev.bleplab.probe.internal.results;

import dev.bleplab.internal.text.Keys;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Lists keys briefly, as in "C4, A6 to C8". */
public final class KeyRanges {
  private KeyRanges() {}

  /** Names the chosen keys. Three or more that follow one another in {@code all} are a range. */
  public static String of(Collection<Integer> chosen, Collection<Integer> all) {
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
