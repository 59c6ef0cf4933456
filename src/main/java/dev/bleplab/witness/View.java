package dev.bleplab.witness;

import dev.bleplab.witness.internal.spectrogram.Grid;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One set of takes, with each region read in the frames that see the most of it: short ones under a
 * glide, and long ones between close partials. Frames that see less decide nothing there.
 */
final class View {
  /** Beats and reverb make more lone peaks by chance in longer frames, so those must gain 3 dB. */
  private static final double GAIN = 2;

  /** Shorter frames are more covered, which overstates their lone peaks by about this much. */
  private static final double OVERSTATED = 4;

  /** Frames whose floor is mostly 10 dB above the lowest are too short to part the partials. */
  private static final double BLURRED = 10;

  /** A heuristic: peaks 25 dB above a floor are no part of it, and those as far below it are. */
  private static final double PLAIN = 300;

  /** A heuristic: takes cover alike if a cell that one covers is covered in all this often. */
  private static final double ALIKE = 0.2;

  /** The readings, from the shortest frames up. */
  final List<Reading> readings;

  final double[] floor;
  final double[] lone;
  final double[] totals;
  final double[] treble;
  private final Reading[] best;

  View(List<Reading> readings) {
    this.readings = readings;
    best = new Reading[readings.get(0).floor().length];
    Arrays.setAll(
        best,
        region ->
            readings.stream()
                .reduce((old, it) -> GAIN * it.floor()[region] < old.floor()[region] ? it : old)
                .orElseThrow());
    lone = new double[best.length];
    Arrays.setAll(lone, this::lone);
    for (int band = 0; band < Grid.BANDS; band++) {
      if (!lasts(lone, band)) {
        regions(band).filter(region -> !isPlain(region)).forEach(region -> lone[region] = 0);
      }
    }
    floor = gather(Reading::floor);
    double[] beats = gather(Reading::lone);
    Arrays.setAll(floor, region -> floor[region] + Math.max(0, beats[region] - lone[region]));
    totals = gather(reading -> reading.own().take.totals);
    treble = gather(reading -> reading.own().take.treble);
  }

  /** Returns the reading that sees the most of a region. */
  Reading at(int region) {
    return best[region];
  }

  /** Returns the most that any frames have in a band's lone peaks, if those last. */
  double lastingLone(int band) {
    return readings.stream()
        .map(Reading::lone)
        .filter(peaks -> lasts(peaks, band))
        .mapToDouble(peaks -> Grid.byBand(peaks)[band])
        .max()
        .orElse(0);
  }

  /** Returns the reading whose floor and lone peaks hold the least, over the whole note. */
  Reading clearest() {
    return readings.stream()
        .min(Comparator.comparingDouble(it -> Grid.sum(it.floor()) + Grid.sum(it.lone())))
        .orElseThrow();
  }

  /** Says whether the floor's share of the treble halves in a band, over the last two thirds. */
  boolean floorDecays(int band) {
    int blocks = floor.length / Grid.BANDS;
    int early = blocks / 3 * Grid.BANDS + band;
    int late = Math.max(0, blocks - 2) * Grid.BANDS + band;
    // In a note of under half a second, a reverb has hardly begun to fall.
    return late <= early + Grid.BANDS
        || 2 * floor[late] / treble[late] < floor[early] / treble[early];
  }

  /** Says whether a reading's frames part a band's partials, for a good part of the note. */
  boolean resolves(Reading reading, int band) {
    return regions(band).filter(it -> reading.floor()[it] < BLURRED * floor[it]).count()
        > regions(band).count() / 3;
  }

  /**
   * Says whether the partials are so spaced that an alias which one of them covers, in the upper
   * half of the band, would be under another in each of the other takes.
   */
  boolean coversAlike() {
    long once = 0;
    long always = 0;
    for (int region = 0; region < best.length; region++) {
      if (region % Grid.BANDS >= Grid.BANDS / 2) {
        once += best[region].own().covered(region, List.of());
        always += best[region].own().covered(region, best[region].takes());
      }
    }
    return always > ALIKE * once;
  }

  /**
   * In long frames the takes' aliases can cover each other, so the lone peaks of shorter ones count
   * too. Where partials fill a region, its lone peaks are their beats, and count in the floor.
   */
  private double lone(int region) {
    double most = 0;
    for (Reading reading : readings.subList(0, readings.indexOf(best[region]) + 1)) {
      double peaks = reading.lone()[region];
      double whole = Math.max(peaks, reading.own().take.totals[region]);
      if (reading.floor()[region] < Math.min(Excess.FILLED * whole, PLAIN * peaks)) {
        most = Math.max(most, reading.equals(best[region]) ? peaks : peaks / OVERSTATED);
      }
    }
    return most;
  }

  /** Beats and reverb make a lone peak now and then. Aliases make them most of the time. */
  private boolean lasts(double[] peaks, int band) {
    return 2 * regions(band).filter(region -> peaks[region] > 0).count() > regions(band).count();
  }

  /** Says whether a region's lone peaks stand clear of its floor, or were seen to move. */
  private boolean isPlain(int region) {
    return lone[region] > PLAIN * best[region].floor()[region]
        || readings.stream().anyMatch(reading -> reading.lines()[region] > 0);
  }

  private IntStream regions(int band) {
    return best[band].grid().regions(band);
  }

  private double[] gather(Function<Reading, double[]> byRegion) {
    double[] values = new double[best.length];
    Arrays.setAll(values, region -> byRegion.apply(best[region])[region]);
    return values;
  }
}
