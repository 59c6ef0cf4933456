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
record BlockRate(int samples, List<Line> lines) {
  private static final int LONGEST_BLOCK = 2048;

  /** The copies of this many harmonics hold nearly all of the power. */
  private static final int HARMONICS = 32;

  /** The shortest block whose sidebands explain most of the peaks. */
  static Optional<BlockRate> of(Remainder remainder) {
    List<Line> harmonics = Line.strongest(remainder.harmonics, HARMONICS);
    List<Line> peaks = remainder.plain.free();
    for (int samples = 4;
        samples <= LONGEST_BLOCK && peaks.size() > 1 && !harmonics.isEmpty();
        samples *= 2) {
      double blockHz = remainder.rate / samples;
      if (isCopy(remainder, blockHz, harmonics.get(0), Line.strongest(peaks, 1).get(0))) {
        List<Line> lines = sidebands(remainder, samples, harmonics);
        if (Line.power(lines) > Line.power(peaks) / 2) {
          return Optional.of(new BlockRate(samples, lines));
        }
      }
    }
    return Optional.empty();
  }

  /** Aliases can land on the same places, but they do not peak where the tone does. */
  private static boolean isCopy(Remainder remainder, double blockHz, Line harmonic, Line loudest) {
    double f0Hz = harmonic.hz() / harmonic.number();
    double pair = Double.MAX_VALUE;
    double beyond = 0;
    for (int side = -1; side <= 1; side += 2) {
      pair = Math.min(pair, power(remainder, blockHz + side * harmonic.hz()));
      for (int further = 1; further <= 2; further++) {
        beyond =
            Math.max(beyond, power(remainder, blockHz + side * (harmonic.hz() + further * f0Hz)));
      }
    }
    return pair > loudest.power() / 4 && pair > 2 * beyond;
  }

  private static double power(Remainder remainder, double hz) {
    return remainder.plain.at(Math.abs(hz)).map(Line::power).orElse(0.0);
  }

  private static List<Line> sidebands(Remainder remainder, int samples, List<Line> harmonics) {
    List<Line> lines = new ArrayList<>();
    for (int multiple = 1; multiple < samples; multiple++) {
      for (Line harmonic : harmonics) {
        double hz = multiple * remainder.rate / samples + harmonic.hz();
        remainder
            .plain
            .at(Math.abs(hz - Math.rint(hz / remainder.rate) * remainder.rate))
            .ifPresent(lines::add);
      }
    }
    return lines.stream().distinct().toList();
  }
}
