package dev.bleplab.witness;

import dev.bleplab.witness.internal.spectrogram.Spectrogram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Beta;

/**
 * Tests whether a take's lone peaks moved as only aliases do. What folded about a frequency M lies
 * e·M away in a take whose rate is higher by the share e. So the peaks must turn up in the other
 * takes at that distance, for an M that could be a sample rate, more often than by chance, and more
 * often than a fixed tone, a sideband or a wandering partial would explain.
 */
final class Folds {
  /** A filter may change an alias by 10 dB as it moves. */
  static final double SPREAD = 10;

  private static final double LOWEST_RATE = 8000;
  private static final double HIGHEST_INNER_RATE = 200_000;

  /** A wavetable's images fold from hundreds of times the rate. */
  private static final int MOST_FOLDS = 500;

  /** A partial may be out by 10 cents from one take to the next. */
  private static final double WANDER = 0.006;

  /**
   * A note gets up to a hundred tests, and not one in thousands may accuse by chance. Peaks beside
   * the partials of a series are not independent, so the level is far stricter than that needs.
   */
  private static final double SIGNIFICANCE = 1e-13;

  /** A sine has only an alias or two. This will do if one family explains most of the peaks. */
  private static final double PLAIN_SIGNIFICANCE = 1e-4;

  /** A peak that stands less than 25 dB clear may be noise, and must be found in every take. */
  private static final double CLEAR = 300;

  /** Two takes find an inner rate to within this share of each other. */
  private static final double SAME_RATE = 0.02;

  private static final int MOST_FAMILIES = 8;
  private static final long LACKING = -1;

  private final Excess subject;
  private final Spectrogram take;
  private final List<Spectrogram> others;
  private final double[] shares;
  private final Cell[] peaks;
  private final List<Cause> causes = new ArrayList<>();

  /** The frequencies about which the peaks were shown to have folded. */
  private final List<Double> families;

  /** Where a peak lies. Each is looked up thousands of times, so this is worked out once. */
  private record Cell(int frameStart, int bin, float energy) {}

  /**
   * An explanation of the peaks.
   *
   * @param hits a bit for each peak in each other take, set if it is found there
   * @param tries how many like it were tried; 0 if it is not aliasing
   */
  private record Cause(double aboutHz, long hits, double tries) {
    /** The innocent cause wins a near tie, and then the first fold. */
    double score(long left) {
      return Long.bitCount(hits & left) * (tries == 0 ? 1.25 : 1) - 1e-6 * tries;
    }
  }

  Folds(Excess subject, List<Spectrogram> others) {
    this.subject = subject;
    this.take = subject.take;
    this.others = others;
    shares = others.stream().mapToDouble(o -> o.take.foldHz() / take.take.foldHz() - 1).toArray();
    List<Excess.Peak> chosen = new ArrayList<>();
    int most = Long.SIZE / others.size();
    choose(subject, Excess.Peak::contrast, most / 2, chosen);
    choose(subject, Excess.Peak::energy, most, chosen);
    peaks = chosen.stream().map(this::cell).toArray(Cell[]::new);
    double chance = addFolds();
    addRates(0, LOWEST_RATE);
    addMistuned();
    List<Double> ofThisRate = significant(chance);
    // Another rate leaves an engine's fixed inner rate as it was, so only pitches can show that.
    boolean innerRate =
        ofThisRate.isEmpty() && others.stream().allMatch(it -> it.take.rate() == take.take.rate());
    if (innerRate) {
      addRates(LOWEST_RATE, HIGHEST_INNER_RATE);
    }
    families = innerRate ? significant(chance) : ofThisRate;
  }

  /**
   * Says of each lone peak whether it moved. There are no votes unless a family was shown. Among so
   * many rates and folds some will fit by chance, so another take must have found the same one.
   */
  Votes votes(List<Folds> all) {
    List<Double> shown =
        families.stream()
            .filter(about -> all.stream().anyMatch(it -> !it.equals(this) && it.has(about, take)))
            .toList();
    return new Votes(
        take.grid,
        subject.peaks.stream()
            .filter(any -> !shown.isEmpty())
            .map(peak -> new Votes.Vote(peak, vote(peak, shown)))
            .toList());
  }

  /** A rate is the same in Hz in every take, and a table's images are the same harmonics. */
  private boolean has(double aboutHz, Spectrogram other) {
    return DoubleStream.of(aboutHz * other.take.scale() / take.take.scale(), aboutHz)
        .anyMatch(hz -> families.stream().anyMatch(own -> Math.abs(own / hz - 1) < SAME_RATE));
  }

  /** Returns 1 if a peak moved with a family, −1 if it is with none, and 0 if that is covered. */
  private int vote(Excess.Peak peak, List<Double> shown) {
    int needed = peak.contrast() > CLEAR ? 1 : 2;
    int vote = -1;
    for (double about : shown) {
      for (int side = -1; side <= 1; side += 2) {
        long hits = moved(cell(peak), side * about / take.grid.binHz());
        vote = Math.max(vote, hits == LACKING ? -1 : Long.bitCount(hits) >= needed ? 1 : 0);
      }
    }
    return vote;
  }

  private Cell cell(Excess.Peak peak) {
    int bin = peak.cell() % take.grid.bins();
    return new Cell(peak.cell() - bin, bin, take.energy[peak.cell()]);
  }

