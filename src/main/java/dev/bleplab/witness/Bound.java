package dev.bleplab.witness;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * What one reading shows, and the most alias energy that each of its regions could hold. Where
 * partials or a transient fill a region, its own floor says little, and other evidence may lower
 * it.
 *
 * <ul>
 *   <li>A floor that stays at a far higher rate is part of the sound, and the aliases under it are
 *       taken to be as in the band's clearest moment.
 *   <li>A note some octaves higher has wider gaps, and is taken to alias no less. A wavetable's
 *       images are the exception, but they are level across the bands, so no band is put below the
 *       one beneath it.
 * </ul>
 *
 * @param most the bound, by region
 * @param smeared the floor that was shown to be aliases, by region
 * @param stays the regions whose floor is part of the sound
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
record Bound(Reading reading, double[] most, double[] smeared, BitSet stays) {
  /** A heuristic, set on the survey: what evidence from elsewhere may fall short by. */
  private static final double ALLOWANCE = 2;

  /** A region or band is clear if at least this share of what it could hold was shown. */
  static final double CLEAR = 0.1;

  /** A faint sound says little of a loud one, so its aliases are scaled up by 10 dB at most. */
  static final double MOST_GAIN = 10;

  /** Takes the bands in which the patch's floor was shown to move as aliases do. */
  static Bound of(Reading reading, Smear smear, BitSet moves, StandIn higher, StandIn later) {
    double[] totals = reading.own().take.totals;
    double[] treble = Grid.treble(totals);
    double[] lone = reading.lone();
    StandIn.Limits own = new StandIn.Limits(reading.floor(), treble);
    double[] most = new double[totals.length];
    double[] smeared = new double[totals.length];
    for (int region = 0; region < totals.length; region++) {
      int band = region % Grid.BANDS;
      double clearest = Math.min(own.clearest(band), later.limits(reading.grid()).clearest(band));
      double steady = ALLOWANCE * clearest * treble[region] + loudest(lone, treble, region);
      double above = borrowed(higher.limits(reading.grid()), treble, region);
      double lent = Math.max(above, ALLOWANCE * smear.energy()[region]);
      double room = smear.stays().get(region) ? steady : Math.max(steady, lent);
      if (band > 0) {
        double rise = Math.max(1, totals[region] / (totals[region - 1] + Grid.SILENT));
        room = Math.min(room, Math.max(lent, most[region - 1] * rise));
      }
      most[region] = Math.min(reading.floor()[region] + lone[region], Math.max(room, lone[region]));
      smeared[region] = moves.get(band) ? smear.energy()[region] : 0;
    }
    return new Bound(reading, most, smeared, smear.stays());
  }

  /** Returns the bound on a whole band. */
  double most(int band) {
    return Grid.byBand(most)[band];
  }

  /** Returns the energy that was shown to be aliases in a region. */
  double seen(int region) {
    return reading.lines()[region] + smeared[region];
  }

  /**
   * Returns the energy of a band's aliases. Where they are covered for a while, they are taken to
   * be the same share of the treble as at the times when the band is clear.
   */
  double shown(int band) {
    double[] treble = Grid.treble(reading.own().take.totals);
    double aliases = 0;
    double sound = Grid.SILENT;
    double loudest = 0;
    for (int region = band; region < most.length; region += Grid.BANDS) {
      aliases += isClear(region) ? seen(region) : 0;
      sound += isClear(region) ? treble[region] : 0;
      loudest = Math.max(loudest, isClear(region) ? treble[region] : 0);
    }
    double sum = 0;
    for (int region = band; region < most.length; region += Grid.BANDS) {
      double like = Math.min(treble[region], MOST_GAIN * loudest);
      double covered = Math.min(most[region] / 4, aliases / sound * like);
      sum += Math.max(seen(region), isClear(region) ? 0 : covered);
    }
    return sum;
  }

  private boolean isClear(int region) {
    return seen(region) > CLEAR * (reading.floor()[region] + reading.lone()[region]);
  }

  /** Says of each cell of the note whether it was shown to be aliases. */
  IntPredicate aliases() {
    Excess own = reading.own();
    BitSet shown = own.followed(reading.aliases());
    return cell -> shown.get(cell) || (own.isGap(cell) && smeared[own.take.grid.region(cell)] > 0);
  }

  /** No region holds more than all the readings together allow its band. */
  StandIn.Limits limits(double[] bands) {
    double[] least = new double[most.length];
    Arrays.setAll(least, region -> Math.min(most[region], bands[region % Grid.BANDS]));
    return new StandIn.Limits(least, Grid.treble(reading.own().take.totals));
  }

  /** Returns a higher note's bound, raised wherever this note is the louder or brighter. */
  private static double borrowed(StandIn.Limits higher, double[] treble, int region) {
    return region < higher.most().length
        ? ALLOWANCE * higher.most()[region] * Math.max(1, treble[region] / higher.treble()[region])
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the most that a band's lone peaks ever hold, scaled down if the region is duller. */
  private static double loudest(double[] lone, double[] treble, int region) {
    double most = 0;
    for (int other = region % Grid.BANDS; other < lone.length; other += Grid.BANDS) {
      most = Math.max(most, lone[other] * Math.min(ALLOWANCE, treble[region] / treble[other]));
    }
    return most;
  }
}
