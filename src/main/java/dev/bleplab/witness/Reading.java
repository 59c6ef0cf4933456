package dev.bleplab.witness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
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

  /** A heuristic: reverb seldom takes 25 dB from a partial all through a note. */
  private static final double LACKING = 300;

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
    double[] lone =
        most(
            all.stream().map(one -> estimate(note.grid, one.peaks, AT_MOST)).toList(),
            LONE_ALLOWANCE);
    addShared(all.get(0), takes.subList(1, takes.size()), lone);
    return new Reading(
        all.get(0),
        aliases.get(0),
        Grid.sum(shown.get(0)) > Grid.sum(least) / 2 ? shown.get(0) : least,
        lone,
        most(all.stream().map(one -> one.floor).toList(), FLOOR_ALLOWANCE));
  }

  Grid grid() {
    return own.take.grid;
  }

  /**
   * Adds the steady lines that one take lacks. An alias may meet another's by chance, and then
   * seems to stay; but a partial is in every take that is not higher.
   */
  private static void addShared(Excess own, List<Spectrogram> others, double[] lone) {
    Spectrogram note = own.take;
    int bins = note.grid.bins();
    double[] lines = note.spectrum(cell -> !own.lone.get(cell));
    BitSet lacking = new BitSet();
    for (Spectrogram other : others.stream().filter(take -> take.take.scale() <= 1).toList()) {
      double[] its = other.spectrum(cell -> true);
      for (int bin = note.grid.firstBin(0); bin < note.grid.firstBin(Grid.BANDS); bin++) {
        double near = Math.max(its[bin], Math.max(its[Math.max(0, bin - 1)], its[bin + 1]));
        lacking.set(bin, lacking.get(bin) || lines[bin] > LACKING * near);
      }
    }
    for (int region = 0; region < lone.length && !lacking.isEmpty(); region++) {
      lone[region] +=
          FLOOR_ALLOWANCE
              * note.sum(region, cell -> lacking.get(cell % bins) && !own.lone.get(cell));
    }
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
