package dev.bleplab.witness;

import dev.bleplab.witness.internal.spectrogram.Grid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What another note of a patch says, where this one's own partials or attack cover its aliases: a
 * note some octaves higher, or the same note some seconds later. It holds no samples.
 *
 * @param shown the energy of its aliases in each band
 * @param totals all its energy in each band
 * @param moves the bands in which its floor moves as aliases do
 * @param innerRate whether its aliases stay at another rate
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
record StandIn(
    Limits limits, double[] shown, double[] totals, BitSet moves, boolean innerRate, int takes) {
  /** Stands for a note that was not played. */
  static final StandIn NONE =
      new StandIn(
          Limits.NONE, new double[Grid.BANDS], new double[Grid.BANDS], new BitSet(), false, 0);

  /** The most alias energy in each region, and the energy of the treble that goes with it. */
  @SuppressWarnings("ArrayRecordComponent") // These are never compared.
  record Limits(double[] most, double[] treble) {
    static final Limits NONE = new Limits(new double[0], new double[0]);

    /** Returns a quantile, over time, of the share of the treble that each band is held to. */
    double[] shares(double quantile) {
      return IntStream.range(0, Grid.BANDS).mapToDouble(band -> share(band, quantile)).toArray();
    }

    private double share(int band, double quantile) {
      double[] shares =
          IntStream.iterate(band, region -> region < most.length, region -> region + Grid.BANDS)
              .mapToDouble(region -> most[region] / treble[region])
              .sorted()
              .toArray();
      return shares.length > 0
          ? shares[(int) (quantile * shares.length)]
          : Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Returns the aliases of a note with this energy in each band. They come from past the top, so
   * they go with the upper half, unless the band's own treble has risen less.
   */
  double[] expected(double[] noteTotals) {
    double most = Math.min(Sighting.MOST_GAIN, upperHalf(noteTotals) / upperHalf(totals));
    double[] treble = Grid.treble(totals);
    double[] energy = Grid.treble(noteTotals);
    Arrays.setAll(energy, band -> shown[band] * Math.min(most, energy[band] / treble[band]));
    return energy;
  }

  private static double upperHalf(double[] bands) {
    return Arrays.stream(bands, Grid.BANDS / 2, Grid.BANDS).sum() + Grid.SILENT;
  }
}
