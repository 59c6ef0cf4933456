package dev.bleplab.witness;

import dev.bleplab.witness.internal.spectrogram.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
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

  /** The aliases of FM are few, and one that is covered may be 20 dB above all that were shown. */
  private static final double HIDDEN = 100;

  /** A note is unlike a higher one if it has 15 dB fewer aliases than that leads one to expect. */
  private static final double ALIKE = 30;

  final double[] totals;
  final double[] shown = new double[Grid.BANDS];
  final double[] most = new double[Grid.BANDS];

  /**
   * Whether aliases were shown that stay at another rate, so that a floor that stays may be more.
   */
  private final boolean innerRate;

  /** The tightest bound, before it is raised to cover what other takes saw. */
  private final double[] least;

  private final BitSet moves = new BitSet();
  private final List<Sighting> sightings = new ArrayList<>();
  private final Map<Change, Bound> bounds = new EnumMap<>(Change.class);
  private final List<Bound> limiting = new ArrayList<>();

  Evidence(Takes takes, StandIn higher, StandIn later) {
    // In the shortest frames, DC that follows an envelope would leak into the band.
    totals = Grid.byBand(takes.middle().totals);
    innerRate = takes.showInnerRate() || higher.innerRate();
    if (!innerRate) {
      moves.or(higher.moves());
      takes.readings().values().forEach(set -> set.forEach(it -> moves.or(it.smear().moves())));
    }
    takes
        .readings()
        .forEach(
            (change, readings) -> {
              Bound bound =
                  new Bound(new View(readings), takes.ultrasound(), innerRate, higher, later);
              bounds.put(change, bound);
              readings.forEach(it -> sightings.add(new Sighting(it, bound, moves)));
              if (limits(change, takes.pitched())) {
                limiting.add(bound);
              }
            });
    // Our fades take a little more from a loud attack than the 30 ms that are left out.
    double[] whole = Arrays.stream(totals).map(energy -> Reading.LONE_ALLOWANCE * energy).toArray();
    least = tightest().map(bound -> bound.bands).orElse(whole);
    Arrays.setAll(shown, this::shown);
    Arrays.setAll(most, this::most);
    keepLonePeaks();
    allowForStandIns(higher.expected(totals), later.expected(totals));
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
  private boolean limits(Change change, boolean pitched) {
    return switch (change) {
      case KEY -> true;
      case BEND ->
          !bounds.containsKey(Change.KEY)
              || RULED_OUT * Grid.sum(bounds.get(change).view.lone)
                  <= Grid.sum(bounds.get(Change.KEY).view.lone);
      default -> !pitched;
    };
  }

  /** Returns what the best set of takes shows, as each set has its own aliases covered. */
  private double shown(int band) {
    return bounds.values().stream().mapToDouble(takes -> shown(band, takes)).max().orElse(0);
  }

  /** Returns the mean of the frames that show a band's aliases within 3 dB of the best. */
  private double shown(int band, Bound takes) {
    double[] figures =
        sightings.stream()
            .filter(sighting -> sighting.bound.equals(takes))
            .filter(sighting -> stands(sighting, band))
            .mapToDouble(sighting -> Math.min(sighting.bands[band], 2 * limit(sighting, band)))
            .toArray();
    double best = Arrays.stream(figures).max().orElse(0);
    return Arrays.stream(figures).filter(energy -> 2 * energy >= best).average().orElse(0);
  }

  private boolean stands(Sighting sighting, int band) {
    return sighting.bands[band] < RULED_OUT * limit(sighting, band);
  }

  /** The same takes in other frames can rule a figure out, even if they limit none. */
  private double limit(Sighting sighting, int band) {
    return Math.min(least[band], sighting.bound.bands[band]);
  }

  /** Raises a band's bound to cover whatever was seen to move there. */
  private double most(int band) {
    // Other keys may alias far less, so they rule out no peak that is lone on the note's own key.
    // With no take there, short frames may have had one alias under a partial on all three keys.
    double near =
        nearest()
            .map(bound -> Grid.byBand(bound.view.lone)[band])
            .or(() -> tightest().map(bound -> bound.view.lastingLone(band)))
            .orElse(0.0);
    double raised = Math.max(least[band], near);
    for (Sighting sighting : sightings) {
      if (stands(sighting, band)) {
        raised =
            Math.max(raised, Math.min(sighting.bound.bands[band], MISSED * sighting.bands[band]));
      } else if (Grid.byBand(sighting.reading.lines())[band] > 0) {
        // Crowded aliases pass for partials in other frames.
        raised = Math.max(raised, Grid.byBand(sighting.reading.lone())[band]);
      }
    }
    return raised;
  }

  /** Once the note was shown to alias, what any set of takes has in lone peaks may be more. */
  private void keepLonePeaks() {
    double[] lone = new double[Grid.BANDS];
    for (Bound bound : bounds.values()) {
      double[] its = Grid.byBand(bound.view.lone);
      Arrays.setAll(lone, band -> Math.max(lone[band], its[band]));
    }
    double kept = Math.min(1, HIDDEN * Grid.sum(shown) / (Grid.sum(lone) + Grid.SILENT));
    Arrays.setAll(most, band -> Math.max(most[band], kept * lone[band]));
  }

  /** Takes the aliases that a higher note, and the same note later, lead one to expect. */
  private void allowForStandIns(double[] higher, double[] later) {
    // What the note shows once its reverb has died was there from the start.
    Arrays.setAll(most, band -> Math.max(most[band], 2 * later[band]));
    allowForCovered(later);
    if (aliasesAs(higher)) {
      allowForCovered(higher);
    }
  }

  /** Returns the bound by takes on the note's own key: bends, or else near rates. */
  Optional<Bound> nearest() {
    return Optional.ofNullable(bounds.getOrDefault(Change.BEND, bounds.get(Change.RATE)));
  }

  /**
   * Says whether some band shows about as much as is expected, and none rules that out. A higher
   * key may alias far more, as FM does.
   */
  private boolean aliasesAs(double[] expected) {
    return IntStream.range(0, Grid.BANDS)
            .anyMatch(band -> expected[band] > 0 && ALIKE * shown[band] > expected[band])
        && IntStream.range(0, Grid.BANDS).allMatch(band -> ALIKE * most[band] > expected[band]);
  }

  /** Takes the aliases of the bands that partials fill from what a stand-in leads one to expect. */
  private void allowForCovered(double[] expected) {
    double[] near = nearest().map(bound -> bound.bands).orElse(most);
    for (int band = 0; band < Grid.BANDS; band++) {
      double room = Math.min(most[band], near[band]);
      if (shown[band] < Sighting.CLEAR * room) {
        shown[band] = Math.max(shown[band], Math.min(room / 2, expected[band]));
      }
    }
  }

  /** Says whether the floor that sets the bound is still falling at the end, as a reverb's does. */
  boolean floorDecays() {
    int band =
        IntStream.range(0, Grid.BANDS).reduce((a, b) -> most[a] >= most[b] ? a : b).orElseThrow();
    return tightest().filter(bound -> bound.view.floorDecays(band)).isPresent();
  }

  /** Returns the most energy that any reading has in lone peaks; all of it if there is none. */
  double lone() {
    return limiting.stream()
        .flatMap(bound -> bound.view.readings.stream())
        .mapToDouble(reading -> Grid.sum(reading.lone()))
        .max()
        .orElse(Grid.sum(totals));
  }

  /** Returns the bound that leaves the least room for aliases. */
  Optional<Bound> tightest() {
    return limiting.stream().min(Comparator.comparingDouble(bound -> Grid.sum(bound.bands)));
  }

  /** Returns the reading that shows the most of the note's own aliases, if any does. */
  Optional<Sighting> clearest() {
    return sightings.stream()
        .filter(it -> it.ownEnergy() > 0 && it.ownEnergy() < MISSED * Grid.sum(shown))
        .max(Comparator.comparingDouble(Sighting::ownEnergy));
  }

  /**
   * Returns the share of the sound that was shown to be aliases, in the block where that is most.
   */
  double worstShare() {
    return clearest()
        .map(
            sighting -> {
              double[] aliases = Grid.byBlock(sighting.reading.lines());
              double[] sound = Grid.byBlock(sighting.reading.own().take.totals);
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
    StandIn.Limits limits = tightest().map(bound -> bound.limits(most)).orElse(StandIn.Limits.NONE);
    return new StandIn(limits, shown, totals, moves, innerRate, takes);
  }
}
