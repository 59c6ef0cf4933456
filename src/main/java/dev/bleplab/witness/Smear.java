package dev.bleplab.witness;

import dev.bleplab.witness.internal.spectrogram.Grid;
import dev.bleplab.witness.internal.spectrogram.Spectrogram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * What a take at four times the rate says of the floor between the partials. Under vibrato or
 * unison, aliases run together into such a floor. It falls at that rate, where noise and reverb
 * stay. So does shaped dither, so the floor must also have a pattern that moves as aliases do.
 *
 * @param energy the floor that fell, by region
 * @param stays the regions whose floor stayed
 * @param moves the bands whose pattern moves by the difference between the takes' rates
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
record Smear(double[] energy, BitSet stays, BitSet moves) {
  /** At four times the rate, white noise falls to a quarter, and a naive wave's aliases to 1/16. */
  private static final double STAYS = 5.5;

  private static final double FALLS = 6;

  /** What stayed is taken out this many times, which is a little less than white noise needs. */
  private static final double NOISE = 3;

  /**
   * With this many times as much in the gaps, the take at four times the rate has partials there.
   */
  private static final double ANOTHER_SOUND = 3;

  /** Takes whose rates on the note's axis are within 4% are one key, and have the same partials. */
  private static final double SAME_KEY = 0.04;

  /** The pattern must move by this many standard errors. */
  private static final double SIGNIFICANT = 5;

  /** Once it has, this many will do for each band. */
  private static final double LIKELY = 2;

  /** Bins overlap and lines last, so this many bins over all frames are one observation. */
  private static final int CLUSTER = 3;

  /** Over two thirds of a second, the reverb of a hall falls by more than this. */
  private static final double DYING = 4;

  static Smear none(Grid grid) {
    return new Smear(new double[grid.regions()], new BitSet(), new BitSet());
  }

  /**
   * Compares some takes, of which the note is the first, with one at four times the rate.
   *
   * @param explained by region, what lone peaks hold that were counted, or that chance could make
   */
  static Smear of(List<Excess> takes, Spectrogram fast, double[] explained) {
    Excess own = takes.get(0);
    Smear smear = none(fast.grid);
    for (int region = 0; region < fast.treble.length; region++) {
      // A filter or an envelope may differ at the higher rate, which must decide nothing.
      double gain = own.take.treble[region] / fast.treble[region];
      double inGaps = fast.scaledUp(region, own::isGap);
      smear.stays.set(region, own.gaps[region] < STAYS * inGaps * Math.min(1, gain));
      if (inGaps < ANOTHER_SOUND * own.gaps[region]) {
        smear.energy[region] = fallen(takes, fast, region, Math.max(1, gain), explained[region]);
      }
    }
    for (int band = 0; band < Grid.BANDS; band++) {
      // The reverb of a click may be fainter in any one take, and has a pattern at every lag.
      if (diesAway(smear.energy, own.take.treble, band)) {
        fast.grid.regions(band).forEach(region -> smear.energy[region] = 0);
      }
    }
    if (Grid.sum(smear.energy) > 0) {
      markMoving(takes, smear.stays, smear.moves);
    }
    return smear;
  }

  /** Compares a band's share of the treble in the first third of the note and in the last. */
  private static boolean diesAway(double[] energy, double[] treble, int band) {
    int third = energy.length / Grid.BANDS / 3;
    double early = 0;
    double late = 0;
    for (int block = 0; block < third; block++) {
      int first = block * Grid.BANDS + band;
      int last = energy.length - (block + 1) * Grid.BANDS + band;
      early += energy[first] / treble[first];
      late += energy[last] / treble[last];
    }
    return early > DYING * late;
  }

