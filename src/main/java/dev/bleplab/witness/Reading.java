package dev.bleplab.witness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A note against a set of takes, on one grid. Each take is in turn compared with the rest, since
 * aliases that the note's partials cover lie in the open in another. Arrays are by region.
 *
 * @param own the note's own excess
 * @param aliases those of its lone peaks that were shown to be aliases
 * @param shown the energy of the aliases that were shown, with those that are covered
 * @param lone the most energy that could be in lone peaks, shown to be aliases or not
 * @param floor the most that could be in the floor between the partials
 */
record Reading(
    Excess own, List<Excess.Peak> aliases, double[] shown, double[] lone, double[] floor) {
  /** Heuristics, set on the survey: what an estimate of each kind may fall short by. */
  static final double LONE_ALLOWANCE = 1.4;

  private static final double FLOOR_ALLOWANCE = 2;

  /**
   * Heuristics: the powers to which a peak's weight is raised. The takes are chosen to lay aliases
   * in the open, so fewer are covered than by chance; but a bound must allow for bad luck.
   */
  private static final double LIKELY = 0.7;

  private static final double AT_MOST = 1.5;

  /** Reads the note, which is the first of the takes. */
  static Reading of(List<Spectrogram> takes) {
    Spectrogram note = takes.get(0);
    List<Excess> all = new ArrayList<>();
    List<List<Excess.Peak>> aliases = new ArrayList<>();
    for (Spectrogram take : takes) {
      List<Spectrogram> others = takes.stream().filter(other -> !other.equals(take)).toList();
      Excess excess = new Excess(take, others, note);
      all.add(excess);
      aliases.add(Folds.aliases(excess, others));
    }
    List<double[]> shown =
        aliases.stream().map(peaks -> estimate(note.grid, peaks, LIKELY)).toList();
    // The note's own aliases may lie under its partials. The others' may be louder than its own.
    double[] least =
        shown.stream()
            .skip(1)
            .filter(other -> Grid.sum(other) > 0 || Grid.sum(shown.get(0)) > 0)
            .min(Comparator.comparingDouble(Grid::sum))
            .orElse(shown.get(0));
    return new Reading(
        all.get(0),
        aliases.get(0),
        Grid.sum(shown.get(0)) > Grid.sum(least) / 2 ? shown.get(0) : least,
        most(
            all.stream().map(one -> estimate(note.grid, one.peaks, AT_MOST)).toList(),
            LONE_ALLOWANCE),
        most(all.stream().map(one -> one.floor).toList(), FLOOR_ALLOWANCE));
  }

  Grid grid() {
    return own.take.grid;
  }

  private static double[] estimate(Grid grid, List<Excess.Peak> peaks, double power) {
    double[] regions = new double[grid.regions()];
    peaks.forEach(
        peak ->
            regions[grid.region(peak.cell())] += Math.pow(peak.weight(), power) * peak.energy());
    return regions;
  }

  /** Returns the mean over the takes, raised until it adds up to the highest of them. */
  private static double[] most(List<double[]> takes, double allowance) {
    double[] sum = new double[takes.get(0).length];
    takes.forEach(one -> Arrays.setAll(sum, region -> sum[region] + one[region]));
    double highest = takes.stream().mapToDouble(Grid::sum).max().orElseThrow();
    double lowest = takes.stream().mapToDouble(Grid::sum).min().orElseThrow();
    // Takes that disagree have each had some covered.
    double doubt = Math.min(2, Math.sqrt(highest / lowest));
    double scale = highest > 0 ? allowance * doubt * highest / Grid.sum(sum) : 0;
    return Arrays.stream(sum).map(energy -> energy * scale).toArray();
  }
}
