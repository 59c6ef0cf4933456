package dev.bleplab.measure;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.Aliasing.Point;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The sentence that says how far up the keyboard an oscillator is clean. */
final class KeySummary {
  /** A wide vibrato spans two semitones, and says nothing of the keyboard. */
  private static final int FEWEST_SEMITONES = 3;

  /** In semitones a second. Faster, an alias crosses the ear's most open octaves within a frame. */
  private static final int FASTEST_SWEEP = 60;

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
        audibility(keys, points)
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

  /** A sweep has a point only every few keys, but each knows the pitch at which it was heard. */
  private static String audibility(NavigableMap<Integer, List<Point>> keys, List<Point> points) {
    double fastest = 0;
    for (int i = 1, first = 0; i < points.size(); i++) {
      double seconds = points.get(i).seconds() - points.get(i - 1).seconds();
      first = seconds > 0 ? first : i;
      if (semitones(points.get(first), points.get(i)) >= FEWEST_SEMITONES) {
        fastest = Math.max(fastest, semitones(points.get(i - 1), points.get(i)) / seconds);
      }
    }
    if (fastest > FASTEST_SWEEP) {
      return Numbers.format(
          "the sweep is too fast to tell where aliases become audible: it moves %.0f semitones a second, and the limit is %d",
          fastest, FASTEST_SWEEP);
    }
    OptionalInt heard =
        points.stream()
            .flatMapToDouble(point -> point.audibleHz().stream())
            .mapToInt(Keys::nearest)
            .min();
    return fastest > 0 && heard.isPresent() && heard.getAsInt() > keys.firstKey()
        ? "inaudible up to " + Keys.name(heard.getAsInt() - 1)
        : clause(keys, KeySummary::isInaudible, "inaudible", "audible");
  }

  private static double semitones(Point one, Point other) {
    return Math.abs(12 * Math.log(one.f0Hz() / other.f0Hz()) / Math.log(2));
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
