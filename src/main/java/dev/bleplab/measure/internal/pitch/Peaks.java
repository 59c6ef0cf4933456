package dev.bleplab.measure.internal.pitch;

import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.PowerSpectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The lines that stand out in one view of a sound, the strongest first. */
final class Peaks {
  /** The sharp window's side lobes lie 10 dB below this share of the power. */
  private static final double FAINTEST = 1e-8;

  /** A peak with this share of the power counts, however crowded the spectrum is. */
  private static final double PLAIN = 0.05;

  /** A neighbour can pull a peak by this much of a bin. */
  private static final double TOLERANCE_BINS = 0.3;

  /** An analog pitch wanders by this share of itself, about a tenth of a cent. */
  private static final double WANDER = 5e-5;

  final PowerSpectrum spectrum;
  final double rate;
  final double totalPower;
  final double noisePower;
  final List<Line> all = new ArrayList<>();

  Peaks(double[] samples, int from, int length, double rate) {
    this.rate = rate;
    spectrum = PowerSpectrum.sharp(samples, from, length, rate);
    totalPower = spectrum.powerBetween(0, rate / 2);
    double noise = 0;
    for (int i = spectrum.indexOf(2 * spectrum.binHz()); i < spectrum.size(); i++) {
      double floor = spectrum.noiseAt(i);
      noise += spectrum.shareOf(floor);
      double least = Math.min(PowerSpectrum.ABOVE_NOISE * floor, PLAIN * totalPower);
      if (spectrum.isPeak(i) && spectrum.linePower(i) > Math.max(FAINTEST * totalPower, least)) {
        all.add(spectrum.lineAt(i));
      }
    }
    noisePower = noise;
    all.sort(Line.BY_POWER.reversed());
  }

  /** How far a peak may lie from its place. */
  double tolerance(double hz) {
    return TOLERANCE_BINS * spectrum.binHz() + WANDER * hz;
  }

  boolean isHarmonic(double f0Hz, double hz) {
    return hz > f0Hz / 2 && Math.abs(hz - Math.rint(hz / f0Hz) * f0Hz) <= tolerance(hz);
  }

  List<Line> where(Predicate<Line> test) {
    return all.stream().filter(test).toList();
  }

  /** The pitch that fits the peaks on a pitch's harmonics best. */
  double refined(double f0Hz) {
    double sum = 0;
    double weight = 0;
    for (Line peak : where(peak -> isHarmonic(f0Hz, peak.hz()))) {
      double k = Math.rint(peak.hz() / f0Hz);
      sum += peak.power() * k * peak.hz();
      weight += peak.power() * k * k;
    }
    return weight > 0 ? sum / weight : f0Hz;
  }
}
