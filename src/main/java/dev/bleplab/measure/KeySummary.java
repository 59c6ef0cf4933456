package dev.bleplab.measure;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Aliasing.Point;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The sentence that says how far up the keyboard an oscillator is clean. */
final class KeySummary {
  /** A wide vibrato spans two semitones, and says nothing of the keyboard. */
  private static final int FEWEST_SEMITONES = 3;

  private static final double CLEAN_DB = -100;

  private KeySummary() {}

  static Optional<String> of(List<Point> points) {
    NavigableMap<Integer, List<Point>> keys =
        points.stream()
            .collect(
                Collectors.groupingBy(
                    point -> Keys.nearest(point.f0Hz()), TreeMap::new, Collectors.toList()));
    List<Integer> hidden =
        keys.keySet().stream()
            .filter(key -> keys.get(key).stream().noneMatch(KeySummary::isBounded))
            .toList();
    hidden.forEach(keys::remove);
    if (keys.isEmpty() || keys.lastKey() - keys.firstKey() < FEWEST_SEMITONES) {
      return Optional.empty();
    }
    String sentence =
        clause(keys, KeySummary::isInaudible, "inaudible", "audible")
            + "; "
            + clause(keys, KeySummary::isClean, "below −100 dB", "above −100 dB");
    String unseen = hidden.stream().limit(3).map(Keys::name).collect(Collectors.joining(", "));
    return Optional.of(
        hidden.isEmpty()
            ? sentence
            : sentence
                + "; hidden at "
                + unseen
                + (hidden.size() > 3 ? " and " + (hidden.size() - 3) + " more" : ""));
  }

  private static boolean isBounded(Point point) {
    return Double.isFinite(point.asrUpperDb());
  }

  private static boolean isInaudible(List<Point> key) {
    return key.stream().allMatch(point -> point.maskMarginDb().orElse(0) >= 0);
  }

  /**
   * A note may fade into noise, so its ASR need be low only at its best, but its aliases always.
   */
  private static boolean isClean(List<Point> key) {
    return key.stream().anyMatch(point -> point.asrUpperDb() < CLEAN_DB)
        && key.stream().allMatch(point -> point.aliasDb().orElse(CLEAN_DB) <= CLEAN_DB);
  }

  private static String clause(
      NavigableMap<Integer, List<Point>> keys,
      Predicate<List<Point>> test,
      String good,
      String bad) {
    Optional<Integer> firstBad =
        keys.entrySet().stream()
            .filter(key -> !test.test(key.getValue()))
            .map(Map.Entry::getKey)
            .findFirst();
    if (firstBad.isEmpty()) {
      return good + " from " + Keys.name(keys.firstKey()) + " to " + Keys.name(keys.lastKey());
    }
    Integer lastGood = keys.lowerKey(firstBad.get());
    return lastGood == null
        ? bad + " even at " + Keys.name(keys.firstKey())
        : good + " up to " + Keys.name(lastGood);
  }
}
