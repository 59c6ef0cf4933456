package dev.bleplab.witness;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.work.Lazy;
import dev.bleplab.measure.Answer;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Plays an instrument's notes again until each is settled: on other keys, at four times the rate,
 * with bends, at near rates, later and higher. Any number of threads may use it at once.
 */
public final class Retakes {
  /** Doubt below this level is not worth another take. */
  private static final double DEEP_DB = -100;

  /** Nor is it where the bound lies this close to the aliases that were shown. */
  private static final double TIGHT_DB = 6;

  /** From C7 up, even a wide unison with vibrato leaves gaps between its partials at 20 kHz. */
  private static final int HIGH_KEY = 96;

  private static final int HIGH_RATE = 4;

  /** In this time, even the reverb of a hall falls by 60 dB. */
  private static final double LATER_SECONDS = 3;

  private final Instrument instrument;
  private final int rate;
  private final MeterOptions options;
  private final Map<Integer, Lazy<Optional<StandIn>>> higher = new ConcurrentHashMap<>();

  private record Step(Predicate<Witness> helps, UnaryOperator<Witness> play) {}

  /** Takes the rate at which the notes are to be judged. */
  public Retakes(Instrument instrument, int rate, MeterOptions options) {
    this.instrument = instrument;
    this.rate = rate;
    this.options = options;
  }

  /** Says whether an answer leaves too little doubt to play more takes. */
  public static boolean settled(Answer answer) {
    return answer.aliasUpperDb()
            <= Math.max(DEEP_DB, answer.aliasDb().orElse(DEEP_DB - TIGHT_DB) + TIGHT_DB)
        && (answer.audible() || answer.leastMarginDb() >= 0);
  }

  /**
   * Returns a note with the takes that it took to get an answer that is good enough, or with all.
   *
   * @throws UnmeasurableException if the note is too short
   */
  public Witness witness(Signal note, int key, Predicate<Witness> enough) {
    Step bends = new Step(Witness::needsNearTakes, it -> it.with(bends(key)));
    Step rates =
        new Step(it -> it.needsNearTakes() || it.hasUnexplainedPeaks(), it -> it.with(rates(key)));
    List<Step> left =
        new ArrayList<>(
            List.of(
                new Step(any -> true, it -> it.with(keys(key, step -> take(key, step, rate)))),
                new Step(
                    any -> true, it -> it.with(take(key, 0, HIGH_RATE * rate).stream().toList())),
                bends,
                rates,
                new Step(Witness::floorDecays, it -> later(key).map(it::withLater).orElse(it)),
                new Step(any -> true, it -> higher(key).map(it::withHigher).orElse(it))));
    Witness witness = Witness.of(note, options);
    int next = 0;
    while (next < left.size()) {
      if (left.get(next).helps().test(witness)) {
        witness = left.remove(next).play().apply(witness);
        if (enough.test(witness)) {
          // No answer is enough while the keys alone could all have missed an alias.
          left.retainAll(witness.keysCouldMiss() ? List.of(bends, rates) : List.of());
        }
        // What a step clears away may make an earlier one worth playing.
        next = 0;
      } else {
        next++;
      }
    }
    return witness;
  }

  /** Returns the keys that a recording of some keys needs besides, to witness them all. */
  public static List<Integer> missing(List<Integer> keys, int rate) {
    Set<Integer> all = new LinkedHashSet<>(keys);
    List<Integer> notes = new ArrayList<>(keys);
    if (Collections.min(keys) < HIGH_KEY - 12
        && Collections.max(keys) < HIGH_KEY
        && Keys.hz(HIGH_KEY + 4) < rate / 8.0) {
      notes.add(HIGH_KEY + 4);
      all.add(HIGH_KEY + 4);
    }
    for (int key : notes) {
      List<List<Integer>> pairs = pairs(key, rate, all::contains);
      if (pairs.stream()
          .noneMatch(pair -> pair.stream().allMatch(step -> all.contains(key + step)))) {
        pairs.get(0).forEach(step -> all.add(key + step));
      }
    }
    return all.stream().skip(keys.size()).sorted().toList();
  }

  private List<Take> keys(int key, IntFunction<Optional<Take>> play) {
    for (List<Integer> pair : pairs(key, rate, instrument::playsAnyway)) {
      Optional<Take> first = play.apply(pair.get(0));
      Optional<Take> second = first.flatMap(any -> play.apply(pair.get(1)));
      if (second.isPresent()) {
        return List.of(first.orElseThrow(), second.get());
      }
    }
    return List.of();
  }

