package dev.bleplab.probe.internal.search;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.result.Asked;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The cases to play: every key, or a hunt if a ratio or a width has a span.
 *
 * @param keys MIDI keys, rising
 * @param cases how many a hunt draws
 */
public record Plan(
    List<Integer> keys,
    Optional<Range> syncRatio,
    Optional<Range> width,
    int rate,
    double seconds,
    int cases,
    long seed) {
  private static final int HIGHEST_KEY = 127;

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
    return syncRatio.filter(Range::isSpan).or(() -> width.filter(Range::isSpan)).isPresent();
  }

  /** Returns the cases, in order. */
  public List<Request> requests() {
    checkBelowNyquist(keys, rate);
    if (isHunt()) {
      Hunt hunt = new Hunt(this, new Random(seed));
      return IntStream.range(0, cases).mapToObj(index -> hunt.next()).toList();
    }
    return keys.stream().map(key -> request(key, lowest(syncRatio), lowest(width))).toList();
  }

  /** Returns the case that gave a result, at its key's own pitch. */
  public Request request(Asked asked) {
    return new Request(asked.key(), Keys.hz(asked.key()), asked.settings(), rate, seconds);
  }

  Request request(int key, OptionalDouble ratio, OptionalDouble pulseWidth) {
    return Request.of(key, ratio, pulseWidth, rate, seconds);
  }

  /**
   * Returns whether a hunt may play this. A slave above the band, or a pulse that never leaves one
   * level, would be silent in a perfect oscillator too.
   */
  boolean allows(Request request) {
    double ratio = request.syncRatio().orElse(1);
    double share = request.width().orElse(0.5);
    return keys.contains(request.key())
        && syncRatio.map(range -> range.contains(ratio)).orElse(true)
        && width.map(range -> range.contains(share)).orElse(true)
        && ratio * request.hz() < Math.min(20_000, 0.45 * rate)
        && (width.filter(Range::isSpan).isEmpty() || (share > 0 && share < Math.min(1, ratio)));
  }

  private static OptionalDouble lowest(Optional<Range> range) {
    return range.stream().mapToDouble(Range::low).findAny();
  }
}
