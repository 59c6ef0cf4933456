package dev.bleplab.witness;

import dev.bleplab.witness.internal.spectrogram.Grid;
import dev.bleplab.witness.internal.spectrogram.Levels;
import dev.bleplab.witness.internal.spectrogram.Spectrogram;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one take holds that the others do not. A cell is <i>open</i> if no other take has a partial
 * there. A peak is <i>lone</i> if it stands far above all the others. Aliases lie in open and in
 * covered cells alike, so what the open cells hold is scaled up to the whole region.
 */
final class Excess {
  /** Heuristics: cells are open up to 15 dB above the region's lower quartile, as all noise is. */
  private static final double OPEN = 30;

  /** Within 3 dB of that quartile, they are clear of the partials' skirts too. */
  private static final double DEEP = 2;

  /** A peak in an open cell is lone at 15 dB above the other takes, which noise hardly reaches. */
  private static final float LONE = 30;

  /** On a partial it needs 27 dB, as beats and reverb can dip that partial in the other takes. */
  private static final float LONE_ON_PARTIAL = 500;

  /** No lone peak stands for more than this many, or one chance peak would decide the figure. */
  private static final double MOST_WEIGHT = 4;

  /** Where partials lie closer than this many bins, a whole family of aliases can hide. */
  private static final double RESOLVED_BINS = 16;

  /** A heuristic: a region is filled if its gaps lie within 10 dB of the whole. */
  static final double FILLED = 0.1;

  final Spectrogram take;
  final boolean[] open;
  final boolean[] deep;
  final boolean[] lone;
  final List<Peak> peaks = new ArrayList<>();

  /** By region: the most that could be in aliases too dense, smeared or faint to be lone. */
  final double[] floor;

  /** By region: what the open cells hold, but for lone peaks, scaled up to the whole. */
  final double[] gaps;

  /** The cells that some other take lacks. */
  private final boolean[] lacked;

  /**
   * A lone peak, in the cells from {@code from} up to {@code to}.
   *
   * @param weight how many it stands for: 1 ÷ the share of its region in which it would be lone
   *     (the estimator of Horvitz and Thompson)
   * @param contrast how far it stands above the other takes
   */
  record Peak(int cell, int from, int to, double energy, double weight, double contrast) {}

  /** The note is one of the takes, and may be this one. */
  Excess(Spectrogram take, List<Spectrogram> others, Spectrogram note) {
    this.take = take;
    float[] highest = others.get(0).nearby.clone();
    float[] lowest = others.get(0).energy.clone();
    for (Spectrogram other : others.subList(1, others.size())) {
      for (int cell = 0; cell < highest.length; cell++) {
        highest[cell] = Math.max(highest[cell], other.nearby[cell]);
        lowest[cell] = Math.min(lowest[cell], other.energy[cell]);
      }
    }
    open = new boolean[highest.length];
    deep = new boolean[highest.length];
    lone = new boolean[highest.length];
    lacked = new boolean[highest.length];
    for (int cell = 0; cell < highest.length; cell++) {
      lacked[cell] = take.energy[cell] > LONE_ON_PARTIAL * lowest[cell];
    }
    floor = new double[take.grid.regions()];
    gaps = new double[floor.length];
    Levels[] needed = new Levels[floor.length];
    BitSet resolved = new BitSet();
    for (int region = 0; region < floor.length; region++) {
      needed[region] = new Levels();
      resolved.set(region, markOpen(take.grid.cells(region), highest, lowest, needed[region]));
    }
    markLone(note, highest, needed);
    for (int region = 0; region < floor.length; region++) {
      gaps[region] = take.scaledUp(region, this::isGap);
      floor[region] = resolved.get(region) ? gaps[region] : take.sum(region, cell -> !lone[cell]);
    }
  }

  boolean isGap(int cell) {
    return open[cell] && !lone[cell];
  }

  /** Says whether partials fill a peak's region. Their beats then make lone peaks by chance. */
  boolean isFilled(Peak peak) {
    int region = take.grid.region(peak.cell());
    return gaps[region] > FILLED * take.totals[region];
  }

  /** Counts the cells of a region whose alias would be covered, here and in each of some takes. */
  long covered(int region, List<Excess> takes) {
    IntStream cells = IntStream.of(take.grid.cells(region)).filter(cell -> !open[cell]);
    for (Excess other : takes) {
      int lag = take.lagOf(other.take);
      cells = cells.filter(cell -> !open[Math.floorMod(cell + lag, open.length)]);
    }
    return cells.count();
  }

  /** Returns the cells of some peaks, followed through time for as long as any take lacks them. */
  BitSet followed(List<Peak> some) {
    BitSet cells = new BitSet();
    some.forEach(peak -> cells.set(peak.from(), peak.to()));
    int bins = take.grid.bins();
    for (int cell : cells.stream().toArray()) {
      for (int step : new int[] {-bins, bins}) {
        for (int next = cell + step;
            next >= 0 && next < lacked.length && !cells.get(next) && lacked[next];
            next += step) {
          cells.set(next);
        }
      }
    }
    return cells;
  }

  /** Marks a region's open cells, and says whether its partials are far enough apart. */
  private boolean markOpen(int[] cells, float[] highest, float[] lowest, Levels needed) {
    double quartile = Levels.of(highest, cells).quartile();
    double limit = OPEN * quartile;
    int partials = 0;
    boolean between = true;
    for (int cell : cells) {
      open[cell] = highest[cell] <= limit;
      deep[cell] = highest[cell] <= DEEP * quartile;
      needed.add(highest[cell] * contrast(cell));
      partials += between && lowest[cell] > limit ? 1 : 0;
      between = lowest[cell] <= (between ? limit : limit / 4);
    }
    return partials * RESOLVED_BINS <= cells.length;
  }

  private float contrast(int cell) {
    return open[cell] ? LONE : LONE_ON_PARTIAL;
  }

  private void markLone(Spectrogram note, float[] highest, Levels[] needed) {
    Grid grid = take.grid;
    // The first aliases move with the rate, so the top of the band moves with them.
    double topHz = grid.highHz() + take.take.foldHz() - note.take.foldHz();
    float[] above = take.take.scale() < 1 ? note.loudestAbove() : take.energy;
    float[] energy = take.energy;
    for (int cell = 1; cell < energy.length - 1; cell++) {
      if (energy[cell] > highest[cell] * contrast(cell) && take.isPeak(cell)) {
        int from = foot(cell, -1, highest);
        int to = foot(cell, 1, highest) + 1;
        double sum = 0;
        for (int part = from; part < to; part++) {
          sum += lone[part] ? 0 : energy[part];
          lone[part] = true;
        }
        // A lower key may have one harmonic more, above all that the note has.
        if (grid.hz(cell) >= grid.lowHz()
            && grid.hz(cell) <= topHz
            && LONE * above[cell] > energy[cell]) {
          double weight = Math.min(MOST_WEIGHT, 1 / needed[grid.region(cell)].below(energy[cell]));
          peaks.add(new Peak(cell, from, to, sum, weight, energy[cell] / highest[cell]));
        }
      }
    }
  }

  /** Walks down one side of a peak, for as long as it stays above the other takes. */
  private int foot(int peak, int step, float[] highest) {
    float[] energy = take.energy;
    int cell = peak;
    while (cell + step > 0
        && cell + step < energy.length
        && energy[cell + step] <= energy[cell]
        && energy[cell + step] > highest[cell + step]) {
      cell += step;
    }
    return cell;
  }
}