  /** Ranks pairs of keys: their aliases should lie apart, and they should be free and near. */
  private static List<List<Integer>> pairs(int key, int rate, Predicate<Integer> free) {
    List<List<Integer>> pairs = new ArrayList<>();
    for (int low = -3; low <= 2; low++) {
      for (int high = low + 1; high <= 3; high++) {
        if (low != 0
            && high != 0
            && key + low >= 0
            && key + high < 128
            && Keys.hz(key + high) < rate / 2.0) {
          pairs.add(List.of(low, high));
        }
      }
    }
    pairs.sort(
        Comparator.comparingDouble(
            pair -> {
              double cost = pair.get(0) > 0 ? 3 : pair.get(1) < 0 ? 1 : 0;
              for (int step : pair) {
                cost += Math.abs(step) + (free.test(key + step) ? 0 : 4);
              }
              return cost
                  - 12 * spread(key, rate, folding(rate, pair.get(0)), folding(rate, pair.get(1)));
            }));
    return pairs;
  }

  private static double folding(int rate, double semitones) {
    return rate / Keys.toRatio(100 * semitones);
  }

  /**
   * Returns from 0 to 1 how well the first aliases of a harmonic tone lie apart at three rates, and
   * clear of its harmonics at two.
   */
  private static double spread(int key, double... rates) {
    double hz = Keys.hz(key);
    double[] offsets = new double[rates.length];
    double least = Math.min(0.12 * hz, 60);
    double spread = least;
    for (int i = 0; i < rates.length; i++) {
      offsets[i] = Math.abs(Math.IEEEremainder(rates[i], hz));
      for (int j = 0; j < i; j++) {
        spread = Math.min(spread, Math.abs(offsets[i] - offsets[j]));
      }
    }
    return spread / least;
  }

  /** Returns two changes in the rate of 0.4% to 0.9%, one each way, that part the aliases best. */
  private List<Integer> nearRates(int key) {
    int step = Math.max(1, rate / 4800);
    return IntStream.rangeClosed(20, 44)
        .boxed()
        .flatMap(
            down ->
                IntStream.rangeClosed(28, 44)
                    .mapToObj(up -> List.of(rate - down * step, rate + up * step)))
        .max(Comparator.comparingDouble(pair -> spread(key, rate, pair.get(0), pair.get(1))))
        .orElseThrow();
  }

  private List<Take> rates(int key) {
    return nearRates(key).stream().flatMap(other -> take(key, 0, other).stream()).toList();
  }

  private List<Take> bends(int key) {
    return nearRates(key).stream()
        .flatMap(other -> take(key, Keys.toCents((double) rate / other) / 100, rate).stream())
        .toList();
  }

  /** The same note of the scale comes first, as it has the same place among a synth's tables. */
  private Optional<StandIn> higher(int key) {
    int octaves = HIGH_KEY + Math.floorMod(key - HIGH_KEY, 12);
    return IntStream.concat(
            IntStream.of(octaves),
            IntStream.iterate(HIGH_KEY + 11, high -> high >= key + 12, high -> high - 1)
                .filter(instrument::playsAnyway))
        .filter(high -> high > key && Keys.hz(high) < rate / 8.0)
        .mapToObj(
            high -> higher.computeIfAbsent(high, any -> new Lazy<>(() -> attempt(high))).get())
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<StandIn> attempt(int key) {
    try {
      return instrument
          .play(key, rate)
          .map(note -> witness(note, key, known -> settled(known.answer())).asStandIn());
    } catch (UnmeasurableException tooShort) {
      return Optional.empty();
    }
  }

  private Optional<StandIn> later(int key) {
    IntFunction<Optional<Take>> play =
        step -> instrument.playLater(key + step, LATER_SECONDS).map(it -> new Take(it, step));
    try {
      return play.apply(0)
          .map(note -> Witness.of(note.signal(), options).with(keys(key, play)).asStandIn());
    } catch (UnmeasurableException diedAway) {
      return Optional.empty();
    }
  }

  private Optional<Take> take(int key, double semitones, int at) {
    return instrument.play(key + semitones, at).map(signal -> new Take(signal, semitones));
  }
}
