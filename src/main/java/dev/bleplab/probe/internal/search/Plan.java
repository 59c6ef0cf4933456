package dev.bleplab.probe.internal.search;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.result.Asked;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cases to play: every key with every value of each setting, or a hunt if one is a range.
 *
 * @param keys MIDI keys, rising
 * @param sweeps the values of each setting, named as in {@link Settings}
 * @param cases how many a hunt draws
 */
public record Plan(
    List<Integer> keys, Map<String, Sweep> sweeps, int rate, double seconds, int cases, long seed) {
  /** The limit of a hunt and of a grid. */
  public static final int MOST_CASES = 10_000;

  private static final int HIGHEST_KEY = 127;

  /** A hunt draws in this order, so a seed's cases do not depend on the order of the options. */
  private static final Comparator<String> ORDER =
      Comparator.comparing((String name) -> !name.equals(Settings.RATIO))
          .thenComparing(name -> !name.equals(Settings.WIDTH))
          .thenComparing(Comparator.naturalOrder());

  /** Puts the settings in order. */
  public Plan {
    Map<String, Sweep> sorted = new TreeMap<>(ORDER);
    sorted.putAll(sweeps);
    sweeps = Collections.unmodifiableMap(sorted);
  }

  /** Lists MIDI keys from {@code low} up to {@code high}, if a step lands on it. */
  public static List<Integer> keys(int low, int high, int step) {
    if (low < 0 || high > HIGHEST_KEY || low > high || step < 1) {
      throw new IllegalArgumentException(
          format(
              "keys must rise within 0 to 127, by 1 or more, not from %d to %d by %d",
              low, high, step));
    }
    return IntStream.rangeClosed(low, high).filter(k -> (k - low) % step == 0).boxed().toList();
  }

  /** Refuses keys that the rate cannot hold. */
  public static void checkBelowNyquist(List<Integer> keys, int rate) {
    int top = keys.get(keys.size() - 1);
    if (Keys.hz(top) >= rate / 2.0) {
      throw new IllegalArgumentException(
          format(
              "key %d is %s, above Nyquist at a rate of %d Hz",
              top, Numbers.hz(Keys.hz(top)), rate));
    }
  }

  /** Returns whether the cases are drawn at random. */
  public boolean isHunt() {
    return sweeps.values().stream().anyMatch(Sweep::isRange);
  }

  /**
   * Fits the plan to a subject. A setting that never reaches it is refused, as the run would pass
   * without having tried it.
   */
  public Plan on(NotePlayer player) {
    return changing((name, sweep) -> sweep.within(name, player.bounds(name, rate)));
  }

  /** Narrows each setting to one value: a ratio's lowest, and the middle of any other's. */
  public Plan keyboard() {
    return changing(
        (name, sweep) -> {
          double value = name.equals(Settings.RATIO) ? sweep.low() : sweep.middle();
          return Sweep.of(name, value, value, 0);
        });
  }

  private Plan changing(BiFunction<String, Sweep, Sweep> change) {
    Map<String, Sweep> changed = new TreeMap<>(sweeps);
    changed.replaceAll(change);
    return new Plan(keys, changed, rate, seconds, cases, seed);
  }

  /** Returns the cases, in order. */
  public List<Request> requests() {
    checkBelowNyquist(keys, rate);
    if (isHunt()) {
      Hunt hunt = new Hunt(this, new Random(seed));
      return IntStream.range(0, cases).mapToObj(index -> hunt.next()).toList();
    }
    double count =
        sweeps.values().stream()
            .mapToDouble(sweep -> sweep.values().size())
            .reduce(keys.size(), (a, b) -> a * b);
    if (count > MOST_CASES) {
      throw new IllegalArgumentException(
          format(
              "a grid may have up to %d cases, not %.0f: take fewer keys or larger steps",
              MOST_CASES, count));
    }
    Stream<Request> grid = Stream.of(request(keys.get(0)));
    for (String name : sweeps.keySet()) {
      grid =
          grid.flatMap(
              one -> sweeps.get(name).values().stream().map(value -> one.with(name, value)));
    }
    // The keys change fastest, so that a note is still cached when a neighbour needs it as a take.
    List<Request> all =
        grid.flatMap(one -> keys.stream().map(one::atKey)).filter(this::sounds).toList();
    if (all.isEmpty()) {
      throw silent();
    }
    return all;
  }

  /** Returns the case that gave a result, at its key's own pitch. */
  public Request request(Asked asked) {
    return new Request(asked.key(), Keys.hz(asked.key()), asked.settings(), rate, seconds);
  }

  /** Returns a key with no settings yet. */
  public Request request(int key) {
    return Request.of(key, rate, seconds);
  }

  /** Returns whether a hunt may play this. */
  boolean allows(Request request) {
    return keys.contains(request.key())
        && sweeps.keySet().stream()
            .allMatch(name -> sweeps.get(name).contains(request.settings().get(name)))
        && sounds(request);
  }

  /**
   * A sweep passes over a slave above the band, and a pulse that never leaves one level. They would
   * be silent in a perfect oscillator too.
   */
  private boolean sounds(Request request) {
    double ratio = request.setting(Settings.RATIO).orElse(1);
    double width = request.setting(Settings.WIDTH).orElse(0.5);
    boolean inBand = ratio * request.hz() < Math.min(20_000, 0.45 * rate);
    return varies(Settings.WIDTH)
        ? inBand && width > 0 && width < Math.min(1, ratio)
        : inBand || !varies(Settings.RATIO);
  }

  private boolean varies(String name) {
    return sweeps.containsKey(name) && sweeps.get(name).low() < sweeps.get(name).high();
  }

  static IllegalArgumentException silent() {
    return new IllegalArgumentException(
        "these ranges hold no case that sounds: the slave must lie below 20 kHz and 0.45 of the"
            + " rate, and the width below the ratio");
  }
}
