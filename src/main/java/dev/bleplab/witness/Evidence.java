package dev.bleplab.witness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Weighs every reading of a note together. Energies are by band. */
final class Evidence {
  /** What another reading rules out by 10 dB may be a partial that took a chance turn. */
  private static final double RULED_OUT = 10;

  /** A reading that shows aliases may have missed twice as much again. */
  private static final double MISSED = 3;

  /** A block that has faded by more than 20 dB is judged as if it were at that level. */
  private static final double FADED = 0.01;

  final double[] totals;
  final double[] shown = new double[Grid.BANDS];
  final double[] most;

  /**
   * Whether aliases were shown that stay at another rate, so that a floor that stays may be more.
   */
  private final boolean innerRate;

  private final BitSet moves = new BitSet();
  private final List<Bound> bounds = new ArrayList<>();
  private final Map<Change, List<Bound>> kinds = new EnumMap<>(Change.class);
  private final List<Bound> limiting = new ArrayList<>();

  Evidence(Takes takes, StandIn higher, StandIn later) {
    // In the shortest frames, DC that follows an envelope would leak into the band.
    totals = Grid.byBand(takes.middle().totals);
    innerRate = takes.showInnerRate() || higher.innerRate();
    moves.or(higher.moves());
    takes.readings().values().forEach(set -> set.forEach(it -> moves.or(it.smear().moves())));
    takes
        .readings()
        .forEach(
            (change, readings) -> {
              for (Reading reading : readings) {
                Smear smear = innerRate ? Smear.none(reading.grid()) : reading.smear();
                Bound bound = Bound.of(reading, smear, moves, higher, later);
                kinds.computeIfAbsent(change, any -> new ArrayList<>()).add(bound);
                bounds.add(bound);
                if (limits(change, takes)) {
                  limiting.add(bound);
                }
              }
            });
    // Our fades take a little more from a loud attack than the 30 ms that are left out.
    double[] whole = Arrays.stream(totals).map(energy -> Reading.LONE_ALLOWANCE * energy).toArray();
    double[] least = whole.clone();
    for (Bound bound : limiting) {
      Arrays.setAll(least, band -> Math.min(least[band], bound.most(band)));
    }
    most = least.clone();
    Arrays.setAll(shown, band -> show(band, least[band]));
    allowForCovered(later, 0);
    // Another key may alias where this one does not, as FM does.
    allowForCovered(higher, Bound.CLEAR);
    Arrays.setAll(shown, band -> Math.min(shown[band], totals[band]));
    Arrays.setAll(
        most,
        band -> Math.min(whole[band], Math.max(most[band], Reading.LONE_ALLOWANCE * shown[band])));
  }

  /**
   * Says whether a kind of take limits the aliases. Other keys move every alias far. A bend may
   * leave a wide cluster of them half in place, so it counts only if what the keys moved was
   * something else. Other rates move no alias of a fixed inner rate.
   */
  private static boolean limits(Change change, Takes takes) {
    return switch (change) {
      case KEY -> true;
      case BEND ->
          takes.readings().getOrDefault(Change.KEY, List.of()).stream()
              .allMatch(
                  reading -> Grid.sum(reading.lines()) * RULED_OUT <= Grid.sum(reading.lone()));
      default -> !takes.pitched();
    };
  }

  /** Returns the mean of the readings that show a band's aliases about as well as the best. */
  private double show(int band, double least) {
    List<Double> figures = new ArrayList<>();
    for (List<Bound> kind : kinds.values()) {
      // The same takes in frames of another length can rule a figure out, even if they limit none.
      double limit = kind.stream().mapToDouble(bound -> bound.most(band)).reduce(least, Math::min);
      for (Bound bound : kind) {
        double energy = bound.shown(band);
        if (energy < RULED_OUT * limit) {
          figures.add(Math.min(energy, 2 * limit));
          most[band] = Math.max(most[band], Math.min(bound.most(band), MISSED * energy));
        } else if (Grid.byBand(bound.reading().lines())[band] > 0) {
          // Crowded aliases pass for partials in other frames, so what moved stays in the bound.
          most[band] = Math.max(most[band], Grid.byBand(bound.reading().lone())[band]);
        }
      }
    }
    double best = figures.stream().mapToDouble(energy -> energy).max().orElse(0);
    return figures.stream()
        .mapToDouble(energy -> energy)
        .filter(energy -> MISSED * energy >= best)
        .average()
        .orElse(0);
  }

