package dev.bleplab.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the aliases of tables, far beyond the images that {@link AliasLines} searches. A wavetable
 * of L points repeats each harmonic h as harmonics L ± h, 2L ± h and so on; a table of pulses with
 * L phases lets through the images at L, 2L and so on times the rate.
 */
final class TableAliases {
  private static final int SMALLEST_TABLE = 1 << 6;
  private static final int LARGEST_TABLE = 1 << 16;
  private static final int MOST_PHASES = 1 << 10;
  private static final int REPEATS = 8;

  /** Only a digital pitch is steady enough to put so high a harmonic this close to its place. */
  private static final double EXACT_BINS = 0.15;

  private final Spectrum spectrum;
  private final Folding folding;
  private final long fewestLines;
  private final double nearestBins;
  private final double[] floor;
  private final List<Partial> found = new ArrayList<>();
  private final BitSet taken = new BitSet();

  private TableAliases(Spectrum spectrum, Folding folding, long fewestLines, double nearestBins) {
    this.fewestLines = fewestLines;
    this.nearestBins = nearestBins;
    this.spectrum = spectrum;
    this.folding = folding;
    floor = spectrum.noiseFloor();
  }

  static List<Partial> find(
      Spectrum rest, Folding folding, List<Partial> harmonics, double nearestBins) {
    double loudest = harmonics.stream().mapToDouble(Partial::power).max().orElseThrow();
    long sounding = harmonics.stream().filter(line -> line.power() > 1e-6 * loudest).count();
    var search = new TableAliases(rest, folding, Math.max(2, sounding), nearestBins);
    for (int size = SMALLEST_TABLE; size <= LARGEST_TABLE; size *= 2) {
      search.repeats(size);
    }
    for (int phases = 3; phases <= MOST_PHASES; phases += phases < 16 ? 1 : phases) {
      search.repeats(phases * folding.rate() / folding.f0Hz());
    }
    return search.found;
  }

  private void repeats(double spacing) {
    for (int repeat = 1; repeat <= REPEATS && repeat * spacing < 1e9; repeat++) {
      int centre = (int) Math.rint(repeat * spacing);
      boolean resolved =
          folding.offHarmonicHz(folding.hzOf(centre)) >= nearestBins * spectrum.binHz();
      List<Partial> lines = resolved ? around(centre) : List.of();
      if (lines.size() >= fewestLines) {
        found.addAll(lines);
        lines.forEach(line -> taken.set(spectrum.indexOf(line.hz())));
      } else if (repeat == 1) {
        return;
      }
    }
  }

  private List<Partial> around(int centre) {
    int reach = (int) Math.min(centre / 2.0, folding.rate() / 2 / folding.f0Hz());
    List<Partial> lines = new ArrayList<>();
    for (int k = centre - reach; k <= centre + reach; k++) {
      double hz = folding.hzOf(k);
      int index = spectrum.indexOf(hz);
      if (spectrum.linePower(index) > AliasLines.ABOVE_NOISE * floor[index] && !taken.get(index)) {
        Spectrum.Line line = spectrum.strongestWithin(hz, 2);
        if (Math.abs(line.hz() - hz) < EXACT_BINS * spectrum.binHz()) {
          lines.add(new Partial(k, hz, Math.sqrt(2 * line.power())));
        }
      }
    }
    return lines;
  }
}
