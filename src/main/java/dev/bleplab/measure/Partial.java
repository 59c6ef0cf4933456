package dev.bleplab.measure;

import dev.bleplab.measure.internal.spectrum.Line;
import java.util.Comparator;
import java.util.List;

/**
 * One line of a tone's spectrum: a harmonic, or the alias that a harmonic above Nyquist folds to.
 *
 * @param number which multiple of the pitch it is, or was before it folded
 * @param hz where it lies in the sampled signal
 * @param amplitude its peak amplitude, where full scale is 1
 */
public record Partial(int number, double hz, double amplitude) {
  static Partial of(Line line) {
    return new Partial(line.number(), line.hz(), line.amplitude());
  }

  static List<Partial> of(List<Line> lines, Comparator<Line> order) {
    return lines.stream().sorted(order).map(Partial::of).toList();
  }

  Line line() {
    return new Line(number, hz, power());
  }

  static double power(List<Partial> partials) {
    return partials.stream().mapToDouble(Partial::power).sum();
  }

  double power() {
    return amplitude * amplitude / 2;
  }
}
