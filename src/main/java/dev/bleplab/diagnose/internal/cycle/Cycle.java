package dev.bleplab.diagnose.internal.cycle;

import dev.bleplab.internal.work.Lazy;
import dev.bleplab.osc.Signal;
import dev.bleplab.pulse.Band;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The Fourier series of a held note. At a pitch that does not divide the rate, each harmonic past
 * Nyquist folds to a frequency of its own, so the series can be read up to many times the rate.
 * Times are in samples from the first, and frequencies in cycles per sample.
 */
public final class Cycle {
  private static final int MOST_HARMONICS = 4096;

  /** Sound this near to a harmonic is the note's own movement. */
  private static final double SKIRT_HZ = 16;

  private final Signal signal;
  private final int offset;
  private final double pitch;
  private final Lazy<Double> noise = new Lazy<>(this::noiseBetweenCycles);
  private final Complex[] lines;
  private final double[] offHarmonics;
  private final LineSpectrum offSpectrum;
  private final double skirts;
  private final double stray;
  private final double lineNoise;

  /** Reads a note whose pitch is known to within a bin or so. */
  public Cycle(Signal signal, double roughHz) {
    this(signal, roughHz, 0);
  }

  /** Reads a part of a recording, which starts at the sample {@code offset}. */
  public Cycle(Signal signal, double roughHz, int offset) {
    this.offset = offset;
    this.signal = signal;
    double[] windowed = LineSpectrum.window(signal.length());
    Arrays.setAll(windowed, n -> windowed[n] * signal.sample(n));
    pitch = refined(windowed, roughHz / signal.rate());
    lines = Chirp.analyse(windowed, pitch, 1 + Math.max(1, resolved(pitch, signal.length())));
    offHarmonics = less(Math.min(harmonics(), belowNyquist()));
    offSpectrum = new LineSpectrum(offHarmonics);
    LineSpectrum rest = new LineSpectrum(less(harmonics()));
    stray = rest.power(this::isHeard);
    double reach = Math.min(0.25, SKIRT_HZ / hz());
    skirts = rest.power(f -> f > pitch / 2 && LineSpectrum.fold(f / pitch) < reach);
    double between = rest.power(f -> LineSpectrum.fold(f / pitch) >= reach) / (1 - 2 * reach);
    lineNoise = rest.lineOfNoise(between) / 2 + 1e-16 * power();
  }

  /** Returns how many harmonics of a pitch fold to frequencies that this length tells apart. */
  public static int resolved(double pitch, int length) {
    int k = 1;
    while (k <= 2 * MOST_HARMONICS && LineSpectrum.fold(k * pitch) * length > LineSpectrum.LOBE) {
      k++;
    }
    return (k - 1) / 2;
  }

  /** Gauss-Newton steps: a line's phase turns through the window if the pitch is off. */
  private static double refined(double[] windowed, double rough) {
    int length = windowed.length;
    double[] window = LineSpectrum.window(length);
    double[] timed = new double[length];
    double variance = 0;
    for (int n = 0; n < length; n++) {
      double time = n - (length - 1) / 2.0;
      timed[n] = windowed[n] * time;
      variance += window[n] * time * time;
    }
    double pitch = rough;
    for (int pass = 0; pass < 4; pass++) {
      int count = 1 + Math.max(1, Math.min(pass == 0 ? 8 : 64, (int) (0.45 / pitch)));
      Complex[] plain = Chirp.analyse(windowed, pitch, count);
      Complex[] turning = Chirp.analyse(timed, pitch, count);
      double turn = 0;
      double weight = Double.MIN_NORMAL;
      for (int k = 1; k < count; k++) {
        turn += k * turning[k].multiply(plain[k].conjugate()).getImaginary();
        weight += k * k * norm(plain[k]);
      }
      double step = turn / (2 * Math.PI * variance * weight);
      pitch += Math.max(-2.0 / length, Math.min(2.0 / length, step));
      if (pass > 0 && Math.abs(step) * length < 0.01) {
        break;
      }
    }
    return pitch;
  }

  private double[] less(int harmonics) {
    double[] rest = Chirp.synthesize(Arrays.copyOf(lines, harmonics + 1), pitch, signal.length());
    Arrays.setAll(rest, n -> signal.sample(n) - rest[n]);
    return rest;
  }

  /** Returns the squared magnitude. */
  public static double norm(Complex z) {
    return z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary();
  }

  /** Returns a ratio of powers in dB. */
  public static double db(double ratio) {
    return 10 * Math.log10(Math.max(1e-30, ratio));
  }