  /**
   * Takes the aliases of the filled bands from a stand-in, as the same share of the treble.
   *
   * @param least the share of that which the note itself must show in some band
   */
  private void allowForCovered(StandIn other, double least) {
    double[] expected = Grid.treble(totals);
    Arrays.setAll(expected, band -> other.expected(band, expected[band]));
    if (IntStream.range(0, Grid.BANDS)
        .anyMatch(band -> expected[band] > 0 && shown[band] >= least * expected[band])) {
      for (int band = 0; band < Grid.BANDS; band++) {
        if (shown[band] < Bound.CLEAR * most[band]) {
          shown[band] = Math.max(shown[band], Math.min(most[band] / 2, expected[band]));
        }
      }
    }
  }

  /** Says whether the floor that sets the bound is still falling at the end, as a reverb's does. */
  boolean floorDecays() {
    int band =
        IntStream.range(0, Grid.BANDS).reduce((a, b) -> most[a] >= most[b] ? a : b).orElseThrow();
    return tightest().filter(bound -> bound.reading().floorDecays(band)).isPresent();
  }

  /** Returns the most energy that any reading has in lone peaks; all of it if there is none. */
  double lone() {
    return limiting.stream()
        .mapToDouble(bound -> Grid.sum(bound.reading().lone()))
        .max()
        .orElse(Grid.sum(totals));
  }

  /** Returns the reading that leaves the least room for aliases. */
  Optional<Bound> tightest() {
    return limiting.stream().min(Comparator.comparingDouble(bound -> Grid.sum(bound.most())));
  }

  /** Returns the reading that shows the most of the note's own aliases, if any does. */
  Optional<Bound> clearest() {
    return bounds.stream()
        .filter(bound -> seen(bound) > 0 && seen(bound) < MISSED * Grid.sum(shown))
        .max(Comparator.comparingDouble(Evidence::seen));
  }

  private static double seen(Bound bound) {
    return Grid.sum(bound.smeared())
        + bound.reading().aliases().stream().mapToDouble(Excess.Peak::energy).sum();
  }

  /**
   * Returns the share of the sound that was shown to be aliases, in the block where that is most.
   */
  double worstShare() {
    return clearest()
        .map(
            bound -> {
              double[] aliases = Grid.byBlock(bound.reading().lines());
              double[] sound = Grid.byBlock(bound.reading().own().take.totals);
              double scale = Math.min(1, Grid.sum(shown) / Grid.sum(aliases));
              double least = FADED * Arrays.stream(sound).max().orElseThrow();
              return IntStream.range(0, sound.length)
                  .mapToDouble(
                      block ->
                          aliases[block] > 0
                              ? scale * aliases[block] / Math.max(least, sound[block])
                              : 0)
                  .max()
                  .orElseThrow();
            })
        .orElse(0.0);
  }

  /** Returns what this note tells about others of its patch. */
  StandIn asStandIn(int takes) {
    Map<Double, StandIn.Limits> limits = new HashMap<>();
    limiting.stream()
        .sorted(Comparator.comparingDouble(bound -> Grid.sum(bound.most())))
        .forEachOrdered(
            bound -> limits.putIfAbsent(bound.reading().grid().frameSeconds(), bound.limits(most)));
    return new StandIn(limits, shown, Grid.treble(totals), moves, innerRate, takes);
  }
}
