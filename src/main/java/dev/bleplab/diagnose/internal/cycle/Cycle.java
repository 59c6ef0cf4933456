package dev.bleplab.diagnose.internal.cycle;

import static dev.bleplab.diagnose.internal.cycle.LineSpectrum.fold;
import static dev.bleplab.diagnose.internal.cycle.Phasors.norm;

import dev.bleplab.internal.work.Lazy;
import dev.bleplab.osc.Signal;
import dev.bleplab.pulse.Band;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The Fourier series of a held note. At a pitch that does not divide the rate, each harmonic past
 * Nyquist folds to a frequency of its own, so the series can be read up to many times the rate.
 * Times are in samples from the recording's first, and frequencies in cycles per sample.
 */
public final class Cycle {
  private static final int MOST_HARMONICS = 4096;

  /** Lines that lie this many bins apart are parted in so many Gauss-Seidel sweeps. */
  private static final int CLOSEST_BINS = 3;

  private static final int SWEEPS = 10;

  /** Sound this near to a harmonic is the note's own movement. */
  private static final double SKIRT_HZ = 16;

  public final Signal signal;

  /** The time of the signal's first sample. */
  public final int start;

  public final double pitch;

  /** The number of the last harmonic that could be told from the others. */
  public final int harmonics;

  /** The expected squared error of a {@link #line}. */
  public final double lineNoise;

  /** The power of the harmonics in the audio band. */
  public final double power;

  /** The spectrum less the harmonics below Nyquist. */
  public final LineSpectrum offSpectrum;

  /** The power off the harmonics in the audio band. */
  public final double offPower;

  /** The part of that which is no harmonic of this note, as far as they were read. */
  public final double strayPower;

  /**
   * The power close beside the harmonics, beyond what lies everywhere. A note that moves has it.
   */
  public final double skirtPower;

  private final double top;
  private final LineSpectrum spectrum;
  private final Complex[] lines;
  private final Lazy<Double> noise = new Lazy<>(this::noiseBetweenCycles);

  /** Reads a part of a recording, whose pitch is known to within a bin or so. */
  public Cycle(Signal signal, double roughHz, int start) {
    this.signal = signal;
    this.start = start;
    top = Band.AUDIO.cleanEdge(signal.rate());
    spectrum = new LineSpectrum(signal.samples());
    double rough = roughHz / signal.rate();
    for (int count = 4; count <= 64; count *= 2) {
      double now = rough;
      rough = refined(rough, spectrum, k -> spectrum.at(k * now), count);
    }
    harmonics = Math.max(1, resolved(rough, signal.length()));
    lines = new Complex[harmonics + 1];
    // Aliases pull on the harmonics beside them, so the last step is taken without them.
    pitch = refined(rough, read(rough), k -> lines[k], Math.min(64, harmonics));
    LineSpectrum rest = read(pitch);
    int heard = Math.max(1, Math.min(harmonics, (int) (top / pitch)));
    power = IntStream.rangeClosed(1, heard).mapToDouble(k -> 2 * norm(lines[k])).sum();
    offSpectrum = less(belowNyquist());
    offPower = offSpectrum.power(this::isHeard);
    strayPower = rest.power(this::isHeard);
    double reach = Math.min(0.25, SKIRT_HZ / hz());
    double between = rest.power(f -> fold(f / pitch) >= reach) / (1 - 2 * reach);
    double beside = rest.power(f -> f > pitch / 2 && fold(f / pitch) < reach);
    skirtPower = Math.max(0, beside - 3 * reach * between);
    lineNoise = rest.lineOfNoise(between) + 1e-19 * power;
  }

  /** Returns how many harmonics of a pitch fold to frequencies that this length tells apart. */
  public static int resolved(double pitch, int length) {
    int most = Math.min(2 * MOST_HARMONICS, length / 7);
    int k = 1;
    while (k <= most && fold(k * pitch) * length > CLOSEST_BINS) {
      k++;
    }
    return (k - 1) / 2;
  }

  /** One Gauss-Newton step toward the pitch of the first harmonics. */
  private double refined(double rough, LineSpectrum from, IntFunction<Complex> line, int count) {
    double bins = 0;
    double weight = Double.MIN_NORMAL;
    for (int k = 1; k <= Math.max(1, Math.min(count, 0.45 / rough)); k++) {
      bins += k * from.detuning(k * rough).multiply(line.apply(k).conjugate()).getReal();
      weight += k * k * norm(line.apply(k));
    }
    return rough + Math.max(-1, Math.min(1, bins / weight)) / signal.length();
  }

