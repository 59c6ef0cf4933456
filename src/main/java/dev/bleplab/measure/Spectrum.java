package dev.bleplab.measure;

import dev.bleplab.measure.internal.spectrum.PowerSpectrum;
import dev.bleplab.measure.internal.spectrum.Taper;
import dev.bleplab.osc.Signal;

/** A windowed spectrum from 0 Hz to Nyquist, at evenly spaced points. Immutable. */
public final class Spectrum {
  private static final double LOWEST_DB = -400;

  private final PowerSpectrum powers;

  private Spectrum(PowerSpectrum powers) {
    this.powers = powers;
  }

  /** Returns the spectrum under the meter's window, whose side lobes lie below −220 dB. */
  public static Spectrum of(Signal signal) {
    if (signal.length() == 0) {
      throw new IllegalArgumentException("an empty signal has no spectrum");
    }
    double[] window = Taper.kaiser(signal.length(), Taper.DEEP);
    return new Spectrum(new PowerSpectrum(signal.samples(), 0, window, signal.rate()));
  }

  /** Returns the number of points. */
  public int size() {
    return powers.size();
  }

  /** Returns the frequency of a point. */
  public double hz(int index) {
    return powers.hz(index);
  }

  /** Returns the level at a point, no less than −400. A sine of amplitude 1 peaks at 0. */
  public double levelDb(int index) {
    return Math.max(LOWEST_DB, 10 * Math.log10(2 * powers.linePower(index)));
  }
}
