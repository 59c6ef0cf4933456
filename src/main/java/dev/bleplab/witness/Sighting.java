package dev.bleplab.witness;

import dev.bleplab.witness.internal.spectrogram.Grid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** What one reading shows to be aliases: lone peaks that moved, and a floor that fell. */
final class Sighting {
  /** A region or band is clear if at least this share of what it could hold was shown. */
  static final double CLEAR = 0.1;

  /** A faint sound says little of a loud one, so its aliases are scaled up by 10 dB at most. */
  static final double MOST_GAIN = 10;

  final Reading reading;

  /** The bound of the takes that were read. */
  final Bound bound;

  /** The energy of the aliases, by band. */
  final double[] bands = new double[Grid.BANDS];

  private final double[] smeared;

  /** Takes the bands in which the patch's floor was shown to move as aliases do. */
  Sighting(Reading reading, Bound bound, BitSet moves) {
    this.reading = reading;
    this.bound = bound;
    smeared = new double[reading.lines().length];
    for (int band : moves.stream().filter(it -> bound.view.resolves(reading, it)).toArray()) {
      for (int region = band; region < smeared.length; region += Grid.BANDS) {
        smeared[region] =
            Math.min(
                reading.smear().energy()[region],
                bound.view.floor[region] + bound.view.lone[region]);
      }
    }
    Arrays.setAll(bands, this::energy);
  }

  /** Returns the energy of the cells of the note itself that were shown to be aliases. */
  double ownEnergy() {
    return Grid.sum(smeared) + reading.aliases().stream().mapToDouble(Excess.Peak::energy).sum();
  }

  /** Says of each cell of the note whether it was shown to be aliases. */
  IntPredicate aliases() {
    Excess own = reading.own();
    BitSet shown = own.followed(reading.aliases());
    return cell -> shown.get(cell) || (own.isGap(cell) && smeared[own.take.grid.region(cell)] > 0);
  }

  /**
   * Where a band's aliases are covered for a while, they are taken to be the same share of the
   * treble as at the times when it is clear.
   */
  private double energy(int band) {
    double[] treble = reading.own().take.treble;
    double aliases = 0;
    double sound = Grid.SILENT;
    double loudest = 0;
    for (int region = band; region < treble.length; region += Grid.BANDS) {
      if (isClear(region)) {
        aliases += seen(region);
        sound += treble[region];
        loudest = Math.max(loudest, treble[region]);
      }
    }
    double sum = 0;
    for (int region = band; region < treble.length; region += Grid.BANDS) {
      double like = Math.min(treble[region], MOST_GAIN * loudest);
      double covered = Math.min(bound.most[region] / 4, aliases / sound * like);
      sum += Math.max(seen(region), isClear(region) ? 0 : covered);
    }
    return sum;
  }

  private double seen(int region) {
    return reading.lines()[region] + smeared[region];
  }

  private boolean isClear(int region) {
    return seen(region) > CLEAR * (reading.floor()[region] + reading.lone()[region]);
  }
}
