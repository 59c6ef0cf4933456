package dev.bleplab.diagnose.internal.edges;

import static dev.bleplab.diagnose.internal.cycle.Phasors.norm;
import static dev.bleplab.diagnose.internal.cycle.Phasors.turn;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * What follows the oscillator. It runs at the sample rate, so it treats an alias as it treats a
 * harmonic at the same frequency, and that tells it from the pulse.
 *
 * @param blocker the feedback terms of a DC blocker of up to second order
 * @param tone none, the first or all of a1, b1, a2 and b2 of a biquad, whose gain and delay at DC
 *     are taken out
 */
public record Filter(List<Double> blocker, List<Double> tone) {
  static final Filter NONE = new Filter(List.of(), List.of());

  /** Returns the filters in which one part starts afresh, or has more or fewer terms. */
  List<Filter> neighbours() {
    double leak = Math.max(1e-3, term(blocker, 0));
    double pole = Math.min(-0.1, term(tone, 0));
    Stream<List<Double>> blockers = Stream.of(List.of(), List.of(leak), List.of(leak, 0.0));
    Stream<List<Double>> tones =
        Stream.of(
            List.of(),
            List.of(pole),
            List.of(pole, 0.0, 0.01, 0.0),
            List.of(0.2, 1.9, 0.2, 0.9),
            List.of(0.0, 6.0, 0.0, 1.0));
    return Stream.concat(
            blockers.map(terms -> new Filter(terms, tone)),
            tones.map(terms -> new Filter(blocker, terms)))
        .toList();
  }

  /** Returns the filter with a pole for a fit to move, which at first does nothing. */
  Filter withPole() {
    return tone.isEmpty() ? new Filter(blocker, List.of(0.0)) : this;
  }

  /** Returns whether it is a DC blocker and a low-pass, and does not make steps of corners. */
  boolean isGentle(double pitch) {
    double low = norm(gain(pitch));
    boolean isBlocker =
        term(blocker, 0) >= 0 && term(blocker, 0) < 0.05 && term(blocker, 1) > -2e-5;
    return isBlocker
        && low > 0.25
        && low < 4
        && DoubleStream.of(0.2, 0.35, 0.5).allMatch(f -> norm(gain(f)) < 8 * low);
  }

  /** Returns the gain at a frequency in cycles per sample. */
  public Complex gain(double frequency) {
    Complex z = turn(-frequency);
    Complex difference = Complex.ONE.subtract(z);
    Complex feedback = new Complex(term(blocker, 1)).divide(difference).add(term(blocker, 0));
    return difference
        .divide(difference.add(feedback.multiply(z)))
        .multiply(quadratic(term(tone, 1), term(tone, 3), z, frequency))
        .divide(quadratic(term(tone, 0), term(tone, 2), z, frequency));
  }

  private static double term(List<Double> terms, int index) {
    return index < terms.size() ? terms.get(index) : 0;
  }

  private static Complex quadratic(double first, double second, Complex z, double frequency) {
    double atDc = 1 + first + second;
    Complex value = z.multiply(second).add(first).multiply(z).add(1).divide(atDc);
    return value.multiply(turn(frequency * (first + 2 * second) / atDc));
  }
}
