package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.Passband;
import dev.bleplab.measure.internal.spectrum.PowerSpectrum;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The spectrum of what a fit leaves, as its causes claim their lines. The tone's gain is taken out
 * first, so that aliases that decay with it are sharp. Levels are those at the excerpt's middle.
 */
final class Remainder {
  /** A line's lobe is 110 dB down at this many bins. */
  private static final double CLAIMED_BINS = 8.5;

  final PowerSpectrum spectrum;
  final Passband band;
  final double rate;
  final double binHz;
  final double blindHz;
  final int middle;
  final List<Double> pitches = new ArrayList<>();
  final List<Line> harmonics;
  final double power;
  final Sieve plain;
  final Sieve loose;
  private final List<Folding> voices;
  private final double baselineHz;
  private final BitSet claimed = new BitSet();

  Remainder(ToneFit fit) {
    Excerpt excerpt = fit.excerpt();
    int length = excerpt.length();
    rate = excerpt.rate();
    blindHz = fit.timbreHz();
    middle = length / 2;
    // The deep window has nearly all of its weight in the middle quarter.
    harmonics = fit.harmonics(3 * length / 8, 5 * length / 8);
    binHz = excerpt.binHz();
    // What holds steady in the baseline is counted here, where it is clear of the mean's own lobe.
    double clearHz = (Taper.LOBE_BINS + 1) * binHz + 2 * fit.timbreHz();
    baselineHz =
        clearHz <= excerpt.band().lowHz() && fit.motion().isSteady() ? fit.baselineHz() : 0;
    spectrum = new PowerSpectrum(levelled(fit, baselineHz > 0), 0, excerpt.deepWindow(), rate);
    band = excerpt.band();
    Passband clear = band.clearOfLines(spectrum);
    power = spectrum.powerBetween(clear.lowHz(), clear.highHz()) + Double.MIN_NORMAL;
    for (int v = 0; v < fit.motion().voices(); v++) {
      pitches.add(fit.range(v).meanHz());
    }
    voices = pitches.stream().map(hz -> new Folding(hz, rate)).toList();
    plain = new Sieve(spectrum, band, true);
    loose = new Sieve(spectrum, band, false);
  }

  private static double[] levelled(ToneFit fit, boolean withBaseline) {
    double[] gain = fit.motion().gain();
    double[] scale = new double[gain.length];
    for (int n = 0; n < gain.length; n++) {
      scale[n] = Math.sqrt(fit.emphasis()[n]);
    }
    int from = 3 * gain.length / 8;
    int to = 5 * gain.length / 8;
    double squares = 0;
    for (int n = from; n < to; n++) {
      squares += gain[n] * gain[n] / (to - from);
    }
    double level =
        Math.sqrt(squares) / Taper.mean(Taper.times(gain, scale), fit.excerpt().deepWindow());
    double[] remainder = fit.remainder();
    double[] baseline = withBaseline ? fit.baseline() : new double[gain.length];
    for (int n = 0; n < gain.length; n++) {
      scale[n] *= level * (remainder[n] + baseline[n]);
    }
    return scale;
  }

  void claim(Line line) {
    plain.claim(line);
    loose.claim(line);
    double reachHz = CLAIMED_BINS * binHz;
    claimed.set(spectrum.indexOf(line.hz() - reachHz), spectrum.indexOf(line.hz() + reachHz) + 1);
  }

  /** A fit has no window, so loud lines leak into its harmonics. That error has no other cause. */
  void claimLeaks() {
    for (Line peak : plain.free()) {
      if (offHarmonicHz(peak.hz()) < Sieve.EXACT_BINS * binHz) {
        claim(peak);
      }
    }
  }

  /** How far a frequency lies from the nearest harmonic of any voice. */
  private double offHarmonicHz(double hz) {
    double offHz = Double.MAX_VALUE;
    for (Folding voice : voices) {
      offHz = Math.min(offHz, voice.offHarmonicHz(hz));
    }
    return offHz;
  }

  /** The power of a line at a frequency, or 0 if a line near it has been claimed. */
  double freePower(double hz) {
    int index = spectrum.indexOf(hz);
    return claimed.get(index) ? 0 : spectrum.linePower(index);
  }

  /** A tremolo's sidebands have most of their power beside the strongest harmonic, as it has. */
  boolean mirrorsTheHarmonics(List<Line> lines) {
    if (harmonics.size() < 4) {
      return false;
    }
    Line loudest = Line.strongest(harmonics, 1).get(0);
    double reachHz = loudest.hz() / loudest.number() / 2;
    double beside =
        Line.power(
            lines.stream().filter(line -> Math.abs(line.hz() - loudest.hz()) < reachHz).toList());
    return beside > 0.6 * Line.power(lines) * loudest.power() / Line.power(harmonics)
        && beside > 0.25 * Line.power(lines);
  }

  /** The power that no line has claimed, as {within {@code skirtHz} of a harmonic, elsewhere}. */
  double[] unclaimed(double skirtHz) {
    double[] powers = new double[2];
    double[] points = new double[2];
    Passband clear = band.clearOfLines(spectrum);
    int first = spectrum.indexOf(Math.max(clear.lowHz(), band.lowHz()));
    int last = spectrum.indexOf(Math.min(clear.highHz(), band.highHz()));
    for (int i = claimed.nextClearBit(first); i <= last; i = claimed.nextClearBit(i + 1)) {
      double hz = spectrum.hz(i);
      double offHz = offHarmonicHz(hz);
      int side = hz > skirtHz && offHz < skirtHz ? 0 : 1;
      powers[side] += spectrum.share(i);
      points[side] += offHz < blindHz ? 0 : 1;
    }
    // Noise lies under the skirts too, and what is no more than twice that is all noise.
    double under = points[1] > 0 ? powers[1] * points[0] / points[1] : powers[0];
    double skirts = powers[0] > 2 * under ? powers[0] - under : 0;
    return new double[] {skirts, powers[0] + powers[1] - skirts};
  }

  /** The power in the strips inside the band's ends that its filter and the baseline leave out. */
  double strips() {
    Passband clear = band.clearOfLines(spectrum);
    double sum = 0;
    for (int i = spectrum.indexOf(clear.lowHz()); i <= spectrum.indexOf(clear.highHz()); i++) {
      double gain = spectrum.hz(i) < baselineHz ? 0 : band.gain(spectrum.hz(i), rate);
      sum += (1 - gain * gain) * spectrum.share(i);
    }
    return sum;
  }

  /** The strongest line in the band, whatever its cause. */
  Line strongest() {
    Passband clear = band.clearOfLines(spectrum);
    double middleHz = (clear.lowHz() + clear.highHz()) / 2;
    return spectrum.strongestWithin(middleHz, (clear.highHz() - middleHz) / binHz);
  }
}
