package dev.bleplab.measure;

import java.util.List;

/**
 * One line of a tone's spectrum: a harmonic, or the alias that a harmonic above Nyquist folds to.
 *
 * @param number which multiple of the pitch it is, or was before it folded
 * @param hz where it lies in the sampled signal
 * @param amplitude its peak amplitude, where full scale is 1
 */
public record Partial(int number, double hz, double amplitude) {
  static double power(List<Partial> partials) {
    return partials.stream().mapToDouble(Partial::power).sum();
  }

  double power() {
    return amplitude * amplitude / 2;
  }
}
