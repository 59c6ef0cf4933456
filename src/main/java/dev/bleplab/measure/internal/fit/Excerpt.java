package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Filter;
import dev.bleplab.measure.internal.spectrum.Passband;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.List;

/** The samples that one fit covers. They fade in and out, so that no edge spreads over the band. */
public final class Excerpt {
  /** What a fit heeds falls away over a tenth of the band's top: slowly, to a sweeping harmonic. */
  private static final double HEED_SIGMA = 0.012;

  private final double[] samples;
  private final double rate;
  private final Passband band;
  private final int ramp;
  private final double[] fade;
  private final Filter bandFilter;
  private double[] deepWindow;
  private Filter heedFilter;
  private Spline spline;

  /** Takes the samples without copying them. Each fade lasts {@code ramp} samples. */
  public Excerpt(double[] samples, double rate, Passband band, int ramp) {
    this.samples = samples;
    this.rate = rate;
    this.band = band;
    this.ramp = ramp;
    fade = Taper.plateau(samples.length, ramp);
    bandFilter = band.filter(samples.length, rate);
  }

  /** Returns the samples themselves. */
  public double[] samples() {
    return samples;
  }

  /** Returns the number of samples. */
  public int length() {
    return samples.length;
  }

  /** Returns the sample rate. */
  public double rate() {
    return rate;
  }

  /** Returns the band in which power is counted. */
  public Passband band() {
    return band;
  }

  /** Returns the length of each fade, in samples. */
  public int ramp() {
    return ramp;
  }

  /** Returns 1 ÷ the length in seconds. */
  public double binHz() {
    return rate / samples.length;
  }

  /** Returns the gain of the fades at each sample. */
  public double[] fade() {
    return fade;
  }

  /** Returns some values times the fades. */
  public double[] faded(double[] values) {
    return Taper.times(values, fade);
  }

  /** Returns the samples' mean power, without their DC. */
  public double power() {
    double mean = Taper.mean(samples, fade);
    return Taper.mean(Taper.times(samples, samples), fade) - mean * mean;
  }

  /** Returns the deep window over the samples. */
  public double[] deepWindow() {
    if (deepWindow == null) {
      deepWindow = Taper.kaiser(samples.length, Taper.DEEP);
    }
    return deepWindow;
  }

  /**
   * How much a fit heeds what lies at a frequency, as a weight on its power. A good oscillator's
   * aliases are loud just above the band, and must not sway the harmonics that cross them there.
   */
  double heed(double hz) {
    return Filter.edge((band.highHz() - hz) / heedSigmaHz() + 1);
  }

  /** The frequency above which {@link #heed} is nothing, or Nyquist. */
  double heededHz() {
    return Math.min(rate / 2, band.highHz() + 8 * heedSigmaHz());
  }

  private double heedSigmaHz() {
    return HEED_SIGMA * band.highHz();
  }

  double[] heeded(double[] values) {
    if (heedFilter == null) {
      heedFilter = new Filter(samples.length, rate, this::heed);
    }
    return heedFilter.apply(values);
  }

  /**
   * A spline with no corners and up to this cutoff. The last one is kept, as most fits share it.
   */
  Spline spline(double hz) {
    int most = Spline.freedomFor(samples.length, hz / rate);
    // In a brief note, a polynomial's sharp ends would take a little of any line in the bass.
    int freedom = most > Spline.ORDER ? most : (int) (2 * hz / binHz()) + 1;
    spline =
        spline == null
            ? new Spline(samples.length, freedom, List.of())
            : spline.with(freedom, List.of());
    return spline;
  }

  /** The part of a remainder that is in the band, faded. */
  double[] inBand(double[] remainder) {
    return bandFilter.apply(faded(remainder));
  }
}