  /** Fills in the lines, and returns what they leave. The mean is its own mirror image. */
  private LineSpectrum read(double at) {
    LineSpectrum rest = new LineSpectrum(spectrum);
    double[][] lobes = new double[lines.length][];
    Arrays.setAll(lobes, k -> rest.lobe(k * at));
    Arrays.fill(lines, Complex.ZERO);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int k = 0; k < lines.length; k++) {
        Complex more = rest.at(k * at).divide(k == 0 ? 2 : 1);
        if (norm(more) > 1e-21 * norm(lines[1])) {
          rest.subtract(k * at, lobes[k], more);
          lines[k] = lines[k].add(more);
        }
      }
    }
    return rest;
  }

  /** Returns the spectrum less the first harmonics. */
  public LineSpectrum less(int count) {
    LineSpectrum rest = new LineSpectrum(spectrum);
    for (int k = 0; k <= Math.min(count, harmonics); k++) {
      rest.subtract(k * pitch, rest.lobe(k * pitch), lines[k]);
    }
    return rest;
  }

  /** Returns a ratio of powers in dB. */
  public static double db(double ratio) {
    return 10 * Math.log10(Math.max(1e-30, ratio));
  }

  /** Returns a power in dB against that of the harmonics. */
  public double levelDb(double otherPower) {
    return db(otherPower / power);
  }

  public double hz() {
    return pitch * signal.rate();
  }

  public int belowNyquist() {
    return (int) (0.5 / pitch);
  }

  public double mean() {
    return 2 * lines[0].getReal();
  }

  /** Returns the two-sided coefficient of harmonic k, from 1 to {@link #harmonics}. */
  public Complex line(int k) {
    return lines[k].multiply(toStart(k));
  }

  /** Returns the coefficient of any harmonic that a spectrum still holds. */
  public Complex line(int k, LineSpectrum from) {
    return from.at(k * pitch).multiply(toStart(k));
  }

  private Complex toStart(int k) {
    return Phasors.turn(-k * phase(start + Math.floor(signal.length() / 2.0)));
  }

  /** Returns whether harmonics between Nyquist and about the rate stand clear of the noise. */
  public boolean showsAliases() {
    return IntStream.rangeClosed(belowNyquist() + 1, Math.min(harmonics, 2 * belowNyquist() + 3))
            .filter(k -> norm(lines[k]) > 100 * lineNoise)
            .count()
        >= 2;
  }

  /** Returns how many times the wave repeats within a cycle, to within 1% of its power. */
  public int repeats() {
    int heard = Math.min(harmonics, belowNyquist());
    IntToDoubleFunction rest =
        m ->
            IntStream.rangeClosed(1, heard)
                .mapToDouble(k -> k % m == 0 ? 0 : 2 * norm(lines[k]))
                .sum();
    return IntStream.rangeClosed(2, Math.min(64, heard))
        .filter(m -> rest.applyAsDouble(m) < 0.01 * power)
        .max()
        .orElse(1);
  }

  /** Returns whether a frequency folds into the audio band. */
  public boolean isHeard(double frequency) {
    return fold(frequency) * signal.rate() >= 20 && fold(frequency) <= top;
  }

  /** Returns where in the cycle a time lies, from 0 to 1. */
  public double phase(double time) {
    return time * pitch - Math.floor(time * pitch);
  }

  /** Returns that to three places, for results. */
  public double roundPhase(double time) {
    return Math.rint(phase(time) * 1e3) / 1e3 % 1;
  }

  /**
   * Returns the power of the noise in the audio band. Samples that lie at almost one phase differ
   * by noise alone, however much the note aliases.
   */
  public double noisePower() {
    return noise.get();
  }

  private double noiseBetweenCycles() {
    int lag = 1;
    for (int n = 2; n <= signal.length() / 6; n++) {
      lag = fold(n * pitch) < fold(lag * pitch) ? n : lag;
    }
    double[] x = signal.samples();
    double[] weights = {1, -4, 6, -4, 1};
    // The second difference in time takes out a DC blocker's slow response to the aliases.
    double[] bends = new double[x.length - 2];
    Arrays.setAll(bends, n -> (x[n] - 2 * x[n + 1] + x[n + 2]) / Math.sqrt(6));
    double[] differences = new double[bends.length - 4 * lag];
    for (int i = 0; i < weights.length; i++) {
      Phasors.add(differences, weights[i], Arrays.copyOfRange(bends, i * lag, bends.length));
    }
    Arrays.setAll(differences, n -> Math.abs(differences[n]));
    // Three quarters of a normal variable lie within 1.15 deviations.
    double deviation = StatUtils.percentile(differences, 75) / 1.15;
    // A slow wave is rounded alike at nearly equal phases, so 16-bit samples get their due.
    boolean is16Bit =
        Arrays.stream(x).allMatch(value -> value * 0x1p15 == Math.rint(value * 0x1p15))
            && Arrays.stream(x).distinct().skip(4).findAny().isPresent();
    double least = is16Bit ? 0x1p-30 / 12 : 0;
    return 2 * top * Math.max(deviation * deviation / StatUtils.sumSq(weights), least);
  }
}
