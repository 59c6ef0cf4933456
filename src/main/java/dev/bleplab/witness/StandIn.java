package dev.bleplab.witness;

import java.util.BitSet;
import java.util.Map;

/**
 * What another note of a patch says, where this one's own partials or attack cover its aliases: a
 * note some octaves higher, or the same note some seconds later. It holds no samples.
 *
 * @param limits by the length of the frames
 * @param shown the energy of its aliases in each band
 * @param treble the energy that those go with
 * @param moves the bands in which its floor moves as aliases do
 * @param innerRate whether its aliases stay at another rate
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
record StandIn(
    Map<Double, Limits> limits,
    double[] shown,
    double[] treble,
    BitSet moves,
    boolean innerRate,
    int takes) {
  /** Stands for a note that was not played. */
  static final StandIn NONE =
      new StandIn(Map.of(), new double[Grid.BANDS], new double[Grid.BANDS], new BitSet(), false, 0);

  /** The most alias energy in each region, and the energy of the treble that goes with it. */
  @SuppressWarnings("ArrayRecordComponent") // These are never compared.
  record Limits(double[] most, double[] treble) {
    static final Limits NONE = new Limits(new double[0], new double[0]);

    /** Returns the lowest share of the treble that the aliases of a band are ever held to. */
    double clearest(int band) {
      double least = Double.POSITIVE_INFINITY;
      for (int region = band; region < most.length; region += Grid.BANDS) {
        least = Math.min(least, most[region] / treble[region]);
      }
      return least;
    }
  }

  /** Returns a band's aliases in a note with this treble. */
  double expected(int band, double noteTreble) {
    return shown[band] * Math.min(Bound.MOST_GAIN, noteTreble / (treble[band] + Grid.SILENT));
  }

  Limits limits(Grid grid) {
    return limits.getOrDefault(grid.frameSeconds(), Limits.NONE);
  }
}
