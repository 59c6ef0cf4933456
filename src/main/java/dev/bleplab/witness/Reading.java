package dev.bleplab.witness;

import dev.bleplab.witness.internal.spectrogram.Grid;
import dev.bleplab.witness.internal.spectrogram.Spectrogram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A note against a set of takes, on one grid. Each take is in turn compared with the rest, since
 * aliases that the note's partials cover lie in the open in another. Arrays are by region.
 *
 * @param takes the excess of each take, with the note's first
 * @param votes whether the lone peaks of each take moved
 * @param aliases those of the note's lone peaks that were shown to be aliases
 * @param lines the energy of the lone peaks that were shown to be aliases, with the covered ones
 * @param lone the most energy that could be in lone peaks, shown to be aliases or not
 * @param floor the most that could be in the floor between the partials
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
record Reading(
    List<Excess> takes,
    List<Votes> votes,
    List<Excess.Peak> aliases,
    double[] lines,
    double[] lone,
    double[] floor,
    Smear smear) {
  /** Heuristics, set on the survey: what an estimate of each kind may fall short by. */
  static final double LONE_ALLOWANCE = 1.4;

  private static final double FLOOR_ALLOWANCE = 2;

  /**
   * Heuristics: the powers to which a peak's weight is raised. The takes are chosen to lay aliases
   * in the open, so fewer are covered than by chance; but a bound must allow for bad luck.
   */
  private static final double LIKELY = 0.7;

  private static final double AT_MOST = 1.5;

  /** A heuristic: reverb seldom takes 25 dB from a partial all through a note. */
  private static final double LACKING = 300;

  /** Reads the note, which is the first of the takes. */
  static Reading of(List<Spectrogram> takes) {
    Spectrogram note = takes.get(0);
    List<Excess> all = new ArrayList<>();
    List<Folds> folds = new ArrayList<>();
    for (Spectrogram take : takes) {
      List<Spectrogram> others = takes.stream().filter(other -> !other.equals(take)).toList();
      Excess excess = new Excess(take, others, note);
      all.add(excess);
      folds.add(new Folds(excess, others));
    }
    List<Votes> votes = folds.stream().map(one -> one.votes(folds)).toList();
    double[] lone = most(all.stream().map(Reading::atMost).toList(), LONE_ALLOWANCE);
    addShared(all.get(0), takes.subList(1, takes.size()), lone);
    double[] floor = most(all.stream().map(one -> one.floor).toList(), FLOOR_ALLOWANCE);
    return new Reading(all, votes, List.of(), lone, lone, floor, Smear.none(note.grid))
        .counted(List.of());
  }

  /** Adds a take at four times the rate. Its own lone peaks are those of a sound that wanders. */
  Reading with(Spectrogram fast) {
    List<Spectrogram> others = takes.stream().map(one -> one.take).toList();
    List<Excess.Peak> control =
        Grid.sum(lone) > 0 ? new Excess(fast, others, own().take).peaks : List.of();
    List<Excess.Peak> inBand =
        control.stream().filter(peak -> grid().hz(peak.cell()) < grid().highHz()).toList();
    Reading counted = counted(inBand);
    double[] chance = Grid.byBand(estimate(grid(), inBand, 0));
    double[] explained = new double[lines.length];
    Arrays.setAll(
        explained, region -> counted.lines[region] + Folds.SPREAD * chance[region % Grid.BANDS]);
    return new Reading(
        takes,
        votes,
        counted.aliases,
        counted.lines,
        lone,
        floor,
        Smear.of(takes, fast, explained));
  }

  private Reading counted(List<Excess.Peak> control) {
    List<List<Excess.Peak>> moved = votes.stream().map(one -> one.aliases(control)).toList();
    // An alias that moved is an alias in another take too, at about its own level.
    double[] loudest =
        moved.stream()
            .mapToDouble(peaks -> peaks.stream().mapToDouble(Excess.Peak::energy).max().orElse(0))
            .sorted()
            .toArray();
    double limit = Folds.SPREAD * loudest[loudest.length - 2];
    List<List<Excess.Peak>> shown =
        moved.stream()
            .map(peaks -> peaks.stream().filter(peak -> peak.energy() <= limit).toList())
            .toList();
    List<double[]> each = shown.stream().map(peaks -> estimate(grid(), peaks, LIKELY)).toList();
    // The note's own aliases may lie under its partials. The others' may be louder than its own.
    double[] least = each.stream().skip(1).min(Comparator.comparingDouble(Grid::sum)).orElseThrow();
    double[] figure = Grid.sum(each.get(0)) > Grid.sum(least) / 2 ? each.get(0) : least;
    return new Reading(takes, votes, shown.get(0), figure, lone, floor, smear);
  }

  /** Returns the note's own excess. */
  Excess own() {
    return takes.get(0);
  }

  Grid grid() {
    return own().take.grid;
  }

  /**
   * Adds the steady lines that one take lacks. An alias may meet another's by chance, and then
   * seems to stay; but a partial is in every take that is not higher.
   */
  private static void addShared(Excess own, List<Spectrogram> others, double[] lone) {
    Spectrogram note = own.take;
    int bins = note.grid.bins();
    double[] lines = note.spectrum(cell -> !own.lone[cell]);
    boolean[] lacking = new boolean[bins];
    for (Spectrogram other : others.stream().filter(take -> take.take.scale() <= 1).toList()) {
      for (int bin = note.grid.firstBin(0); bin < note.grid.firstBin(Grid.BANDS); bin++) {
        double[] its = other.spectrum;
        double near = Math.max(its[bin], Math.max(its[Math.max(0, bin - 1)], its[bin + 1]));
        lacking[bin] |= lines[bin] > LACKING * near;
      }
    }
    for (int region = 0; region < lone.length; region++) {
      lone[region] +=
          FLOOR_ALLOWANCE * note.sum(region, cell -> lacking[cell % bins] && !own.lone[cell]);
    }
  }

  /**
   * Crowded aliases cover those of the other takes, and few are lone. So any cell could be one that
   * is not 3 dB above the region's loudest lone peak.
   */
  private static double[] atMost(Excess one) {
    Spectrogram take = one.take;
    double[] loudest = new double[take.grid.regions()];
    for (Excess.Peak peak : one.peaks) {
      int region = take.grid.region(peak.cell());
      loudest[region] = Math.max(loudest[region], take.energy[peak.cell()]);
    }
    double[] regions = estimate(take.grid, one.peaks, AT_MOST);
    for (int region = 0; region < regions.length; region++) {
      double level = 2 * loudest[region];
      if (level > 0) {
        double below = take.sum(region, cell -> take.nearby[cell] <= level && !one.isGap(cell));
        regions[region] = Math.max(regions[region], below);
      }
    }
    return regions;
  }

  private static double[] estimate(Grid grid, List<Excess.Peak> peaks, double power) {
    double[] regions = new double[grid.regions()];
    peaks.forEach(
        peak ->
            regions[grid.region(peak.cell())] += Math.pow(peak.weight(), power) * peak.energy());
    return regions;
  }

  /**
   * Returns the mean over the takes, raised until it adds up to the highest of them. A few lines
   * fall in other bands in each take, so no region is put below the note's own.
   */
  private static double[] most(List<double[]> takes, double allowance) {
    double[] sum = new double[takes.get(0).length];
    takes.forEach(one -> Arrays.setAll(sum, region -> sum[region] + one[region]));
    double highest = takes.stream().mapToDouble(Grid::sum).max().orElseThrow();
    double lowest = takes.stream().mapToDouble(Grid::sum).min().orElseThrow();
    // Takes that disagree have each had some covered.
    double doubt = Math.min(2, Math.sqrt(highest / lowest));
    double scale = highest > 0 ? allowance * doubt * highest / Grid.sum(sum) : 0;
    Arrays.setAll(sum, region -> Math.max(scale * sum[region], allowance * takes.get(0)[region]));
    return sum;
  }
}
