package dev.bleplab.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the aliases of a wavetable. Reading a table of L points repeats each harmonic h as
 * harmonics L ± h, 2L ± h and so on, which lie far beyond the images that {@link AliasLines}
 * searches.
 */
final class TableAliases {
  private static final int SMALLEST_TABLE = 1 << 6;
  private static final int LARGEST_TABLE = 1 << 16;
  private static final int REPEATS = 8;

  /** Only a digital pitch is steady enough to put so high a harmonic this close to its place. */
  private static final double EXACT_BINS = 0.15;

  private final Spectrum spectrum;
  private final Folding folding;
  private final double[] floor;
  private final BitSet taken = new BitSet();

  private TableAliases(Spectrum spectrum, Folding folding) {
    this.spectrum = spectrum;
    this.folding = folding;
    floor = spectrum.noiseFloor();
  }

  static List<Partial> find(
      Spectrum rest, Folding folding, List<Partial> harmonics, double nearestBins) {
    var search = new TableAliases(rest, folding);
    double loudest = harmonics.stream().mapToDouble(Partial::power).max().orElseThrow();
    long sounding = harmonics.stream().filter(line -> line.power() > 1e-6 * loudest).count();
    List<Partial> found = new ArrayList<>();
    for (int size = SMALLEST_TABLE; size <= LARGEST_TABLE; size *= 2) {
      for (int centre = size; centre <= REPEATS * size; centre += size) {
        if (folding.offHarmonicHz(folding.hzOf(centre)) < nearestBins * rest.binHz()) {
          continue;
        }
        List<Partial> lines = search.around(centre);
        if (lines.size() >= Math.max(2, sounding)) {
          found.addAll(lines);
          lines.forEach(line -> search.taken.set(rest.indexOf(line.hz())));
        } else if (centre == size) {
          break;
        }
      }
    }
    return found;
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
