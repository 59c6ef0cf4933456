package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.fit.Wavetable;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A window on a remainder, in which to read the power at the multiples of a voice's own phase. That
 * is order tracking: an alias is a sharp line there, however the pitch moves.
 */
abstract class Frame {
  /** An error in the phase grows with the harmonic, and hides the images beyond these. */
  static final int MOVING_IMAGES = 4;

  /** A frame of this many cycles has room to read the background between two harmonics. */
  static final double FEWEST_CYCLES = 16;

  /** While a pitch moves by this ratio, an alias moves by 400 Hz, and roughly keeps its level. */
  private static final double GLIDE = 1.008;

  final int from;
  final int length;
  final double power;

  Frame(int from, int length, double power) {
    this.from = from;
    this.length = length;
    this.power = power;
  }

  /**
   * For each harmonic of a family, the power at its place, then one bin below it and one above, and
   * then at pairs of places that are clear of its lobe.
   */
  abstract IntFunction<double[]> powers(Family family, double f0Hz);

  /** A voice's mean pitch in the frame. */
  abstract double pitchHz(int voice);

  /** By what share of itself the pitch moves within the frame. */
  abstract double glide();

  /** Cuts a remainder into frames that overlap by half, and that are shorter where it glides. */
  static List<Frame> cut(ToneFit fit, double[] phase, double seconds) {
    int total = fit.excerpt().length();
    double rate = fit.excerpt().rate();
    List<Frame> frames = new ArrayList<>();
    for (int from = 0, end = 0; end < total; from += (end - from + 1) / 2) {
      double hz = fit.pitchHz(0, from, from + 1);
      int step = (int) Math.ceil(FEWEST_CYCLES / 4 * rate / hz);
      int length = 4 * step;
      while (length < Math.min(seconds * rate, total - from)
          && Math.abs(Math.log(fit.pitchHz(0, from + length, from + length + 1) / hz))
              < Math.log(GLIDE)) {
        length += step;
      }
      end = Math.min(total, from + length);
      frames.add(Tracked.of(fit, phase, Math.max(0, end - length), end));
    }
    return frames;
  }

  /** A frame under a Hann window, read by a non-uniform FFT over the phase. */
  private static final class Tracked extends Frame {
    private static final int[] BINS_ASIDE = {0, -1, 1, -3, 3, -6, 6};

    private final ToneFit fit;
    private final double[] phase;
    private final double[] values;
    private final Map<Double, double[][]> byCarrier = new HashMap<>();

    private Tracked(ToneFit fit, double[] phase, int from, double[] values, double power) {
      super(from, values.length, power);
      this.fit = fit;
      this.phase = phase;
      this.values = values;
    }

    static Tracked of(ToneFit fit, double[] phase, int from, int to) {
      double[] window = Taper.hann(to - from);
      double[] values = Taper.times(Arrays.copyOfRange(fit.remainderInBand(), from, to), window);
      double[] weights = Taper.times(Arrays.copyOfRange(fit.excerpt().fade(), from, to), window);
      double power = StatUtils.sumSq(values) / StatUtils.sumSq(weights) + Double.MIN_NORMAL;
      double scale = Math.sqrt(2) / StatUtils.sum(weights);
      Arrays.setAll(values, i -> scale * values[i]);
      return new Tracked(fit, phase, from, values, power);
    }

    @Override
    double pitchHz(int voice) {
      return pitchHz(2, 6);
    }

    private double pitchHz(int fromEighth, int toEighth) {
      int first = from + (length - 1) * fromEighth / 8;
      int last = from + (length - 1) * toEighth / 8;
      double hz = fit.excerpt().rate() * (phase[last] - phase[first]) / Math.max(1, last - first);
      return Math.max(fit.range(0).lowHz() / GLIDE, Math.min(fit.range(0).highHz() * GLIDE, hz));
    }

    @Override
    double glide() {
      double middle = pitchHz(3, 5);
      return Math.max(Math.abs(pitchHz(1, 3) - middle), Math.abs(pitchHz(5, 7) - middle)) / middle;
    }

    @Override
    IntFunction<double[]> powers(Family family, double f0Hz) {
      double rate = fit.excerpt().rate();
      // Turning down by a multiple of the samples' own rate changes nothing.
      double carrier = Math.IEEEremainder(family.carrierHz(f0Hz) / rate, 1);
      int last = family.harmonics(f0Hz)[1];
      if (byCarrier.getOrDefault(carrier, new double[0][]).length <= last) {
        int usual = carrier == 0 ? (int) ((MOVING_IMAGES + 1) * rate / f0Hz) : 0;
        byCarrier.put(carrier, read(carrier, Math.max(last, usual)));
      }
      double[][] powers = byCarrier.get(carrier);
      return harmonic -> powers[harmonic];
    }

    private double[][] read(double carrier, int last) {
      // With no carrier, the place above needs only the sums of the place below.
      int[] turns = Arrays.stream(BINS_ASIDE).filter(bins -> carrier != 0 || bins <= 0).toArray();
      double[][] parts =
          Arrays.stream(turns)
              .mapToObj(bins -> turned(carrier - (double) bins / length))
              .flatMap(Arrays::stream)
              .toArray(double[][]::new);
      double[][] sums = Wavetable.correlate(phase, from, 1, last, parts);
      double[][] powers = new double[last + 1][BINS_ASIDE.length];
      for (int a = 0, row = -2; a < BINS_ASIDE.length; a++) {
        int sign = carrier == 0 && BINS_ASIDE[a] > 0 ? -1 : 1;
        row += sign + 1;
        for (int k = 1; k <= last; k++) {
          double re = sums[row][2 * k] + sign * sums[row + 1][2 * k + 1];
          double im = sign * sums[row + 1][2 * k] - sums[row][2 * k + 1];
          powers[k][a] = re * re + im * im;
        }
      }
      return powers;
    }

    /** The real and imaginary parts of the values, turned up by cycles a sample. */
    private double[][] turned(double cycles) {
      double[][] parts = new double[2][length];
      double stepCos = Math.cos(2 * Math.PI * cycles);
      double stepSin = Math.sin(2 * Math.PI * cycles);
      double re = 1;
      double im = 0;
      for (int i = 0; i < length; i++) {
        parts[0][i] = values[i] * re;
        parts[1][i] = values[i] * im;
        double next = re * stepCos - im * stepSin;
        im = re * stepSin + im * stepCos;
        re = next;
      }
      return parts;
    }
  }
}
