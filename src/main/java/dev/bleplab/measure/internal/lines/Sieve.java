package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.Passband;
import dev.bleplab.measure.internal.spectrum.PowerSpectrum;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The peaks of a remainder's spectrum that no cause has claimed yet. */
final class Sieve {
  /** A digital pitch puts a plain line this near its place, in bins. */
  static final double EXACT_BINS = 0.15;

  /** In a thicket, neighbours pull a peak by this much, and it stands little above the median. */
  private static final double LOOSE_BINS = 0.6;

  private static final double LOOSE_ABOVE_NOISE = 1;

  private final PowerSpectrum spectrum;
  private final Passband band;
  private final boolean plain;
  private final double[] powers;
  private final BitSet free = new BitSet();
  private final BitSet taken = new BitSet();

  /** A plain sieve holds only the peaks that stand clear of the noise. */
  Sieve(PowerSpectrum spectrum, Passband band, boolean plain) {
    this.spectrum = spectrum;
    this.band = band;
    this.plain = plain;
    double above = plain ? PowerSpectrum.ABOVE_NOISE : LOOSE_ABOVE_NOISE;
    int last = spectrum.indexOf(band.highHz() + spectrum.binHz());
    for (int i = spectrum.indexOf(band.lowHz() - spectrum.binHz()); i <= last; i++) {
      if (spectrum.isPeak(i) && spectrum.linePower(i) > above * spectrum.noiseAt(i)) {
        free.set(i);
      }
    }
    powers = free.stream().mapToDouble(spectrum::linePower).sorted().toArray();
  }

  boolean isPlain() {
    return plain;
  }

  private double toleranceHz() {
    return (plain ? EXACT_BINS : LOOSE_BINS) * spectrum.binHz();
  }

  /** How likely any one place is to hold a peak of half this power or more. */
  double chance(double power) {
    int weaker = Arrays.binarySearch(powers, power / 2);
    return Math.max(1, powers.length - (weaker < 0 ? -weaker - 1 : weaker))
        * 2
        * toleranceHz()
        / (band.highHz() - band.lowHz());
  }

  /** The free peak at a place. */
  Optional<Line> at(double hz) {
    int last = spectrum.indexOf(hz + toleranceHz()) + 1;
    for (int i = Math.max(0, spectrum.indexOf(hz - toleranceHz()) - 1); i <= last; i++) {
      if (free.get(i) && Math.abs(spectrum.lineAt(i).hz() - hz) <= toleranceHz()) {
        return Optional.of(spectrum.lineAt(i));
      }
    }
    return Optional.empty();
  }

  /** Whether a line at a place has been claimed, so that no other can be seen there. */
  boolean isTaken(double hz) {
    return taken.get(spectrum.indexOf(hz));
  }

  List<Line> free() {
    return free.stream().mapToObj(spectrum::lineAt).filter(line -> band.holds(line.hz())).toList();
  }

  void claim(Line line) {
    double reachHz = 2 * LOOSE_BINS * spectrum.binHz();
    int from = spectrum.indexOf(line.hz() - reachHz);
    int to = spectrum.indexOf(line.hz() + reachHz) + 1;
    free.clear(from, to);
    taken.set(from, to);
  }
}