  public Signal signal() {
    return signal;
  }

  public int offset() {
    return offset;
  }

  /** Returns the mean of the samples within a quarter of a sample of a time in the cycle. */
  public double around(double time) {
    return IntStream.range(0, signal.length())
        .filter(n -> phase(n - time + 0.25) < pitch / 2)
        .mapToDouble(signal::sample)
        .average()
        .orElse(0);
  }

  /** Returns how many harmonics from Nyquist to about the rate stand clear of the noise. */
  public long aliasesSeen() {
    double least = 100 * lineNoise();
    return IntStream.rangeClosed(belowNyquist() + 1, Math.min(harmonics(), 2 * belowNyquist() + 3))
        .filter(k -> norm(lines[k]) > least)
        .count();
  }

  public double pitch() {
    return pitch;
  }

  public double hz() {
    return pitch * signal.rate();
  }

  /** Returns the number of the last harmonic that could be read. */
  public int harmonics() {
    return lines.length - 1;
  }

  public int belowNyquist() {
    return (int) (0.5 / pitch);
  }

  /** Returns the two-sided coefficient of harmonic k; the mean for 0. */
  public Complex line(int k) {
    return lines[k];
  }

  /** Returns the expected squared error of a {@link #line}. */
  public double lineNoise() {
    return lineNoise;
  }

  /** Returns the samples less the harmonics below Nyquist. */
  public double[] offHarmonics() {
    return offHarmonics.clone();
  }

  public LineSpectrum offSpectrum() {
    return offSpectrum;
  }

  /** Returns whether a frequency folds into the audio band. */
  public boolean isHeard(double frequency) {
    double folded = LineSpectrum.fold(frequency);
    return folded * signal.rate() >= 20 && folded <= Band.AUDIO.cleanEdge(signal.rate());
  }

  /** Returns the power of the harmonics in the audio band. */
  public double power() {
    return IntStream.rangeClosed(1, Math.min(harmonics(), belowNyquist()))
        .filter(k -> k == 1 || isHeard(k * pitch))
        .mapToDouble(k -> 2 * norm(lines[k]))
        .sum();
  }

  /** Returns the power off the harmonics in the audio band. */
  public double offPower() {
    return offSpectrum.power(this::isHeard);
  }

  /** Returns the part of {@link #offPower} that is no harmonic of this note, as far as was read. */
  public double strayPower() {
    return stray;
  }

  /** Returns the power close beside the harmonics, which a note that moves has. */
  public double skirtPower() {
    return skirts;
  }

  /**
   * Returns the power of the noise in the audio band. Samples that lie at almost one phase differ
   * by noise alone, however much the note aliases.
   */
  public double noisePower() {
    return noise.get();
  }

  private double noiseBetweenCycles() {
    int lag =
        IntStream.rangeClosed(1, signal.length() / 6)
            .boxed()
            .min(Comparator.comparingDouble(n -> LineSpectrum.fold(n * pitch)))
            .orElseThrow();
    double[] weights = {1, -4, 6, -4, 1};
    double[] bends = new double[signal.length() - 4 * lag];
    for (int i = 0; i < weights.length; i++) {
      for (int n = 0; n < bends.length; n++) {
        bends[n] += weights[i] * signal.sample(n + i * lag);
      }
    }
    Arrays.setAll(bends, n -> Math.abs(bends[n]));
    // Three quarters of a normal variable lie within 1.15 deviations.
    double deviation = StatUtils.percentile(bends, 75) / 1.15;
    double power = Math.max(deviation * deviation / StatUtils.sumSq(weights), step() * step() / 12);
    return power * 2 * Band.AUDIO.cleanEdge(signal.rate());
  }

  /** The step of 16-bit samples, or 0. A slow wave is rounded alike at nearly equal phases. */
  private double step() {
    double[] samples = signal.samples();
    boolean isWhole = Arrays.stream(samples).allMatch(x -> x * 0x1p15 == Math.rint(x * 0x1p15));
    return isWhole && Arrays.stream(samples).distinct().limit(50).count() == 50 ? 0x1p-15 : 0;
  }

  /** Returns where in the cycle a time lies, from 0 to 1. */
  public double phase(double time) {
    return time * pitch - Math.floor(time * pitch);
  }

  /** Returns the indices of some samples in order of phase, which draws one cycle very finely. */
  public int[] byPhase(int length) {
    return IntStream.range(0, length)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> phase(n)))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