  /** A steady line peaks in every frame but is one piece of evidence, so each bin counts once. */
  private void choose(
      Excess subject, ToDoubleFunction<Excess.Peak> rank, int most, List<Excess.Peak> chosen) {
    int bins = take.grid.bins();
    Excess.Peak[] best = new Excess.Peak[bins];
    for (Excess.Peak peak : subject.peaks) {
      if (subject.isFilled(peak)) {
        continue;
      }
      Excess.Peak old = best[peak.cell() % bins];
      best[peak.cell() % bins] =
          old == null || rank.applyAsDouble(peak) > rank.applyAsDouble(old) ? peak : old;
    }
    Arrays.stream(best)
        .filter(peak -> peak != null)
        .sorted(Comparator.comparingDouble(rank).reversed())
        .forEachOrdered(
            peak -> {
              if (chosen.size() < most
                  && chosen.stream()
                      .allMatch(o -> Math.abs(o.cell() % bins - peak.cell() % bins) > 3)) {
                chosen.add(peak);
              }
            });
  }

  /** Adds the multiples of the rate. Nearly all are wrong, so it returns how often those hit. */
  private double addFolds() {
    double hits = 1;
    for (int folds = 1; folds <= MOST_FOLDS; folds++) {
      // The chances 1 ÷ (m(m + 1)) add up to 1, and favour the first folds.
      hits +=
          Long.bitCount(
              add(folds * take.take.foldHz(), Math.min(folds * (folds + 1.0), MOST_FOLDS)));
    }
    return Math.min(0.99, hits / (peaks.length * others.size() * MOST_FOLDS));
  }

  /** Adds every frequency in a range. Those too low for a sample rate are of sidebands. */
  private void addRates(double fromHz, double toHz) {
    double step =
        1.5 * take.grid.binHz() / Arrays.stream(shares).map(Math::abs).max().orElseThrow();
    for (double about = fromHz + step; about < toHz; about += step) {
      add(about, about > LOWEST_RATE ? HIGHEST_INNER_RATE / step : 0);
    }
  }

  private List<Double> significant(double chance) {
    List<Double> found = new ArrayList<>();
    long left = -1L >>> (Long.SIZE - peaks.length * others.size());
    for (int family = 0; family < MOST_FAMILIES; family++) {
      long rest = left;
      Cause best =
          causes.stream().max(Comparator.comparingDouble(c -> c.score(rest))).orElseThrow();
      int hits = Long.bitCount(best.hits() & left);
      int trials = Long.bitCount(left);
      boolean plain = 2 * hits > trials;
      // This is the tail of the binomial distribution.
      if (hits > 0
          && best.tries() > 0
          && Beta.regularizedBeta(chance, hits, trials - hits + 1) * best.tries()
              < (plain ? PLAIN_SIGNIFICANCE : SIGNIFICANCE)) {
        found.add(best.aboutHz());
      }
      left &= ~best.hits();
    }
    return found;
  }

  private long add(double aboutHz, double tries) {
    double aboutBins = aboutHz / take.grid.binHz();
    long hits = 0;
    for (int i = 0; i < peaks.length; i++) {
      hits |= either(peaks[i], aboutBins) << (i * others.size());
    }
    if (Long.bitCount(hits) > 1) {
      causes.add(new Cause(aboutHz, hits, tries));
    }
    return hits;
  }

  /** A partial below the frequency folds one way, and one above it the other. */
  private long either(Cell peak, double aboutBins) {
    long up = Math.max(0, moved(peak, aboutBins));
    long down = Math.max(0, moved(peak, -aboutBins));
    return Long.bitCount(up) >= Long.bitCount(down) ? up : down;
  }

  /** Returns a bit for each take that shows the peak where it should be, or LACKING. */
  private long moved(Cell peak, double aboutBins) {
    long hits = 0;
    for (int t = 0; t < shares.length; t++) {
      int found = find(peak, others.get(t), peak.bin() + aboutBins * shares[t]);
      if (found < 0) {
        return LACKING;
      }
      hits |= (long) found << t;
    }
    return hits;
  }

  /** Returns 1 if a take has the peak there, −1 if it lacks it, and 0 if that cannot be seen. */
  private int find(Cell peak, Spectrogram other, double position) {
    int bin = other.folded(position);
    if (bin < 0) {
      return 0;
    }
    int cell = peak.frameStart() + bin;
    float level = other.nearby[cell];
    if (level * SPREAD < peak.energy()) {
      return -1;
    }
    return level < peak.energy() * SPREAD && level > SPREAD * take.nearby[cell] ? 1 : 0;
  }

  /**
   * Adds tones that stay at their own Hz, and partials that each take mistunes by its own amount.
   */
  private void addMistuned() {
    long fixed = 0;
    long wandering = 0;
    for (int t = 0; t < shares.length; t++) {
      fixed |= scaled(t, 1 + shares[t]);
      long best = 0;
      for (double out = -WANDER; out <= WANDER; out += take.grid.binHz() / take.grid.highHz()) {
        long hits = scaled(t, 1 + out);
        best = Long.bitCount(hits) > Long.bitCount(best) ? hits : best;
      }
      wandering |= best;
    }
    causes.add(new Cause(0, fixed, 0));
    causes.add(new Cause(0, wandering, 0));
  }

  private long scaled(int t, double ratio) {
    long hits = 0;
    for (int i = 0; i < peaks.length; i++) {
      long found = Math.max(0, find(peaks[i], others.get(t), peaks[i].bin() * ratio));
      hits |= found << (i * others.size() + t);
    }
    return hits;
  }
}
