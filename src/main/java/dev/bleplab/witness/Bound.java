package dev.bleplab.witness;

import dev.bleplab.witness.internal.spectrogram.Grid;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The most alias energy that each region could hold, by one set of takes. Where partials or a
 * transient fill a region, its own floor says little, and other evidence may lower it.
 *
 * <ul>
 *   <li>A floor that stays at a far higher rate is part of the sound, and the aliases under it are
 *       taken to be as in the band's clearest moment.
 *   <li>A note some octaves higher has wider gaps, and is taken to alias no less. A wavetable's
 *       images are the exception, but they are level across the bands, so no band is put below the
 *       one beneath it.
 * </ul>
 */
final class Bound {
  /** A heuristic, set on the survey: what evidence from elsewhere may fall short by. */
  private static final double ALLOWANCE = 2;

  /** The beats of a unison take a floor of aliases this far below its mean in some block. */
  private static final double FLUCTUATION = 4;

  /**
   * The echo of an attack holds that attack's own aliases, which no other moment has. So evidence
   * from elsewhere lowers no floor below this share of the sound, which is −101 dB.
   */
  private static final double LEAST_KEPT = 8e-11;

  /** Past 40 dB, a rise in the ultrasound is taken for a click. For a mere floor, past 30 dB. */
  private static final double MOST_SURGE = 10_000;

  final View view;

  /** The bound, by region. */
  final double[] most;

  /** The bound, by band. */
  final double[] bands;

  /** The regions whose floor is part of the sound. */
  final BitSet stays = new BitSet();

  private final double[] ultrasound;

  /** Under an inner rate, a floor that stays may be aliases all the same. */
  Bound(View view, double[] ultrasound, boolean innerRate, StandIn higher, StandIn later) {
    this.view = view;
    this.ultrasound = ultrasound;
    most = new double[view.floor.length];
    double[] own = new StandIn.Limits(view.floor, view.treble).shares(0);
    // Later on the sound is steady, so its clearest moment would be only luck.
    double[] usual = later.limits().shares(0.5);
    for (int region = 0; region < most.length; region++) {
      int band = region % Grid.BANDS;
      Smear smear = innerRate ? Smear.none(view.at(region).grid()) : view.at(region).smear();
      stays.set(region, smear.stays().get(region));
      double sinceThen = Math.max(1, Math.min(MOST_SURGE / 10, surge(region, most.length - 1)));
      double clearest = Math.min(own[band], sinceThen * usual[band]);
      double steady = FLUCTUATION * clearest * view.treble[region] + loudest(region);
      double lent = Math.max(borrowed(higher.limits(), region), ALLOWANCE * smear.energy()[region]);
      double room = stays.get(region) ? steady : Math.max(steady, lent);
      if (band > 0) {
        double rise = Math.max(1, view.totals[region] / (view.totals[region - 1] + Grid.SILENT));
        room = Math.min(room, Math.max(lent, most[region - 1] * rise));
      }
      most[region] =
          Math.min(view.floor[region] + view.lone[region], Math.max(room, view.lone[region]));
    }
    double[] floor = Grid.byBand(view.floor);
    double kept = Math.min(1, LEAST_KEPT * Grid.sum(view.totals) / (Grid.sum(floor) + Grid.SILENT));
    bands = Grid.byBand(most);
    Arrays.setAll(bands, band -> Math.max(bands[band], kept * floor[band]));
  }

  /** No region holds more than all the sets of takes together allow its band. */
  StandIn.Limits limits(double[] allowed) {
    double[] least = new double[most.length];
    Arrays.setAll(least, region -> Math.min(most[region], allowed[region % Grid.BANDS]));
    return new StandIn.Limits(least, view.treble);
  }

  /** Returns a higher note's bound, raised wherever this note is the louder or brighter. */
  private double borrowed(StandIn.Limits higher, int region) {
    return region < higher.most().length
        ? ALLOWANCE
            * higher.most()[region]
            * Math.max(1, view.treble[region] / higher.treble()[region])
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the most that a band's lone peaks ever hold. It is scaled down if the region is duller,
   * and up if more lies past Nyquist there, as at the top of a glide.
   */
  private double loudest(int region) {
    double loudest = 0;
    for (int other = region % Grid.BANDS; other < most.length; other += Grid.BANDS) {
      double gain = Math.min(ALLOWANCE, view.treble[region] / view.treble[other]);
      loudest = Math.max(loudest, view.lone[other] * Math.max(gain, surge(region, other)));
    }
    return loudest;
  }

  /** Returns how many times as much would fold at one region's time as at another's, if known. */
  private double surge(int region, int other) {
    if (ultrasound.length == 0) {
      return 0;
    }
    double then = ultrasound[other / Grid.BANDS] + Grid.SILENT;
    return Math.min(MOST_SURGE, ultrasound[region / Grid.BANDS] / then);
  }
}
