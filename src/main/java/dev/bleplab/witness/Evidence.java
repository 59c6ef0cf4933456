package dev.bleplab.witness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Weighs every reading of a note together. Energies are by band. */
final class Evidence {
  /** What another reading rules out by 10 dB is no alias, but a partial that took a chance turn. */
  private static final double RULED_OUT = 10;

  /** A floor that falls is aliases if it lies within 15 dB of the lines that were shown to be. */
  private static final double SUPPORTED = 30;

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

  private final List<Bound> bounds = new ArrayList<>();
  private final List<Bound> limiting = new ArrayList<>();

  Evidence(Takes takes, Optional<Higher> higher) {
    // In the shortest frames, DC that follows an envelope would leak into the band.
    totals = Grid.byBand(takes.middle().totals);
    innerRate = takes.showInnerRate() || higher.filter(Higher::innerRate).isPresent();
    takes
        .readings()
        .forEach(
            (change, readings) -> {
              for (Reading reading : readings) {
                Bound bound =
                    Bound.of(
                        reading,
                        takes.fast().stream()
                            .filter(take -> !innerRate && take.grid.equals(reading.grid()))
                            .findAny(),
                        higher.map(above -> above.limits().get(reading.grid().frameSeconds())));
                bounds.add(bound);
                if (limits(change, takes)) {
                  limiting.add(bound);
                }
              }
            });
    double[] least = totals.clone();
    for (Bound bound : limiting) {
      double[] bands = Grid.byBand(bound.most());
      Arrays.setAll(least, band -> Math.min(least[band], bands[band]));
    }
    most = least.clone();
    bounds.forEach(bound -> show(bound, new double[0], least));
    double lines =
        Math.max(Grid.sum(shown), higher.map(above -> Grid.sum(above.shown())).orElse(0.0));
    for (Bound bound : bounds) {
      // Shaped dither and an envelope's steps also fall at a higher rate.
      if (Grid.sum(bound.smeared()) < SUPPORTED * lines) {
        show(bound, bound.smeared(), least);
      }
    }
    higher.ifPresent(above -> allowForCovered(above.shown()));
    Arrays.setAll(shown, band -> Math.min(shown[band], totals[band]));
    Arrays.setAll(
        most,
        band -> Math.min(totals[band], Math.max(most[band], Reading.LONE_ALLOWANCE * shown[band])));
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
                  reading -> Grid.sum(reading.shown()) * RULED_OUT <= Grid.sum(reading.lone()));
      default -> !takes.pitched();
    };
  }

  private void show(Bound bound, double[] smeared, double[] least) {
    double[] peaks = Grid.byBand(bound.reading().shown());
    double[] floor = Grid.byBand(smeared);
    double[] own = Grid.byBand(bound.most());
    for (int band = 0; band < Grid.BANDS; band++) {
      double energy = peaks[band] + floor[band];
      if (energy < RULED_OUT * least[band]) {
        shown[band] = Math.max(shown[band], Math.min(energy, 2 * least[band]));
        most[band] = Math.max(most[band], Math.min(own[band], MISSED * energy));
      }
    }
  }

  /**
   * Takes the aliases of the filled bands from the higher note, at the ratio that the two notes
   * have where both show some. The second highest ratio is used, as the note's own are partly
   * covered.
   */
  private void allowForCovered(double[] higher) {
    double ratio =
        IntStream.range(0, Grid.BANDS)
            .mapToDouble(band -> higher[band] > 0 ? Math.min(1, shown[band] / higher[band]) : 0)
            .sorted()
            .toArray()[Grid.BANDS - 2];
    for (int band = 0; band < Grid.BANDS; band++) {
      if (RULED_OUT * shown[band] < most[band]) {
        shown[band] = Math.max(shown[band], Math.min(most[band] / 2, ratio * higher[band]));
      }
    }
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
              double[] aliases = Grid.byBlock(bound.reading().shown());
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

  /** Returns what this note tells about lower ones. */
  Higher asHigher(int takes) {
    Map<Double, Higher.Limits> limits = new HashMap<>();
    limiting.stream()
        .sorted(Comparator.comparingDouble(bound -> Grid.sum(bound.most())))
        .forEachOrdered(
            bound -> limits.putIfAbsent(bound.reading().grid().frameSeconds(), bound.limits()));
    return new Higher(limits, shown, innerRate, takes);
  }
}
