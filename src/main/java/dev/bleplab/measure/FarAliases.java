package dev.bleplab.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the aliases that {@link AliasLines} does not look for. A wavetable of L points repeats each
 * harmonic h as harmonics L ± h, 2L ± h and so on; a table of pulses with L phases lets through the
 * images at L, 2L and so on times the rate; and a resampled tone keeps the images of its first
 * rate.
 */
final class FarAliases {
  /** Lines that are not this much louder than a tone's unrest may be part of it. */
  static final double ABOVE_UNREST = 6;

  private static final int SMALLEST_TABLE = 1 << 6;
  private static final int LARGEST_TABLE = 1 << 16;
  private static final int MOST_PHASES = 1 << 10;
  private static final int REPEATS = 8;

  /** Only a digital pitch is steady enough to put so high a harmonic this close to its place. */
  private static final double EXACT_BINS = 0.15;

  private final Spectrum spectrum;
  private final MeterBand band;
  private final long fewestLines;
  private final double nearestBins;
  private final double unrestPower;
  private final double[] floor;
  private final List<Partial> found = new ArrayList<>();
  private final BitSet taken = new BitSet();
  private OptionalDouble firstRate = OptionalDouble.empty();

  /** Searches {@code rest}: the residual of the fit, without the aliases that are known. */
  FarAliases(
      HarmonicFit fit,
      Spectrum rest,
      Folding folding,
      List<Partial> harmonics,
      double nearestBins) {
    spectrum = rest;
    band = fit.view.band();
    this.nearestBins = nearestBins;
    floor = rest.noiseFloor();
    double loudest = harmonics.stream().mapToDouble(Partial::power).max().orElseThrow();
    fewestLines =
        Math.max(2, harmonics.stream().filter(line -> line.power() > 1e-6 * loudest).count());
    unrestPower = new Unrest(fit).power();
    spacings(folding).forEach(spacing -> repeats(folding, spacing));
    double linesPower = fit.residualSpectrum.powerOfLines(band);
    for (Folding other : folding.atOtherRates()) {
      if (firstRate.isEmpty()) {
        tryRate(other, linesPower / 4);
      }
    }
  }

  /** For each usual table, the harmonic around which its first aliases come. */
  private static DoubleStream spacings(Folding folding) {
    return DoubleStream.concat(
        IntStream.iterate(SMALLEST_TABLE, size -> size <= LARGEST_TABLE, size -> 2 * size)
            .asDoubleStream(),
        IntStream.iterate(
                3, phases -> phases <= MOST_PHASES, phases -> phases < 16 ? phases + 1 : 2 * phases)
            .mapToDouble(phases -> phases * folding.rate() / folding.f0Hz()));
  }

  /** Whether some table puts its aliases as far from the harmonics as this frequency is. */
  static boolean couldLieAt(Folding folding, double hz, double binHz) {
    return spacings(folding)
        .map(spacing -> folding.offHarmonicHz(folding.hzOf((int) Math.rint(spacing))))
        .anyMatch(offset -> Math.abs(offset - folding.offHarmonicHz(hz)) < 2 * EXACT_BINS * binHz);
  }

  List<Partial> all() {
    return found;
  }

  /** The rate that the tone was made at, if its aliases show that to be another. */
  OptionalDouble firstRate() {
    return firstRate;
  }

  /** Among many lines some fit any rate, so those that do must have much of the power. */
  private void tryRate(Folding other, double leastPower) {
    double spacing = other.rate() / other.f0Hz();
    List<Partial> lines = around(other, spacing);

    if (lines.size() >= Math.max(3, fewestLines / 2)
        && Partial.power(lines) > leastPower
        && !areSidebands(other, lines)) {
      firstRate = OptionalDouble.of(other.rate());
      for (int image = 1; image <= 2 * REPEATS; image++) {
        take(around(other, image * spacing));
      }
    }
  }

  private void repeats(Folding folding, double spacing) {
    for (int repeat = 1; repeat <= REPEATS && repeat * spacing < 1e9; repeat++) {
      List<Partial> lines = around(folding, repeat * spacing);
      if (lines.size() >= fewestLines && (repeat > 1 || !areSidebands(folding, lines))) {
        take(lines);
      } else if (repeat == 1) {
        return;
      }
    }
  }

  private boolean areSidebands(Folding folding, List<Partial> lines) {
    return Partial.power(lines) < ABOVE_UNREST * unrestPower
        || (band.fadesUpward(lines)
            && folding.mimicsSidebands(lines.get(0).hz(), spectrum.binHz()));
  }

  private void take(List<Partial> lines) {
    found.addAll(lines);
    lines.forEach(line -> taken.set(spectrum.indexOf(line.hz())));
  }

  private List<Partial> around(Folding folding, double centre) {
    double reach = Math.min(centre / 2, folding.rate() / 2 / folding.f0Hz());
    List<Partial> lines = new ArrayList<>();
    for (int k = (int) (centre - reach) + 1; k <= centre + reach; k++) {
      double hz = folding.hzOf(k);
      int index = spectrum.indexOf(hz);
      if (spectrum.linePower(index) > Spectrum.ABOVE_NOISE * floor[index]
          && !taken.get(index)
          && folding.offHarmonicHz(hz) >= nearestBins * spectrum.binHz()) {
        Spectrum.Line line = spectrum.strongestWithin(hz, 2);
        if (Math.abs(line.hz() - hz) < EXACT_BINS * spectrum.binHz()) {
          lines.add(new Partial(k, hz, Math.sqrt(2 * line.power())));
        }
      }
    }
    return lines;
  }
}
