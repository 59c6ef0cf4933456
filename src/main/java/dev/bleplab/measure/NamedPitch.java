package dev.bleplab.measure;

import dev.bleplab.measure.Spectrum.Line;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Corrects a pitch that the user named, by sliding a comb of harmonics over the spectrum. */
final class NamedPitch {
  private NamedPitch() {}

  /** Returns the pitch within 3% of {@code hz} that the tone really has: {@code hz}, if it fits. */
  static double near(double hz, double[] samples, double rate) {
    Spectrum spectrum = Spectrum.sharp(samples, rate);
    int teeth = (int) Math.max(1, Math.min(32, rate / 2 / hz));
    double best = hz;
    double most = 2 * comb(spectrum, hz, teeth);
    double highest = Math.min(1.03 * hz, rate / 2);
    for (double f = 0.97 * hz; f < highest; f += spectrum.binHz() / (2 * teeth)) {
      double power = comb(spectrum, f, teeth);
      if (power > most) {
        most = power;
        best = f;
      }
    }
    // Aliases may outweigh the harmonics, so a pitch that has its own lines is not moved to theirs.
    int lines = 0;
    for (int k = 1; k <= teeth; k++) {
      Line line = spectrum.strongestWithin(k * hz, 2);
      lines +=
          Math.abs(line.hz() - k * hz) < 0.05 * spectrum.binHz() && line.power() > 1e-6 * most
              ? 1
              : 0;
    }
    return 3 * lines > teeth || !isFundamental(spectrum, best, teeth) ? hz : best;
  }

  /**
   * A fraction of the true pitch catches its harmonics too, but only on every second or third
   * tooth.
   */
  private static boolean isFundamental(Spectrum spectrum, double hz, int teeth) {
    double least = 1e-5 * comb(spectrum, hz, teeth);
    return IntStream.rangeClosed(1, teeth)
            .filter(k -> spectrum.linePower(spectrum.indexOf(k * hz)) > least)
            .reduce(0, ArithmeticUtils::gcd)
        == 1;
  }

  private static double comb(Spectrum spectrum, double hz, int teeth) {
    double sum = 0;
    for (int k = 1; k <= teeth; k++) {
      sum += spectrum.linePower(spectrum.indexOf(k * hz));
    }
    return sum;
  }
}
