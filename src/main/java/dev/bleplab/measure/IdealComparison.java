package dev.bleplab.measure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Lines measured harmonics up with an analog wave's. The two may count from different pitches:
 * under sync at a whole ratio, the wave repeats at the slave's.
 */
record IdealComparison(List<Partial> harmonics, double f0Hz) {
  /** Against the wave that the signal was rendered from, at its own pitch and level. */
  Optional<Droop> withSource(AnalogSpectrum ideal) {
    double ratio = f0Hz / ideal.f0Hz();
    boolean matches = ratio > 0.5 && Math.abs(ratio / Math.rint(ratio) - 1) < 1e-3;
    return matches ? Optional.of(compare(ideal, (int) Math.rint(ratio), 1)) : Optional.empty();
  }

  /** Against a shape whose pitch and level are not known. */
  Optional<Droop> withShape(AnalogSpectrum ideal, boolean pitchWasNamed) {
    int stride = pitchWasNamed ? 1 : stride(ideal);
    Partial anchor =
        harmonics.stream()
            .max(Comparator.comparingDouble(line -> ideal.amplitude((long) line.number() * stride)))
            .orElseThrow();
    double expected = ideal.amplitude((long) anchor.number() * stride);
    if (expected < 1e-9 || anchor.amplitude() == 0) {
      return Optional.empty();
    }
    return Optional.of(compare(ideal, stride, expected / anchor.amplitude()));
  }

  private static int stride(AnalogSpectrum ideal) {
    return IntStream.rangeClosed(1, 128)
        .filter(k -> ideal.amplitude(k) > 1e-6)
        .reduce(ArithmeticUtils::gcd)
        .orElse(1);
  }

  private Droop compare(AnalogSpectrum ideal, int stride, double gain) {
    int first = harmonics.get(0).number();
    Droop droop =
        Droop.of(
            ideal,
            first * stride,
            (first + harmonics.size() - 1) * stride,
            k -> k % stride == 0 ? gain * harmonics.get(k / stride - first).amplitude() : 0);
    return new Droop(droop.worstDb(), droop.worstHz() / ideal.f0Hz() / stride * f0Hz);
  }
}
