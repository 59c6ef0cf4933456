package dev.bleplab.witness;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * The most alias energy that each region of a reading could hold. Where partials or a transient
 * fill a region, its own floor says little, and two other kinds of evidence may lower it.
 *
 * <ul>
 *   <li>A take at a far higher rate lowers a floor of smeared aliases. A floor that stays is part
 *       of the sound, and the aliases under it are taken to be as in the band's clearest moment.
 *   <li>A note some octaves higher has wider gaps, and is taken to alias no less. A wavetable's
 *       images are the exception, but they are level across the bands, so no band is put below the
 *       one beneath it.
 * </ul>
 *
 * @param most the bound, by region
 * @param smeared the part of the note's floor that fell at the higher rate, by region
 * @param stays whether each region's floor stayed at that rate
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
record Bound(Reading reading, double[] most, double[] smeared, boolean[] stays) {
  /** At four times the rate, white noise falls by 6 dB, and a naive wave's aliases by 12. */
  private static final double STAYS = 5.5;

  private static final double FALLS = 8;

  /** Partials below −40 dB say nothing of how bright a moment is. */
  private static final double FAINT = 1e-4;

  /** Less energy than any sound has, which keeps digital silence from dividing by 0. */
  private static final double SILENT = 1e-40;

  /** A heuristic, set on the survey: what evidence from elsewhere may fall short by. */
  private static final double ALLOWANCE = 2;

  static Bound of(Reading reading, Optional<Spectrogram> fast, Optional<Higher.Limits> higher) {
    double[] totals = reading.own().take.totals;
    double[] smeared = new double[totals.length];
    boolean[] stays = new boolean[totals.length];
    fast.ifPresent(take -> compare(reading.own(), totals, take, smeared, stays));
    double[] treble = treble(totals);
    double[] lone = reading.lone();
    double[] most = new double[totals.length];
    for (int region = 0; region < totals.length; region++) {
      double steady =
          ALLOWANCE * clearest(reading.floor(), treble, region) + loudest(lone, treble, region);
      double above =
          higher.isPresent() ? borrowed(higher.get(), treble, region) : Double.POSITIVE_INFINITY;
      double lent = Math.max(above, ALLOWANCE * smeared[region]);
      double room = stays[region] ? steady : Math.max(steady, lent);
      if (region % Grid.BANDS > 0) {
        double beneath =
            most[region - 1] * Math.max(1, totals[region] / (totals[region - 1] + SILENT));
        room = Math.min(room, Math.max(lent, beneath));
      }
      most[region] = Math.min(reading.floor()[region] + lone[region], Math.max(room, lone[region]));
    }
    return new Bound(reading, most, smeared, stays);
  }

  private static void compare(
      Excess own, double[] totals, Spectrogram fast, double[] smeared, boolean[] stays) {
    double[] fastGaps = own.gapsOf(fast);
    double[] fastTreble = treble(fast.totals);
    double[] treble = treble(totals);
    for (int region = 0; region < totals.length; region++) {
      double floor = own.gaps[region];
      double fastFloor = fastGaps[region];
      // A filter or an envelope may differ at the higher rate, which must decide nothing.
      double gain = treble[region] / fastTreble[region];
      stays[region] = floor < STAYS * fastFloor * Math.min(1, gain);
      smeared[region] = floor > FALLS * fastFloor * Math.max(1, gain) ? floor - fastFloor : 0;
    }
  }

  /** Says of each cell of the note whether it was shown to be aliases. */
  IntPredicate aliases() {
    Excess own = reading.own();
    BitSet shown = own.followed(reading.aliases());
    return cell ->
        shown.get(cell)
            || (own.open.get(cell)
                && !own.lone.get(cell)
                && smeared[own.take.grid.region(cell)] > 0);
  }

  Higher.Limits limits() {
    return new Higher.Limits(most, treble(reading.own().take.totals));
  }

  /** Returns a higher note's bound, raised wherever this note is the louder or brighter. */
  private static double borrowed(Higher.Limits higher, double[] treble, int region) {
    return region < higher.most().length
        ? ALLOWANCE * higher.most()[region] * Math.max(1, treble[region] / higher.treble()[region])
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the lowest floor that a region's band ever has, scaled to the region's own treble. */
  private static double clearest(double[] floor, double[] treble, int region) {
    double least = Double.POSITIVE_INFINITY;
    for (int other = region % Grid.BANDS; other < floor.length; other += Grid.BANDS) {
      least = Math.min(least, floor[other] / treble[other]);
    }
    return least * treble[region];
  }

  /**
   * Returns the most that a band's lone peaks ever hold, scaled down if the region is the duller.
   */
  private static double loudest(double[] lone, double[] treble, int region) {
    double most = 0;
    for (int other = region % Grid.BANDS; other < lone.length; other += Grid.BANDS) {
      most = Math.max(most, lone[other] * Math.min(ALLOWANCE, treble[region] / treble[other]));
    }
    return most;
  }

  /** Returns the energy from two bands below each region upwards, which its aliases go with. */
  private static double[] treble(double[] totals) {
    double[] treble = new double[totals.length];
    for (int region = 0; region < totals.length; region++) {
      int first = region - region % Grid.BANDS;
      treble[region] = SILENT;
      for (int other = first; other < first + Grid.BANDS; other++) {
        treble[region] += totals[other] * (other >= region - 2 ? 1 : FAINT);
      }
    }
    return treble;
  }
}
