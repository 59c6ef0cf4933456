package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Chirp;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * What follows the oscillator. It runs at the sample rate, so it treats an alias as it treats a
 * harmonic at the same frequency, and that tells it from the pulse.
 *
 * @param blocker nothing, or the two feedback terms of a DC blocker of up to second order
 * @param tone nothing, or b1, b2, a1 and a2 of a biquad, whose gain and delay at DC are taken out
 */
public record Filter(List<Double> blocker, List<Double> tone) {
  static final Filter NONE = new Filter(List.of(), List.of());

  /** Where a fit of the biquad starts: nearly flat, a low-pass, and an even smoothing. */
  private static final List<List<Double>> TONES =
      List.of(
          List.of(0.1, 0.0, -0.2, 0.01), List.of(1.9, 0.9, 0.2, 0.2), List.of(6.0, 1.0, 0.0, 0.0));

  /** Returns the filters that have one part more or less. */
  List<Filter> neighbours() {
    Filter other = new Filter(blocker.isEmpty() ? List.of(1e-3, 0.0) : List.of(), tone);
    List<Filter> all = new ArrayList<>(List.of(other));
    TONES.forEach(start -> all.add(new Filter(blocker, start)));
    if (!tone.isEmpty()) {
      all.add(withoutTone());
    }
    return all;
  }

  /**
   * An outline's biquad may hold part of the pulse's droop, or the reverse, so others are tried.
   */
  List<Filter> seeds() {
    return Stream.of(this, withoutTone(), new Filter(blocker, TONES.get(0))).distinct().toList();
  }

  Filter withoutTone() {
    return new Filter(blocker, List.of());
  }

  /** Returns whether it is a DC blocker and a low-pass, and does not make steps of corners. */
  boolean isGentle(double pitch) {
    double lowDb = Cycle.db(Cycle.norm(gain(pitch)));
    boolean isStable = blocker.isEmpty() || (blocker.get(0) > 0 && blocker.get(1) > -2e-5);
    return isStable && Math.abs(lowDb) < 6 && Cycle.db(Cycle.norm(gain(0.2))) < lowDb + 9;
  }

  /** Returns the gain at a frequency in cycles per sample. */
  public Complex gain(double frequency) {
    Complex z = Chirp.turn(-frequency);
    Complex gain = Complex.ONE;
    if (!blocker.isEmpty()) {
      Complex difference = Complex.ONE.subtract(z);
      Complex squared = difference.multiply(difference);
      Complex feedback = difference.multiply(blocker.get(0)).add(blocker.get(1)).multiply(z);
      gain = squared.divide(squared.add(feedback));
    }
    if (!tone.isEmpty()) {
      gain =
          gain.multiply(quadratic(tone.get(0), tone.get(1), z, frequency))
              .divide(quadratic(tone.get(2), tone.get(3), z, frequency));
    }
    return gain;
  }

  private static Complex quadratic(double first, double second, Complex z, double frequency) {
    double atDc = 1 + first + second;
    Complex value = z.multiply(second).add(first).multiply(z).add(1).divide(atDc);
    return value.multiply(Chirp.turn(frequency * (first + 2 * second) / atDc));
  }
}
