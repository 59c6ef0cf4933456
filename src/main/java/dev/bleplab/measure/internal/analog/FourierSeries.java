package dev.bleplab.measure.internal.analog;

import dev.bleplab.internal.fft.Plans;
import dev.bleplab.internal.work.Lazy;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Sync.Direction;
import dev.bleplab.osc.Tone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;

/** The Fourier series of a periodic tone's analog waveform, before any filter. Immutable. */
public final class FourierSeries {
  /** The most cycles of the pitch that one period may take. */
  private static final int MAX_CYCLES = 64;

  /** Soft and mutual sync need time to lock. */
  private static final int SETTLING_CYCLES = 64;

  private final double f0Hz;

  /** Made when first needed, as many callers want only the period. */
  private final Lazy<LongFunction<double[]>> coefficients;

  private FourierSeries(Tone tone, AnalogWave wave, double start, double period, double f0Hz) {
    this.f0Hz = f0Hz;
    boolean isHeldTable = tone.waveform().frames() > 0 && tone.isSingle() && !tone.isModulated();
    coefficients = new Lazy<>(() -> isHeldTable ? bySamples(tone) : byPanels(wave, start, period));
  }

  /** A wavetable has a last harmonic, so enough samples give every one exactly. */
  private static LongFunction<double[]> bySamples(Tone tone) {
    int size = 4 * Integer.highestOneBit(tone.waveform().harmonics() + 1);
    double[] bins = new double[size];
    Arrays.setAll(bins, i -> tone.waveform().value((double) i / size, tone.width()) / size);
    Plans.of(size).realForward(bins);
    bins[1] = 0;
    return k ->
        k < size / 2 ? Arrays.copyOfRange(bins, 2 * (int) k, 2 * (int) k + 2) : new double[2];
  }

  private static LongFunction<double[]> byPanels(AnalogWave wave, double start, double period) {
    List<AnalogPanel> panels = new ArrayList<>();
    double[] breaks = wave.breaks(start, start + period);
    for (int i = 1; i < breaks.length; i++) {
      AnalogPanel.cover(
          u -> wave.value(start + u * period),
          (breaks[i - 1] - start) / period,
          (breaks[i] - start) / period,
          panels);
    }
    return k -> {
      double[] sum = new double[2];
      panels.forEach(panel -> panel.addCoefficient(k, sum));
      return sum;
    };
  }

  /**
   * Returns the series, or nothing when the tone does not repeat within 64 cycles of its pitch. The
   * rate matters only to a sync delay, which is counted in samples.
   */
  public static Optional<FourierSeries> of(Tone tone, double rate) {
    Sync sync = tone.sync().orElse(Sync.hard(1));
    boolean sweeps = tone.frequencyHzAt(Double.POSITIVE_INFINITY) != tone.frequencyHz();
    boolean unevenlyFast =
        Math.max(tone.fm().hz(), tone.pwm().hz()) > 1024 * Math.abs(tone.frequencyHz());
    if (sweeps
        || Math.abs(tone.frequencyHz()) < 1e-6 * rate
        || unevenlyFast
        || sync.direction() == Direction.EXTERNAL) {
      return Optional.empty();
    }
    boolean slaveLeads =
        sync.direction() == Direction.SLAVE_RESETS_MASTER
            || (sync.direction() == Direction.BOTH && sync.ratio() > 1);
    double pitch =
        Math.abs(tone.frequencyHz()) * (slaveLeads ? sync.ratio() : 1) / (1 << tone.octavesDown());
    double cycle = rate / pitch;
    double start =
        sync.isSoft() || sync.direction() == Direction.BOTH ? SETTLING_CYCLES * cycle : 0;
    AnalogWave wave = new AnalogWave(tone, rate);
    // At the very start of a cycle, rounding would decide which side of a reset is seen.
    double probe = start + cycle / Math.E;
    for (int cycles = 1; cycles <= MAX_CYCLES; cycles++) {
      if (samePhases(wave.state(probe), wave.state(probe + cycles * cycle))) {
        return Optional.of(new FourierSeries(tone, wave, start, cycles * cycle, pitch / cycles));
      }
    }
    return Optional.empty();
  }

  private static boolean samePhases(double[] first, double[] second) {
    for (int i = 0; i < first.length; i++) {
      double cycles = second[i] - first[i];
      if (Math.abs(cycles - Math.rint(cycles)) > 1e-9) {
        return false;
      }
    }
    return true;
  }

  /** Returns the rate at which the whole waveform repeats, which may lie below the tone's pitch. */
  public double f0Hz() {
    return f0Hz;
  }

  /** Returns the waveform's mean. */
  public double mean() {
    return coefficient(0)[0];
  }

  /** Returns the peak amplitude of harmonic {@code k}, from 1. */
  public double amplitude(long k) {
    double[] c = coefficient(k);
    return 2 * Math.sqrt(c[0] * c[0] + c[1] * c[1]);
  }

  /** Fourier coefficient k ≥ 0, as {real, imaginary}. */
  private double[] coefficient(long k) {
    return coefficients.get().apply(k);
  }
}
