package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.spectrum.Line;
import java.util.List;

/**
 * The causes of a remainder other than aliases.
 *
 * @param hum lines at the multiples of 50 or 60 Hz
 * @param jitter skirts around the harmonics
 * @param strays other lines
 * @param noise everything else
 */
public record Causes(double hum, double jitter, double strays, double noise) {
  /** A heuristic: drift and jitter put their skirts this near the harmonics. */
  private static final double SKIRT_HZ = 30;

  /** Shares out what the aliases and a block rate's sidebands have left of a spectrum. */
  public static Causes of(RemainderSpectrum plain, List<Line> sidebands) {
    ToneFit fit = plain.fit;
    double binHz = fit.excerpt().binHz();
    // A fit has no window, so loud lines leak into its harmonics. That error has no other cause.
    plain.peaks().stream()
        .filter(peak -> plain.offHarmonicHz(peak.hz()) < RemainderSpectrum.PULL_BINS * binHz / 2)
        .forEach(plain::claim);
    List<Line> hum = Hum.among(plain.peaks(), binHz);
    hum.forEach(plain::claim);
    // A peak counts as a line only if it also stands above its own neighbourhood.
    List<Line> strays =
        plain.peaks().stream()
            .filter(peak -> peak.power() > 20 * plain.spectrum.noiseWithin(peak.hz(), 16))
            .toList();
    strays.forEach(plain::claim);
    double[] rest =
        plain.unclaimed(
            Math.min(fit.range(0).meanHz() / 4, SKIRT_HZ + 2 * fit.blindHz() + 6 * binHz));
    return new Causes(
        Line.power(hum), rest[0], Line.power(strays) + Line.power(sidebands), rest[1]);
  }

  /** Returns their sum. */
  public double total() {
    return hum + jitter + strays + noise;
  }

  /** Returns each times a factor. */
  public Causes times(double factor) {
    return new Causes(factor * hum, factor * jitter, factor * strays, factor * noise);
  }

  /** Returns the sums of these and others. */
  public Causes plus(Causes more) {
    return new Causes(
        hum + more.hum, jitter + more.jitter, strays + more.strays, noise + more.noise);
  }
}
