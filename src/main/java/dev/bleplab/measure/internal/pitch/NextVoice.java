package dev.bleplab.measure.internal.pitch;

import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.PowerSpectrum;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Finds one more held voice in what the others leave. Voices in unison share one peak at the
 * fundamental and part only higher up, so each is found by the sum over its harmonics.
 */
public final class NextVoice {
  /** Lines half as wide as the sharp window's, with side lobes at −44 dB. */
  private static final double NARROW = 6;

  /** The strongest peak may be any voice of a unison this wide: 40 cents. */
  private static final double SPREAD = 0.023;

  /** Enough harmonics to part voices a hundredth of a bin apart. */
  private static final int MOST_HARMONICS = 120;

  /** A voice this far below the whole sound, 35 dB, is taken for a fault and left to be counted. */
  private static final double FAINTEST = 3e-4;

  /** A lone line may be an alias or a whistle. To be a voice it needs this share of the sound. */
  private static final double LONE = 0.1;

  private final PowerSpectrum spectrum;
  private final double[] amplitudes;
  private final double rate;

  private NextVoice(double[] remainder, double rate) {
    this.rate = rate;
    spectrum = new PowerSpectrum(remainder, 0, Taper.kaiser(remainder.length, NARROW), rate);
    amplitudes = new double[spectrum.size()];
    Arrays.setAll(amplitudes, i -> Math.sqrt(spectrum.linePower(i)));
  }

  /** Returns the pitch of another voice, given those known and the power of the whole sound. */
  public static OptionalDouble in(
      double[] remainder, double rate, List<Double> known, double power) {
    return new NextVoice(remainder, rate).find(known, power);
  }

  private OptionalDouble find(List<Double> known, double power) {
    double lowestHz = Math.max(PitchFinder.LOWEST_HZ, PitchFinder.FEWEST_CYCLES * spectrum.binHz());
    List<Line> peaks = Line.strongest(spectrum.peaksAbove(FAINTEST * power), 3);
    double best = 0;
    double most = 0;
    for (Line peak : peaks) {
      // Where low harmonics cancel, the strongest peak is a later one.
      int last = known.isEmpty() ? 2 : Math.max(2, (int) Math.rint(peak.hz() / known.get(0)));
      for (int k :
          IntStream.of(1, 2, last).distinct().filter(k -> peak.hz() / k >= lowestHz).toArray()) {
        double hz = scan(peak.hz() / k);
        double gain = gain(hz, k);
        if (gain > most && isVoice(hz, known, power)) {
          most = gain;
          best = hz;
        }
      }
    }
    return most > 0 ? OptionalDouble.of(best) : OptionalDouble.empty();
  }

  private int harmonics(double hz) {
    return (int) Math.max(1, Math.min(MOST_HARMONICS, 0.42 * rate / hz));
  }

  private double scan(double aroundHz) {
    int harmonics = harmonics(aroundHz);
    double reach = Math.max(SPREAD * aroundHz, 2 * spectrum.binHz());
    double step = spectrum.binHz() / (4 * harmonics);
    double best = aroundHz;
    double most = 0;
    for (int i = (int) (-reach / step); i <= reach / step; i++) {
      double hz = aroundHz + i * step;
      double point = hz / spectrum.hz(1);
      double sum = 0;
      for (double k = 1; k <= harmonics; k++) {
        // Times k, a saw's harmonics count alike. The root lets many hits outweigh one loud one.
        sum += Math.sqrt(k * Math.abs(Taper.valueAt(amplitudes, k * point)));
      }
      if (sum > most) {
        most = sum;
        best = hz;
      }
    }
    return best;
  }

  private double at(double hz) {
    return Math.pow(Taper.valueAt(amplitudes, hz / spectrum.hz(1)), 2);
  }

  /**
   * The power on a pitch's harmonics. A fraction of a peak's pitch counts only if it has harmonics
   * of its own, and not just those of an octave and a fifth above it.
   */
  private double gain(double hz, int divisor) {
    double all = 0;
    double own = 0;
    for (int k = 1; k <= harmonics(hz); k++) {
      all += k * at(k * hz);
      own += ArithmeticUtils.gcd(k, 6 * divisor) == 1 ? k * at(k * hz) : 0;
    }
    return divisor > 1 && own < all / 10 ? 0 : all;
  }

  /**
   * A voice may lie on an alias's place by chance, but the rest of that family is then far fainter.
   */
  private boolean isAliasOf(double f0Hz, double hz) {
    boolean alone =
        hz + 4 * f0Hz < 0.42 * rate && Math.max(at(hz + 3 * f0Hz), at(hz + 4 * f0Hz)) < at(hz) / 10;
    return !alone && new Folding(f0Hz, rate).imageAt(hz, Series.IMAGES, spectrum.binHz() / 4) > 0;
  }

  private boolean isVoice(double hz, List<Double> known, double power) {
    for (double other : known) {
      boolean same = Math.abs(hz - other) * harmonics(hz) < spectrum.binHz() / 2;
      if (same || isAliasOf(other, hz)) {
        return false;
      }
    }
    int standing = 0;
    for (int k = 2; k <= Math.min(7, harmonics(hz)); k++) {
      boolean clear =
          at(k * hz) > PowerSpectrum.ABOVE_NOISE * spectrum.noiseAt(spectrum.indexOf(k * hz));
      standing += clear && at(k * hz) > 1e-3 * at(hz) ? 1 : 0;
    }
    return standing >= 2 || at(hz) > LONE * power;
  }
}
