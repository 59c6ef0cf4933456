package dev.bleplab.measure;

import dev.bleplab.measure.internal.analog.FourierSeries;
import dev.bleplab.osc.Tone;
import java.util.Optional;

/**
 * The Fourier series of a periodic tone's analog waveform, before any filter: the harmonics that a
 * perfect oscillator would make. Immutable.
 *
 * <pre>{@code
 * AnalogSpectrum saw = AnalogSpectrum.of(Tone.saw(440), 48_000).orElseThrow();
 * double third = saw.amplitude(3); // 2 / (3 * Math.PI)
 * }</pre>
 */
public final class AnalogSpectrum {
  private final FourierSeries series;

  AnalogSpectrum(FourierSeries series) {
    this.series = series;
  }

  /**
   * Returns the series, or nothing when the tone does not repeat within 64 cycles of its pitch. A
   * sweep and a tone synced to samples never do.
   *
   * @param rate the sample rate in Hz, which matters only to a sync delay, counted in samples
   */
  public static Optional<AnalogSpectrum> of(Tone tone, double rate) {
    return FourierSeries.of(tone, rate).map(AnalogSpectrum::new);
  }

  /** Returns the rate at which the whole waveform repeats, which may lie below the tone's pitch. */
  public double f0Hz() {
    return series.f0Hz();
  }

  /** Returns the waveform's mean: its true DC. */
  public double mean() {
    return series.mean();
  }

  /**
   * Returns the peak amplitude of the harmonic at {@code k} times {@link #f0Hz}.
   *
   * @throws IllegalArgumentException if {@code k} is less than 1
   */
  public double amplitude(long k) {
    if (k < 1) {
      throw new IllegalArgumentException("harmonics are numbered from 1, not " + k);
    }
    return series.amplitude(k);
  }
}