  private static double fallen(
      List<Excess> takes, Spectrogram fast, int region, double gain, double explained) {
    double floor = 0;
    double left = 0;
    for (Excess one : takes) {
      IntPredicate deep = cell -> one.deep[cell] && !one.lone[cell];
      double its = one.take.scaledUp(region, deep);
      double stayed = gain * fast.scaledUp(region, deep);
      // It must fall from every take, as one that is a cent out has partials in the others' gaps.
      if (!(its > FALLS * stayed)) {
        return 0;
      }
      floor += its / takes.size();
      left += stayed / takes.size();
    }
    double level = floor / fast.grid.cells(region).length;
    IntPredicate empty = cell -> fast.nearby[cell] < level;
    // One take that is a little out of tune would raise a mean, so the median is taken.
    double[] floors =
        takes.stream()
            .mapToDouble(one -> one.take.scaledUp(region, empty.and(one::isGap)))
            .sorted()
            .toArray();
    double wide = overlapping(takes, region, empty) - explained;
    return Math.max(0, Math.max(wide, floors[floors.length / 2]) - NOISE * left);
  }

  /**
   * A vibrato widens an alias until it lies on its own place in the other takes, and so in no gap.
   * It still differs from take to take, as no partial of one key does.
   */
  private static double overlapping(List<Excess> takes, int region, IntPredicate empty) {
    Spectrogram note = takes.get(0).take;
    if (Math.abs(takes.get(1).take.take.foldHz() / note.take.foldHz() - 1) > SAME_KEY) {
      return 0;
    }
    float[] first = takes.get(1).take.energy;
    float[] second = takes.get(2).take.energy;
    IntPredicate differs =
        cell ->
            Math.max(note.energy[cell], Math.max(first[cell], second[cell]))
                > 2 * Math.min(note.energy[cell], Math.min(first[cell], second[cell]));
    return takes.stream()
        .mapToDouble(one -> one.take.scaledUp(region, empty.and(differs)))
        .min()
        .orElseThrow();
  }

  /**
   * An alias lies at one place in one take and at another in the next. So the difference of the two
   * takes correlates negatively with itself, at a lag of the difference between their rates.
   */
  private static void markMoving(List<Excess> takes, BitSet stays, BitSet moves) {
    double[] sums = new double[Grid.BANDS + 2];
    double[] squares = new double[Grid.BANDS + 2];
    for (int first = 0; first < takes.size(); first++) {
      for (Excess second : takes.subList(first + 1, takes.size())) {
        correlate(takes.get(first), second, stays, sums, squares);
      }
    }
    double[] errors = new double[Grid.BANDS];
    Arrays.setAll(errors, band -> errors(sums, squares, band, band + 3));
    double whole = errors(sums, squares, 0, sums.length);
    if (Arrays.stream(errors).reduce(whole, Math::max) > SIGNIFICANT) {
      for (int band = 0; band < Grid.BANDS; band++) {
        if (errors[band] > LIKELY) {
          // Aliases move out of the band at either end, so its neighbour speaks for it.
          moves.set(band == 1 ? 0 : band, band == Grid.BANDS - 2 ? Grid.BANDS : band + 1);
        }
      }
    }
  }

  /** Returns by how many standard errors the products of some bands are negative. */
  private static double errors(double[] sums, double[] squares, int from, int to) {
    return -Arrays.stream(sums, from, to).sum()
        / Math.sqrt(Arrays.stream(squares, from, to).sum() + Grid.SILENT);
  }

  /** Adds each band's products to the sums, which have a spare place at each end. */
  private static void correlate(
      Excess first, Excess second, BitSet stays, double[] sums, double[] squares) {
    Grid grid = first.take.grid;
    float[] difference = new float[first.open.length];
    for (int region = 0; region < grid.regions(); region++) {
      // In a floor that stays, beats and reverb make patterns of their own.
      if (stays.get(region)) {
        continue;
      }
      for (int cell : grid.cells(region)) {
        float a = first.take.energy[cell];
        float b = second.take.energy[cell];
        difference[cell] = a > 0 && (first.open[cell] || second.open[cell]) ? (a - b) / (a + b) : 0;
      }
    }
    int lag = Math.abs(first.take.lagOf(second.take));
    int bins = grid.bins();
    for (int bin = 0; bin + CLUSTER + lag <= bins; bin += CLUSTER) {
      double sum = 0;
      for (int start = bin; start < difference.length; start += bins) {
        for (int cell = start; cell < start + CLUSTER; cell++) {
          sum += difference[cell] * difference[cell + lag];
        }
      }
      int band = 1 + grid.band((bin + lag / 2.0) * grid.binHz());
      sums[band] += sum;
      squares[band] += sum * sum;
    }
  }
}
