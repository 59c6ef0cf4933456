package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.spectrum.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Sidebands from a gain that changes once a block: a copy of the tone's own spectrum on either side
 * of each multiple of the block rate.
 *
 * @param samples the length of a block
 * @param lines the sidebands
 */
public record BlockRate(int samples, List<Line> lines) {
  /** Claims the sidebands of the shortest block that explains most of a spectrum's peaks. */
  public static Optional<BlockRate> claim(RemainderSpectrum plain) {
    List<Line> harmonics = Line.strongest(plain.harmonics, 32);
    List<Line> peaks = plain.peaks();
    double rate = plain.fit.excerpt().rate();
    for (int samples = 4;
        samples <= 2048 && peaks.size() > 1 && !harmonics.isEmpty();
        samples *= 2) {
      if (isCopy(plain, rate / samples, harmonics.get(0), Line.strongest(peaks, 1).get(0))) {
        List<Line> lines = new ArrayList<>();
        for (int multiple = 1; multiple < samples; multiple++) {
          for (Line harmonic : harmonics) {
            double hz = Math.IEEEremainder(multiple * rate / samples + harmonic.hz(), rate);
            plain.peakAt(Math.abs(hz)).ifPresent(lines::add);
          }
        }
        lines = lines.stream().distinct().toList();
        if (Line.power(lines) > Line.power(peaks) / 2) {
          lines.forEach(plain::claim);
          return Optional.of(new BlockRate(samples, lines));
        }
      }
    }
    return Optional.empty();
  }

  /** Aliases can land on the same places, but they do not peak where the tone does. */
  private static boolean isCopy(
      RemainderSpectrum plain, double blockHz, Line harmonic, Line loudest) {
    double f0Hz = harmonic.hz() / harmonic.number();
    double pair = Double.MAX_VALUE;
    double beyond = 0;
    for (int side = -1; side <= 1; side += 2) {
      pair = Math.min(pair, power(plain, blockHz + side * harmonic.hz()));
      for (int further = 1; further <= 2; further++) {
        beyond = Math.max(beyond, power(plain, blockHz + side * (harmonic.hz() + further * f0Hz)));
      }
    }
    return pair > loudest.power() / 4 && pair > 2 * beyond;
  }

  private static double power(RemainderSpectrum plain, double hz) {
    return plain.peakAt(Math.abs(hz)).map(Line::power).orElse(0.0);
  }
}
